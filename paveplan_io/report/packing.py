"""The network and the plans' works, packed small. static/works.js unpacks them."""

import base64
import zlib
from itertools import pairwise
from typing import Any

import numpy as np
import orjson

from paveplan_io.exports.works import carried_tags, work_headings
from paveplan_io.views.ordering import street_order
from solver.arrays import Works
from solver.models.curves import CurvesModel
from solver.problem import Problem
from solver.programme.labels import outer_limits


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
        "startsAt": sections.starts_at,
        "endsAt": sections.ends_at,
        "area": sections.area,
        "lengths": None if sections.length is None else sections.length.round(6),
        "costFactor": sections.cost_factor,
        "unitCosts": problem.unit_costs,
        "setupCosts": problem.setup_costs,
        "inflation": problem.inflation,
        "contracts": _contracts(problem),
        **_corridors(problem),
        "orderSteps": np.diff(street_order(sections), prepend=0),
        "workHeadings": work_headings(sections),
        "tags": [
            {"name": name, "values": tag.values, "codes": tag.codes.tolist()}
            for name, tag in carried_tags(sections).items()
        ],
        **tables,
    }
    lists = {
        name: value.tolist() if isinstance(value, np.ndarray) else value for name, value in network.items()
    }
    return pack(orjson.dumps(lists))


def _contracts(problem: Problem) -> dict[str, tuple[int, float]]:
    """The code and the price of each work that has its own, by its cell in the table of sections by years."""
    if (contracts := problem.contracts) is None:
        return {}
    cells = contracts.section * problem.years + contracts.year
    works = zip(problem.committed.flat[cells].tolist(), contracts.price.tolist(), strict=True)
    return dict(zip(map(str, cells.tolist()), works, strict=True))


def _corridors(problem: Problem) -> dict[str, Any]:
    """With the sections that a project's limits take the other way round, when they open it or close it."""
    corridors, sections = problem.corridors, problem.sections
    opens_at_end, closes_at_start = [], []
    for one, other in pairwise(corridors.order.tolist() if corridors.count else ()):
        if corridors.after[one] == other:
            start, end = outer_limits([sections.limits(one), sections.limits(other)])
            opens_at_end += [one] * (start != sections.limits(one)[0])
            closes_at_start += [other] * (end != sections.limits(other)[1])
    return {
        "alongSteps": np.diff(corridors.order, prepend=0),
        "runLengths": np.diff(corridors.first),
        "opensAtEnd": opens_at_end,
        "closesAtStart": closes_at_start,
    }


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
