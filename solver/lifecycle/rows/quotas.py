"""A quota's rows: one for each of its limits. A minimum is a maximum with the signs turned."""

from collections.abc import Iterator

import numpy as np

from solver.lifecycle.rows.money import money_gauge
from solver.lifecycle.rows.row import TOLERANCE, Gauge, Row, Term, in_years
from solver.policy.measures import QuotaMeasure
from solver.problem import Problem


def quota_rows(problem: Problem) -> Iterator[Row]:
    if not problem.quotas:
        return
    works = problem.committed_works()
    section, year = np.nonzero(works)
    code, spend = works[section, year], problem.spend_table(works)[section, year]
    least_spend = problem.paid_area.min() * problem.unit_costs[problem.unit_costs > 0].min(initial=1.0)
    for asked in problem.requirements:
        if not isinstance(measure := asked.definition, QuotaMeasure):
            continue
        in_period = (year >= asked.years.start) & (year < asked.years.stop)
        counted = in_period & asked.members[section] & asked.treatments[code]
        if measure.is_spend:
            gauge = money_gauge(problem, asked.treatments)
            by_year, committed = in_years(asked.years, problem.inflation), float(spend[counted].sum())
        else:
            gauge = Gauge("work", measure.readings(problem) * asked.treatments, measure.weight)
            by_year = in_years(asked.years, np.ones(problem.years))
            committed = float(measure.weights(problem)[section[counted]] @ gauge.readings[code[counted]])
        for limit, sign in ((asked.at_most, 1.0), (asked.at_least, -1.0)):
            if limit is None or (sign < 0 and limit == 0):
                continue
            terms = [Term(gauge, by_year, asked.members, sign)]
            allowed, magnitude = limit, limit or min(least_spend, 1.0)
            if measure.of_all_spending:  # own ÷ all ≤ limit is own − limit × all ≤ 0
                terms.append(Term(money_gauge(problem), by_year, None, -sign * limit))
                all_committed = float(spend[in_period].sum())
                allowed, magnitude = limit * all_committed, 10 * (all_committed or least_spend)
            room = sign * (allowed - committed) + TOLERANCE * magnitude
            yield Row(f"quota {asked.id}", tuple(terms), room, requirement=asked, limit=limit)
