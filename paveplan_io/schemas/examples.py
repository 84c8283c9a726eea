"""The examples in `openapi.yaml`. The data is synthetic, and a test runs each one."""

_RULES = {
    "years": 5,
    "start_year": 2027,
    "annual_budget": 150_000,
    "deterioration": {"model": "curves", "families": {"local": [[0, 100], [10, 77], [20, 55], [35, 15]]}},
    "treatments": [
        {"id": "seal", "unit_cost": 3, "pci_range": [65, 88], "pci_gain": 8, "hold_years": 3},
        {"id": "overlay", "unit_cost": 30, "pci_range": [35, 70], "reset_pci": 95, "hold_years": 4},
        {"id": "rebuild", "unit_cost": 80, "pci_range": [0, 45], "reset_pci": 100},
    ],
}
_SECTIONS = [
    {"id": "elm", "area": 4200, "pci": 58, "aadt": 3000},
    {"id": "oak", "area": 2600, "pci": 81, "aadt": 900},
    {"id": "mill", "area": 1500, "pci": 31, "aadt": 1500},
]

CURVES = {"name": "Three synthetic streets", **_RULES, "sections": _SECTIONS, "solver": {"seed": 1}}

REGRESSION = {
    "name": "Two synthetic sections, by the published model",
    "years": 3,
    "deterioration": {"model": "regression"},
    "treatments": [
        {"id": "overlay-1in", "unit_cost": 10, "thickness": 1},
        {"id": "overlay-4in", "unit_cost": 41, "thickness": 4},
    ],
    "sections": [
        {"id": "1", "area": 550, "cracking_area": [10, 25, 60], "cracking_length": 240, "age": [7, 8, 9]},
        {"id": "2", "area": 800, "cracking_area": 5, "cracking_length": [40, 90, 160], "age": [12, 13, 14]},
    ],
    "solver": {"algorithm": "dbb-mopso", "seed": 1},
}

PROBLEM_FOR_INVENTORY = {"name": "Streets from a file", **_RULES}

BATCH = {
    "base": {**_RULES, "sections": _SECTIONS},
    "problems": [{"name": "Lean", "annual_budget": 125_000}, {"name": "Ample", "annual_budget": 300_000}],
}

BATCH_FOR_INVENTORY = {"base": PROBLEM_FOR_INVENTORY, "preset": "funding"}

OWN_PLAN = {"works": [{"section": "elm", "year": 2027, "treatment": "overlay"}]}
