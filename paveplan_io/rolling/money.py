"""Prices and the budget, a year on."""

from collections.abc import Mapping
from typing import Any

from paveplan_io.rolling.account import Account, Document, tidy
from paveplan_io.rolling.built import Built
from solver.problem import Problem

_PRICES = ("unit_cost", "setup_cost")


def dearer_treatments(document: Mapping[str, Any], problem: Problem) -> list[Document]:
    rise = 1 + problem.inflation_rate
    return [
        treatment | {price: tidy(treatment[price] * rise) for price in _PRICES if treatment.get(price)}
        for treatment in document["treatments"]
    ]


def next_budget(
    given: Any, problem: Problem, years: int, built: Built, found: float | None, account: Account
) -> Any:
    """`given` is the document's `annual_budget`, and `found` is what "least" came to."""
    rise, spent = 1 + problem.budget_growth, float(built.spend.sum())
    if problem.budget is None:
        if found is not None and problem.least_budget:
            _offer(found * rise, found - spent if problem.carry_over else 0, built.year + 1, account)
        return given
    amounts = problem.budget[1:].tolist()
    amounts += [problem.budget[-1] * rise**step for step in range(1, years - len(amounts) + 1)]
    amounts = [tidy(amount) for amount in amounts[:years]]
    if isinstance(given, list) and years >= problem.years:
        detail = (
            f"The budget was given up to {problem.year_labels[-1]}. It goes on from that year's, with "
            f"{amounts[-1]:,.0f} in {built.year + years}. Change it if you know better."
        )
        account.warn("budget-extended", detail, "/annual_budget")
    left = round(problem.budget[0] - spent, 2)
    if left <= -1:
        detail = (
            f"The work of {built.year} cost {-left:,.0f} more than its budget. No debt is carried, so lower "
            f"the budget of {built.year + 1} if that must pay it."
        )
        account.warn("budget-overspent", detail, "/annual_budget")
    if left <= 0 or not problem.carry_over:
        return amounts if isinstance(given, list) else amounts[0]
    detail = f"{built.year} left {left:,.0f} unspent, which is added to the budget of {built.year + 1}."
    account.warn("budget-carried-over", detail, "/annual_budget/0")
    return [tidy(amounts[0] + left), *amounts[1:]]


def _offer(amount: float, left: float, year: int, account: Account) -> None:
    """The least budget has no room for a worse survey, so as a fixed amount it would often fail."""
    carried = f", and {left:,.0f} was left unspent" if left >= 1 else ""
    detail = (
        f"The least budget will be found afresh. The adopted plan expected {amount:,.0f} in {year}{carried}. "
        "If that money has been granted, give it as the budget."
    )
    account.warn("least-budget-afresh", detail, "/annual_budget")
