"""A synthetic network with curves, small enough to solve in a moment."""

from typing import Any

# A seal on V1 in the first year would hold it through this work.
WITH_COMMITMENT = {"committed": [{"section": "V1", "year": 2, "treatment": "overlay"}]}

TARGETS = [{"id": "hold", "measure": "average_pci_by_area", "at_least": "current"}]
QUOTAS = [{"id": "crew", "measure": "area", "treatments": ["seal"], "at_most": 3000}]


def village(seed: int = 1, **fields: object) -> dict[str, Any]:
    return {
        "years": 3,
        "annual_budget": 90_000,
        "deterioration": {"model": "curves", "families": {"local": [[0, 100], [10, 70], [25, 10]]}},
        "treatments": [
            {"id": "seal", "unit_cost": 3, "pci_range": [60, 90], "pci_gain": 6, "hold_years": 3},
            {"id": "overlay", "unit_cost": 40, "pci_range": [0, 65], "reset_pci": 95},
        ],
        "sections": [
            {"id": f"V{number}", "area": 900 + 100 * number, "pci": pci}
            for number, pci in enumerate((80, 72, 66, 55, 41), start=1)
        ],
        "solver": {"seed": seed, "iterations": 2, "swarm_size": 5, "archive_size": 4},
    } | fields
