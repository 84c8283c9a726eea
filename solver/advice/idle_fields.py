"""Fields that have nothing to act on."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from solver.document.wording import listed
from solver.errors import Notice
from solver.policy.measures import QuotaMeasure
from solver.problem import Problem


def idle_fields(problem: Problem) -> Iterator[Notice]:
    budget, shape = problem.budget, problem.budget_shape
    first = int(
        problem.carry_over and problem.years > 2
    )  # A rolled plan's first year has last year's savings
    if (
        budget is not None
        and problem.budget_growth
        and not np.allclose((budget / shape)[first:], (budget / shape)[first])
    ):
        detail = (
            "'budget_growth' does not raise a budget that is given year by year. "
            "Give the first year's budget alone, or remove 'budget_growth'."
        )
        yield Notice("field-without-effect", detail, "/budget_growth")
    if problem.floor_from and problem.min_pci is None:
        detail = "'min_pci_from_year' says when the floor begins, but there is no floor. Add 'min_pci'."
        yield Notice("field-without-effect", detail, "/min_pci_from_year")
    if problem.keep_share and problem.previous is None:
        detail = "'keep_share' is a share of an earlier plan, but there is none. Add 'previous_works'."
        yield Notice("field-without-effect", detail, "/keep_share")
    yield from _quotas_of_nothing(problem)


def _quotas_of_nothing(problem: Problem) -> Iterator[Notice]:
    idle: dict[QuotaMeasure, dict[str, int]] = defaultdict(dict)
    for place, quota in enumerate(problem.quotas):
        measure = quota.definition
        if isinstance(measure, QuotaMeasure) and measure.treatment_field:
            readings = zip(problem.treatments, measure.readings(problem)[1:], strict=True)
            counting = {treatment.id for treatment, reading in readings if reading}
            if counting.isdisjoint(quota.treatments or counting):
                idle[measure][quota.id] = place
    for measure, places in idle.items():
        detail = (
            f"No treatment that counts towards {listed(places)} has a '{measure.treatment_field}', so every "
            f"plan's {measure.name} is 0 there. Give each treatment its own, per unit of area."
        )
        yield Notice("field-without-effect", detail, f"/quotas/{min(places.values())}")
