"""A target's rows. Each limits how far its sections fall short of perfect in one year."""

from collections.abc import Iterator

import numpy as np

from solver.lifecycle.rows.row import TOLERANCE, Gauge, Row, Term, in_years, weights
from solver.models.curves import CurvesModel
from solver.problem import Problem


def target_rows(problem: Problem) -> Iterator[Row]:
    assert isinstance(problem.model, CurvesModel)
    pci = problem.model.pci
    # Each measure's gauge of the shortfall, and its value when nothing falls short.
    measures = {
        "average_pci": (Gauge("condition", 100.0 - pci, "exposure"), 100.0),
        "average_pci_by_area": (Gauge("condition", 100.0 - pci, "area"), 100.0),
        "share_good": (Gauge("condition", 1.0 * (pci < problem.good_pci), "area"), 1.0),
        "share_poor": (Gauge("condition", 1.0 * (pci < problem.poor_pci), "area"), 0.0),
    }
    for asked in problem.requirements:
        if asked.kind == "target":
            gauge, perfect = measures[asked.measure]
            limit = asked.at_most if asked.at_least is None else asked.at_least
            assert limit is not None
            total = float(weights(problem, gauge.weight) @ asked.members)
            term = Term(gauge, in_years(asked.years, np.ones(problem.years)), asked.members)
            room = total * (abs(perfect - limit) + TOLERANCE * max(limit, 1.0))
            yield Row(f"target {asked.id}", (term,), room, requirement=asked, limit=limit)
