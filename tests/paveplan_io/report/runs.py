"""Small solved problems to report on."""

from dataclasses import replace
from functools import cache
from itertools import product

from solver.document import problem_from_document
from solver.settings import SolverSettings
from solver.solve import solve
from tests.shared_data import example

HOSTILE = '</script><!--<img src="x.png" onerror="alert(1)"><a href="x">&amp;{{7*7}}%{x}'
NAMES = ("BEACON", "N ELM", "MC GRATH", "OAK", "OLD BEACON", "YEW")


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


def grid_document(streets=6, blocks=6, **fields):
    """A town with corridors and an outlook. Every third block is recorded the other way round."""
    sections = []
    for street, block in product(range(streets), range(blocks)):
        ends = [f"{block + step + 1}TH AVE" for step in (0, 1)][:: -1 if block % 3 == 0 else 1]
        line = [[10 + (block + step) / 500, 50 + street / 500] for step in (0, 1)]
        sections.append(
            {
                "id": f"{street}.{block}",
                "name": f"{NAMES[street % 6]} {'' if street < 6 else street} ST".replace("  ", " "),
            }
            | {
                "starts_at": ends[0],
                "ends_at": ends[1],
                "length": 140,
                "area": 900 + block,
                "family": "plain",
            }
            | {"pci": 45 + (7 * street + block // 3 * 20) % 50, "tags": {"ward": str(1 + street % 60)}}
            | {"geometry": {"type": "LineString", "coordinates": line}}
        )
    corridors = [[f"{street}.{block}" for block in range(blocks)] for street in range(streets)]
    town = {"name": "Grid", "years": 7, "programme_years": 5, "sections": sections, "corridors": corridors}
    return street_document(**town | {"annual_budget": 2500 * len(sections), "area_unit": "m2"} | fields)


def paved_in_turn(document):
    """With set-ups, and a plan that needs no search: each street is overlaid in its turn, half at a time."""
    treatments = [each | {"setup_cost": 700} for each in document["treatments"]]
    problem = problem_from_document(document | {"treatments": treatments})
    idle, works = problem.committed_works(), problem.committed_works()
    for place, section in enumerate(problem.sections.ids):
        street, block = map(int, section.split("."))
        works[place, (street + block // 3) % problem.years] = 2
    result = streets()[1]
    plans = tuple(replace(result.plans[end], works=each.copy) for end, each in ((0, idle), (-1, works)))
    baselines = {"do_nothing": idle.copy}
    return problem, replace(result, plans=plans, compromise_index=0, recommended_index=1, baselines=baselines)
