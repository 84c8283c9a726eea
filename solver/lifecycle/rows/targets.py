"""A target's rows. Each limits how far its sections fall short of perfect in one year."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from solver.lifecycle.rows.row import TOLERANCE, Gauge, Row, Term, in_years
from solver.policy.measures import TargetMeasure
from solver.problem import Problem


def target_rows(problem: Problem) -> Iterator[Row]:
    @cache
    def shortfall(measure: TargetMeasure, below: float | None) -> Gauge:
        return Gauge("condition", np.abs(measure.perfect - measure.readings(problem, below)), measure.weight)

    for asked in problem.requirements:
        if isinstance(measure := asked.definition, TargetMeasure):
            limit = asked.at_most if asked.at_least is None else asked.at_least
            assert limit is not None
            total = float(measure.weights(problem) @ asked.members)
            scale = total if measure.averaged else 1.0
            room = scale * abs(measure.perfect - limit) + TOLERANCE * max(scale * limit, total)
            in_period = in_years(asked.years, np.ones(problem.years))
            term = Term(shortfall(measure, asked.below), in_period, asked.members)
            yield Row(f"target {asked.id}", (term,), room, requirement=asked, limit=limit)
