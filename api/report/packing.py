"""The network and the plans' works, packed small. static/works.js unpacks them."""

import base64
import zlib
from typing import Any

import numpy as np
import orjson

from solver.arrays import Works
from solver.models.curves import LEVELS, CurvesModel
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
            "levels": LEVELS,
            "start": model.start,
            "liftSteps": lifted,
            "loss": conditions - model.aged,
        }
    else:
        tables = {"untreated": model.untreated.round(3), "lift": model.lift}
    network = {
        "ids": sections.ids,
        "names": sections.names if any(sections.names) else None,
        "area": sections.area,
        "costFactor": sections.cost_factor,
        "unitCosts": problem.unit_costs,
        "inflation": problem.inflation,
        **tables,
    }
    lists = {
        name: value.tolist() if isinstance(value, np.ndarray) else value for name, value in network.items()
    }
    return pack(orjson.dumps(lists))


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
        if self._room >= 0 or not self.packed:
            self.packed[str(key)] = {"base": None if base is None else str(base), "data": data}
            if isinstance(key, int):
                self._kept[key] = works
