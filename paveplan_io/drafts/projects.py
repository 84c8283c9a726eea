"""Turns projects on, where the sections can be joined into corridors."""

from collections.abc import Mapping, Sequence
from typing import Any

from paveplan_io.corridors import has_corridors
from paveplan_io.drafts.placeholders import are_starter_treatments
from solver.settings import SolverSettings
from solver.starter import SETUP_COSTS


def with_projects(problem: dict[str, Any], sections: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    """Only the starter treatments get set-up costs, since the user's own are kept as they are."""
    if "corridors" in problem or not has_corridors(sections):
        return problem
    treatments = problem["treatments"]
    algorithm = (problem.get("solver") or {}).get("algorithm") or SolverSettings.algorithm
    if are_starter_treatments(treatments) and algorithm == SolverSettings.algorithm:
        treatments = [each | {"setup_cost": SETUP_COSTS[each["id"]]} for each in treatments]
    return problem | {"treatments": treatments, "corridors": "auto"}
