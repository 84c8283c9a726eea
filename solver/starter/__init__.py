"""Placeholders that give a new user a first result, and the warnings that last until they are replaced."""

from solver.starter.notices import notices_about, starter_notices
from solver.starter.values import CURRENCY, CURVES, starter_treatments

__all__ = ["CURRENCY", "CURVES", "notices_about", "starter_notices", "starter_treatments"]
