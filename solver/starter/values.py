"""The placeholder curves and treatments. To change one is to stop warning the problems that hold it."""

from typing import Any

CURRENCY = "$"
CURVES_SOURCE = "drawn to match a typical design life of 20 to 40 years, and fitted to no survey"
PRICES_SOURCE = "whole-project US dollar prices of Lake Elmo, Minnesota, in 2025"

CURVES: dict[str, list[list[float]]] = {
    "arterial": [[0, 100], [4, 89], [9, 77], [14, 61], [20, 38], [28, 0]],
    "collector": [[0, 100], [5, 89], [11, 77], [17, 61], [24, 38], [34, 0]],
    "local": [[0, 100], [6, 89], [13, 77], [20, 61], [29, 38], [41, 0]],
}

# In place of traffic counts.
CLASS_WEIGHTS = {"arterial": 4, "collector": 2, "local": 1}

SQUARE_YARDS = {"yd2": 1.0, "ft2": 1 / 9, "m2": 1 / 0.9144**2}
# Costs are for a square yard. The ranges leave no PCI below 90 without a treatment, and the holds are
# shorter than the life that cities report: 5 to 12 years for a seal, and 10 to 15 for an overlay.
_TREATMENTS: tuple[dict[str, Any], ...] = (
    {"id": "seal-coat", "unit_cost": 2.7, "pci_range": [65, 90], "pci_gain": 10, "hold_years": 5},
    {"id": "mill-and-overlay", "unit_cost": 18, "pci_range": [45, 75], "reset_pci": 92, "hold_years": 6},
    {"id": "reclamation", "unit_cost": 58.5, "pci_range": [25, 50], "reset_pci": 98, "hold_years": 7},
    {"id": "reconstruction", "unit_cost": 180, "pci_range": [0, 35], "reset_pci": 100, "hold_years": 7},
)
# For each project. They are assumed, and group a city's blocks about as its own paving did.
SETUP_COSTS: dict[str, float] = {
    "seal-coat": 1000,
    "mill-and-overlay": 5000,
    "reclamation": 12_000,
    "reconstruction": 25_000,
}


def starter_treatments(cost_per: str) -> list[dict[str, Any]]:
    """As in a problem document, priced for the unit of area `cost_per`."""
    return [
        each | {"unit_cost": round(each["unit_cost"] * SQUARE_YARDS[cost_per], 2)} for each in _TREATMENTS
    ]
