"""Deterioration curves from a history of surveys, which has no ages and no record of repairs."""

from solver.fitting.back_test import BackTest, Horizon, Miss
from solver.fitting.fit import CurveFit, FamilyFit, TooLittleHistoryError, fit_curves
from solver.fitting.surveys import Surveys

__all__ = [
    "BackTest",
    "CurveFit",
    "FamilyFit",
    "Horizon",
    "Miss",
    "Surveys",
    "TooLittleHistoryError",
    "fit_curves",
]
