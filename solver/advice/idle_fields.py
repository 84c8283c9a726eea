"""Fields that have nothing to act on."""

from collections.abc import Iterator

import numpy as np

from solver.document.wording import listed
from solver.errors import Notice
from solver.problem import Problem


def idle_fields(problem: Problem) -> Iterator[Notice]:
    budget = problem.budget
    if (
        budget is not None
        and problem.budget_growth
        and not np.allclose(budget, budget[0] * problem.budget_shape)
    ):
        detail = (
            "'budget_growth' does not raise a budget that is given year by year. "
            "Give the first year's budget alone, or remove 'budget_growth'."
        )
        yield Notice("field-without-effect", detail, "/budget_growth")
    if problem.floor_from and problem.min_pci is None:
        detail = "'min_pci_from_year' says when the floor begins, but there is no floor. Add 'min_pci'."
        yield Notice("field-without-effect", detail, "/min_pci_from_year")
    emitting = {treatment.id for treatment in problem.treatments if treatment.unit_carbon}
    idle = {
        quota.id: place
        for place, quota in enumerate(problem.quotas)
        if quota.measure == "carbon" and emitting.isdisjoint(quota.treatments or emitting)
    }
    if idle:
        detail = (
            f"No treatment that counts towards {listed(idle)} has a 'unit_carbon', so every plan's carbon "
            "is 0 there. Give each treatment its kg CO2e per unit of area."
        )
        yield Notice("field-without-effect", detail, f"/quotas/{min(idle.values())}")
