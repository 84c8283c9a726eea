"""The rows of the yearly budgets, and that of the plan's cost."""

from collections.abc import Iterator

import numpy as np

from solver.arrays import Flags, Floats
from solver.lifecycle.rows.row import Gauge, Row, Term, in_years
from solver.problem import Problem


def drawn(problem: Problem, money: Floats) -> Floats:
    """(..., years): what counts against each year's limit. Under carry-over that is the running total."""
    return np.cumsum(money, axis=-1) if problem.carry_over else money


def unspent(problem: Problem, spend: Floats) -> Floats:
    """(..., years): the room that a spend of that shape leaves under each year's limit."""
    return drawn(problem, problem.spending_limit - spend)


def spendable(problem: Problem, spend: Floats) -> Floats:
    """(years,): the most that could be added in each year alone, with no later year left short."""
    room = unspent(problem, spend)
    return np.minimum.accumulate(room[::-1])[::-1] if problem.carry_over else room


def money_gauge(problem: Problem, treatments: Flags | bool = True) -> Gauge:
    setups = problem.setup_costs * treatments if problem.has_setups else None
    return Gauge("work", problem.unit_costs * treatments, per_project=setups)


def budget_rows(problem: Problem) -> Iterator[Row]:
    """One for each year, whether or not there is a budget."""
    committed, gauge = problem.yearly_spend(problem.committed_works()), money_gauge(problem)
    if problem.least_budget:
        rooms, funding = -drawn(problem, committed), drawn(problem, problem.budget_shape)
    else:
        rooms, funding = unspent(problem, committed), np.zeros(problem.years)
    for year, label in enumerate(problem.year_labels):
        by_year = in_years(range(0 if problem.carry_over else year, year + 1), problem.inflation)
        yield Row(f"budget {label}", (Term(gauge, by_year),), float(rooms[year]), float(funding[year]))


def cost_row(problem: Problem) -> Row:
    return Row("cost", (Term(money_gauge(problem), problem.inflation * problem.discount),))
