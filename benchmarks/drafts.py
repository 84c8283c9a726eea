"""Judges Somerville's draft: `python -m benchmarks.drafts`. Needs ../shared. Exits with 1 on a miss."""

import sys
import time
from typing import Any

import numpy as np

from benchmarks.inventory import SHARED
from paveplan_io.drafts import draft_problem
from paveplan_io.intake.problem import accept_problem
from paveplan_io.intake.submission import InventoryFile, Submission
from paveplan_io.limits import Limits
from solver.solve import solve

_INVENTORY = SHARED / "inventories" / "somerville_2012_PCI.csv"
_GIVEN = {
    "annual_budget": 2_700_000,
    "inventory": {"units": {"length": "ft", "width": "ft"}},
    "solver": {"seed": 1},
}
_YEAR = 10


def _by_class(file: InventoryFile, document: dict[str, Any]) -> dict[str, tuple[float, float]]:
    """Each class's PCI by area, today and after the tenth year's work of the recommended plan."""
    accepted = accept_problem(Submission(document, file), Limits())
    problem, model = accepted.problem, accepted.problem.curves
    result = solve(problem, accepted.settings)
    works = result.plans[result.recommended_index or 0].works()
    today, later = model.pci[model.start], model.pci_after(works)[:, _YEAR - 1]
    weights = {
        name: problem.sections.area * (model.family[model.start] == n)
        for n, name in enumerate(model.families)
    }
    return {
        name: (float(np.average(today, weights=area)), float(np.average(later, weights=area)))
        for name, area in weights.items()
    }


def main() -> int:
    if not _INVENTORY.exists():
        sys.exit(f"This needs {_INVENTORY}, which is not part of the project.")
    file = InventoryFile(_INVENTORY.read_bytes(), _INVENTORY.name)
    drafted = draft_problem(file, _GIVEN, Limits()).problem
    unweighted = {field: value for field, value in drafted.items() if field != "family_weights"}
    found = {}
    for name, document in {"As drafted": drafted, "Without its class weights": unweighted}.items():
        start = time.process_time()
        found[name] = _by_class(file, document)
        classes = ", ".join(
            f"{family} {now:.1f} to {later:.1f}" for family, (now, later) in found[name].items()
        )
        print(f"{name}: {classes} ({time.process_time() - start:.1f} s)")
    today, later = found["As drafted"]["arterial"]
    met = later >= today
    print(
        f"Arterials in year {_YEAR}: {later:.1f}, target {today:.1f} as today: {'met' if met else 'MISSED'}"
    )
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
