"""Sums of money, rounded so that a user who types them in has enough."""

import math

import numpy as np

from solver.arrays import Floats
from solver.problem import BUDGET_TOLERANCE, Problem

_TIDY_SHARE = 3e-4  # The most that is added to a budget to make it a round figure


def least_amount(problem: Problem, spend: Floats) -> float:
    """The least first-year budget that pays for this spending."""
    shape = problem.budget_shape
    if problem.carry_over:
        spend, shape = np.cumsum(spend), np.cumsum(shape)
    return float((spend[shape > 0] / shape[shape > 0]).max())


def tidy_amount(amount: float) -> float:
    """A round figure that is enough, and only just."""
    return _up_to(amount, 10.0 ** math.floor(math.log10(amount * _TIDY_SHARE))) if amount > 0 else 0.0


def rounded_up(amount: float) -> float:
    """To the digits that a message shows, so that following the message is enough."""
    return _up_to(amount, min(1.0, 10.0 ** (math.floor(math.log10(amount)) - 2))) if amount > 0 else 0.0


def _up_to(amount: float, step: float) -> float:
    return float(f"{math.ceil(amount * (1 - BUDGET_TOLERANCE / 10) / step) * step:.15g}")


def top_ups(problem: Problem, spend: Floats) -> Floats:
    """(years,): what each year lacks for this spending."""
    if problem.budget is None:
        return np.zeros(problem.years)
    lack = (spend - problem.budget - problem.carried_in(spend)) * (problem.overspent(spend) > 0)
    return np.array([rounded_up(amount) for amount in lack])


def figure(amount: float) -> str:
    return f"{math.floor(amount):,}" if amount >= 1e4 else f"{amount:,.6g}"
