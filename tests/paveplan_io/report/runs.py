"""Small solved problems to report on."""

from functools import cache

from solver.document import problem_from_document
from solver.settings import SolverSettings
from solver.solve import solve
from tests.shared_data import example

HOSTILE = '</script><!--<img src="x.png" onerror="alert(1)"><a href="x">&amp;{{7*7}}%{x}'


def solved(document):
    problem = problem_from_document(document)
    return problem, solve(problem, SolverSettings(seed=1, swarm_size=10, archive_size=12, iterations=3))


def street_document(**fields):
    document = {
        "name": HOSTILE,
        "years": 5,
        "start_year": 2027,
        "annual_budget": 40_000,
        "inflation_rate": 0.03,
        "deterioration": {
            "model": "curves",
            "families": {"sealed": [[0, 100], [40, 0]], "plain": [[0, 100], [10, 75], [20, 20]]},
        },
        "treatments": [
            {"id": "<b>seal</b>", "unit_cost": 2, "pci_range": [60, 90], "pci_gain": 6, "becomes": "sealed"},
            {"id": "overlay", "unit_cost": 20, "reset_pci": 95, "hold_years": 2},
        ],
        "sections": [
            {"id": f"={n}+1", "name": HOSTILE, "area": 300 + 37 * n, "pci": 42 + 3 * n, "aadt": 100 + n * n}
            | {"family": "plain", "cost_factor": 1 + n % 2}
            | ({"tags": {"ward": 10 - n % 3}} if n % 3 < 2 else {})
            for n in range(18)
        ],
    }
    return {field: value for field, value in (document | fields).items() if value is not None}


@cache
def streets():
    return solved(street_document())


@cache
def paper():
    return solved(example("paper"))
