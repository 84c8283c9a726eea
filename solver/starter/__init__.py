"""Placeholders that give a new user a first result, and the warnings that last until they are replaced."""

from solver.starter.notices import MONEY_CODES, notices_about, starter_notices
from solver.starter.placeholders import Placeholders, placeholders_in
from solver.starter.values import CLASS_WEIGHTS, CURRENCY, CURVES, SETUP_COSTS, starter_treatments

__all__ = [
    "CLASS_WEIGHTS",
    "CURRENCY",
    "CURVES",
    "MONEY_CODES",
    "SETUP_COSTS",
    "Placeholders",
    "notices_about",
    "placeholders_in",
    "starter_notices",
    "starter_treatments",
]
