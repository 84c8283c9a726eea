"""Small documents to vary in tests."""

from solver.document import problem_from_document
from solver.settings import SolverSettings
from solver.solve import solve


def street(**changes):
    """One section that loses 5 points a year, and two treatments."""
    return {
        "years": 4,
        "start_year": 2030,
        "discount_rate": 0,
        "deterioration": {"model": "curves", "families": {"local": [[0, 100], [20, 0]]}},
        "treatments": [
            {"id": "seal", "unit_cost": 2, "pci_range": [60, 90], "pci_gain": 10, "hold_years": 1},
            {"id": "rebuild", "unit_cost": 50, "pci_range": [0, 45], "reset_pci": 100},
        ],
        "sections": [{"id": "elm", "area": 10, "pci": 70}],
    } | changes


def solved(document, *, may_drop=False, **settings):
    problem = problem_from_document(document)
    result = solve(problem, SolverSettings(**{"seed": 1, **settings}))
    assert may_drop or not result.metrics.dropped_plans  # The final check must not hide a fault of the search
    return problem, result


def points(result):
    return [(plan.cost, plan.residual_pci) for plan in result.plans]
