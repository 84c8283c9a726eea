"""Synthetic road networks. No figure here describes a real place.

`python -m benchmarks.synthetic` writes examples/synthetic-town.json.
"""

import json
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.town import as_town, one_entry_per_line

Document = dict[str, Any]

_FAMILIES = {
    "arterial": [[0, 100], [3, 90], [8, 78], [13, 62], [18, 40], [23, 12]],
    "collector": [[0, 100], [3, 92], [9, 80], [15, 64], [21, 42], [27, 14]],
    "local": [[0, 100], [4, 92], [11, 80], [18, 65], [26, 43], [34, 15]],
}
_SHARES, _TYPICAL_AADT, _WIDTHS = (0.15, 0.25, 0.6), (11_000, 3500, 600), (13.0, 10.0, 7.5)
_TREATMENTS = [
    {"id": "crack-seal", "unit_cost": 2.5, "pci_range": [70, 88], "pci_gain": 5, "hold_years": 3},
    {"id": "microsurface", "unit_cost": 9, "pci_range": [58, 80], "pci_gain": 14, "hold_years": 5},
    {"id": "mill-and-overlay", "unit_cost": 42, "pci_range": [30, 65], "reset_pci": 95, "hold_years": 4},
    {"id": "reconstruct", "unit_cost": 125, "pci_range": [0, 40], "reset_pci": 100, "hold_years": 5},
]
_BUDGET_PER_AREA = 2.2


def network(sections: int, years: int = 20, seed: int = 0) -> Document:
    """Areas in m². Nearly every section has a PCI and traffic of its own, which is the hard case."""
    rng = np.random.default_rng(seed)
    family = rng.choice(len(_FAMILIES), size=sections, p=_SHARES)
    area = np.rint(rng.lognormal(5.3, 0.6, sections) * np.take(_WIDTHS, family))
    aadt = np.rint(np.take(_TYPICAL_AADT, family) * rng.lognormal(0.0, 0.6, sections))
    pci = np.round(100 * rng.beta(4.2, 2.0, sections), 1)
    names = list(_FAMILIES)
    columns = zip(
        area.astype(int).tolist(), pci.tolist(), aadt.astype(int).tolist(), family.tolist(), strict=True
    )
    return {
        "name": f"Synthetic network of {sections:,} sections",
        "years": years,
        "start_year": 2027,
        "discount_rate": 0.04,
        "inflation_rate": 0.02,
        "traffic_growth": 0.01,
        "annual_budget": int(float(f"{area.sum() * _BUDGET_PER_AREA:.2g}")),
        "deterioration": {"model": "curves", "families": json.loads(json.dumps(_FAMILIES))},
        "treatments": json.loads(json.dumps(_TREATMENTS)),
        "sections": [
            {"id": f"S{number:03}", "area": size, "pci": condition, "aadt": traffic, "family": names[kind]}
            for number, (size, condition, traffic, kind) in enumerate(columns, start=1)
        ],
    }


if __name__ == "__main__":
    text = one_entry_per_line(as_town(network(300, years=15, seed=1)))
    (Path(__file__).parents[1] / "examples" / "synthetic-town.json").write_text(text, encoding="utf-8")
