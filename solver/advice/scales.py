"""Numbers that seem to be on another scale than the one that is meant."""

from collections.abc import Iterator

from solver.document.wording import pointer_token, quoted
from solver.errors import Notice
from solver.models.curves import CurvesModel
from solver.problem import Problem

_PLAUSIBLE_RATE = 0.5


def percentages(problem: Problem) -> Iterator[Notice]:
    for field in ("discount_rate", "inflation_rate", "traffic_growth", "budget_growth"):
        if (rate := getattr(problem, field)) >= _PLAUSIBLE_RATE:
            detail = (
                f"'{field}' is {rate:g}, which means {rate:.0%} a year. For {rate:g}%, write {rate / 100:g}."
            )
            yield Notice("rate-looks-like-percent", detail, f"/{field}")


def other_scale(problem: Problem) -> Iterator[Notice]:
    model = problem.model
    if not isinstance(model, CurvesModel):
        return
    if (best := model.pci[model.start].max()) <= 10:
        detail = (
            f"No section's PCI is above {best:g}, which looks like a 0–10 or 0–5 scale. PCI runs from 0 to "
            "100: convert the values, or give 'pci_scale' for an inventory file."
        )
        yield Notice("pci-scale", detail, "/sections")
        return
    for name, curve in model.curves.items():
        if curve[0][1] <= 10:
            detail = (
                f"The curve of {quoted(name)} starts at PCI {curve[0][1]:g}. "
                "PCI runs from 0 to 100: convert it."
            )
            yield Notice("pci-scale", detail, f"/deterioration/families/{pointer_token(name)}")
