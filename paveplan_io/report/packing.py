"""The network and the plans' works, packed small. static/works.js unpacks them."""

import base64
import zlib
from typing import Any

import numpy as np
import orjson

from paveplan_io.exports.works import WORK_FIELDS, carried_tags, tag_headings
from paveplan_io.views.ordering import street_order
from solver.arrays import Works
from solver.models.curves import CurvesModel
from solver.problem import Problem


def pack(content: bytes) -> str:
    return base64.b64encode(zlib.compress(content)).decode()


def pack_network(problem: Problem) -> str:
    """The model goes as its look-up tables, so that the page holds no rule of its own."""
    model, sections = problem.model, problem.sections
    tables: dict[str, Any]
    if isinstance(model, CurvesModel):
        # As changes of condition, which repeat where the conditions themselves do not.
        conditions = np.arange(len(model.aged))
        lifted = np.diff(model.treated - conditions, prepend=0)
        tables = {
            "pciSteps": np.diff(np.rint(model.pci * 10).astype(int), prepend=0),
            "start": model.start,
            "liftSteps": lifted,
            "loss": conditions - model.aged,
        }
    else:
        tables = {"untreated": model.untreated.round(4), "lift": model.lift}
    network = {
        "ids": sections.ids,
        "names": sections.names if any(sections.names) else None,
        "area": sections.area,
        "costFactor": sections.cost_factor,
        "unitCosts": problem.unit_costs,
        "inflation": problem.inflation,
        "contracts": _contracts(problem),
        "orderSteps": np.diff(street_order(sections), prepend=0),
        "tags": [
            {"name": name, "heading": heading, "values": tag.values, "codes": tag.codes.tolist()}
            for (name, tag), heading in zip(
                carried_tags(sections).items(), tag_headings(sections, WORK_FIELDS), strict=True
            )
        ],
        **tables,
    }
    lists = {
        name: value.tolist() if isinstance(value, np.ndarray) else value for name, value in network.items()
    }
    return pack(orjson.dumps(lists))


def _contracts(problem: Problem) -> dict[str, tuple[int, float]]:
    """The code and the price of each committed work, by its cell in the table of sections by years."""
    works = problem.committed_works()
    cells = np.flatnonzero(works)
    codes, prices = (table.ravel()[cells].tolist() for table in (works, problem.spend_table(works)))
    return dict(zip(map(str, cells.tolist()), zip(codes, prices, strict=True), strict=True))


class WorksPacker:
    """Keeps the first plan offered, and then as many as there is room for.

    Neighbours on the front share most of their works, so each is kept as its difference from the nearest.
    """

    def __init__(self, room: int) -> None:
        self.packed: dict[str, dict[str, str | None]] = {}
        self._room = room
        self._kept: dict[int, Works] = {}

    def offer(self, key: int | str, works: Works) -> None:
        if self.packed and self._room <= 0:
            return
        base = (
            min(self._kept, key=lambda index: abs(index - key), default=None)
            if isinstance(key, int)
            else None
        )
        data = pack((works if base is None else works ^ self._kept[base]).tobytes())
        self._room -= len(data)
        self.packed[str(key)] = {"base": None if base is None else str(base), "data": data}
        if isinstance(key, int):
            self._kept[key] = works

    def give_up(self, room: int) -> None:
        """After the last offer: drops plans from the end, where no other is based on them, until all fit."""
        self._room -= room
        while self._room < 0 and len(self.packed) > 1:
            self._room += len(self.packed.popitem()[1]["data"] or "")
