"""A synthetic street of six blocks, a plan for it, and shorthand for rolling that."""

from paveplan_io.intake.problem import accept_document
from paveplan_io.intake.submission import InventoryFile
from paveplan_io.limits import Limits
from paveplan_io.rolling import roll

CURVE = [[0, 100], [10, 80], [30, 20]]
WORKS = [
    {"section": section, "year": year, "treatment": treatment}
    for section, year, treatment in [
        ("1", 2027, "seal"),
        ("4", 2027, "overlay"),
        ("2", 2028, "seal"),
        ("5", 2030, "overlay"),
        ("6", 2031, "overlay"),
    ]
]


def street(**fields):
    return {
        "years": 5,
        "start_year": 2027,
        "inflation_rate": 0.1,
        "annual_budget": 100_000,
        "deterioration": {"model": "curves", "families": {"local": CURVE, "main": CURVE}},
        "treatments": [
            {"id": "seal", "unit_cost": 3, "pci_range": [60, 90], "pci_gain": 6, "hold_years": 3},
            {"id": "overlay", "unit_cost": 40, "pci_range": [0, 65], "reset_pci": 95, "setup_cost": 1000},
        ],
        "sections": [
            {
                "id": str(block),
                "name": "Elm St",
                "starts_at": f"{block} Ave",
                "ends_at": f"{block + 1} Ave",
                "area": 900 + 100 * block,
                "pci": pci,
                "family": "local" if block < 5 else "main",
                "tags": {"ward": "North" if block < 4 else "South"},
            }
            for block, pci in enumerate((80, 74, 68, 56, 50, 44), start=1)
        ],
        "solver": {"seed": 1, "iterations": 2},
    } | fields


def rolled(document=None, survey=None, works=WORKS, **options):
    inventory = None if survey is None else InventoryFile(survey.encode(), "survey.csv")
    return roll(document or street(), works, Limits(), inventory=inventory, **options)


def built_problem(document):
    return accept_document(document, Limits(), spare_seed=0).problem


def pci_today(document):
    problem = built_problem(document)
    return dict(zip(problem.sections.ids, problem.curves.pci[problem.curves.start].tolist(), strict=True))


def by_id(answer):
    return {section["id"]: section for section in answer["problem"]["sections"]}


def warned(answer):
    return {warning.code: warning.detail for warning in answer["warnings"]}
