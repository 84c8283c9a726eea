"""From one problem to the funding scenarios. Each changes the money or the goal, and keeps the rest."""

from collections.abc import Iterator, Mapping
from itertools import count
from typing import Any

from paveplan_io.intake.refusals import InvalidInputError, listed, quoted
from paveplan_io.scenario_kinds import BATCH_WARNING, CURRENT, CUT, FUNDING, HOLD, NEEDS, OWN, RAISE, Kind
from paveplan_io.views.overview import today
from solver.errors import Notice
from solver.problem import Problem
from solver.settings import SolverSettings

Document = Mapping[str, Any]

SHARE_LEFT_BY_CUT = 0.8
POINTS_ADDED = 5
YEARS_TO_ADD_THEM = 5

_BY_AREA = "average_pci_by_area"
_MONEY_FIELDS = ("annual_budget", "budget_growth", "carry_over", "quotas", "keep_share")


def check_supported(base: Document, preset: str = FUNDING) -> None:
    """Only the default algorithm on curves can find a least budget."""
    cannot = f'cannot find the least budget for a target, as the preset "{preset}" must.'
    instead = 'or send "problems" with budgets of your own in place of the preset.'
    if base.get("deterioration", {}).get("model") == "regression":
        detail = f"The regression model {cannot} Use the curves model, {instead}"
        raise InvalidInputError.at("/deterioration/model", detail)
    if (algorithm := base.get("solver", {}).get("algorithm")) not in (None, SolverSettings.algorithm):
        detail = f"The algorithm {quoted(algorithm)} {cannot} Remove this field, {instead}"
        raise InvalidInputError.at("/solver/algorithm", detail)


class Funding:
    """`base` is a valid document, and `problem` is what it builds."""

    def __init__(self, base: Document, problem: Problem) -> None:
        self._base, self._problem = base, problem
        self._pci = today(problem).average_pci_by_area
        targets = base.get("targets") or ()
        self._set_aside = [target for target in targets if _is_on_network_pci(target)]
        self._kept = [target for target in targets if not _is_on_network_pci(target)]

    def scenarios(self) -> Iterator[tuple[Kind, Document]]:
        for kind, changes in self._changes():
            document = {**self._base, "name": kind.job_name(self._problem.name), **changes}
            yield kind, {field: value for field, value in document.items() if value is not None}

    def warnings(self) -> Iterator[Notice]:
        if self._problem.budget is None:
            detail = (
                f'"{CURRENT.title}" and "{CUT.title}" were left out, because the problem does not say how '
                "much money there is now. Give annual_budget an amount to see them."
            )
            yield Notice(f"{BATCH_WARNING}left-out", detail, "/annual_budget")
        if self._set_aside and (self._has_own_question or self._problem.budget is not None):
            home = OWN if self._has_own_question else HOLD
            detail = (
                "The scenarios set their own goals for the network's average PCI, so your target for it "
                f'({listed(target["id"] for target in self._set_aside)}) binds only in "{home.title}".'
            )
            yield Notice(f"{BATCH_WARNING}target-set-aside", detail, "/targets")
        if self._pci + POINTS_ADDED > 100:
            detail = f'PCI is {self._pci:.1f} today and cannot pass 100, so "{RAISE.title}" asks for 100.'
            yield Notice(f"{BATCH_WARNING}goal-changed", detail)
        if self._problem.years < YEARS_TO_ADD_THEM:
            detail = f'The plan is shorter than five years, so "{RAISE.title}" must do so by its last year.'
            yield Notice(f"{BATCH_WARNING}goal-changed", detail, "/years")

    def _changes(self) -> Iterator[tuple[Kind, Document]]:
        problem = self._problem
        if problem.budget is not None:
            yield CURRENT, {"targets": self._kept or None}
            cut = scaled(self._base["annual_budget"], SHARE_LEFT_BY_CUT)
            yield CUT, {"targets": self._kept or None, "annual_budget": cut}
        yield HOLD, self._least_for(HOLD, {"at_least": "current"})
        raised = {"at_least": min(self._pci + POINTS_ADDED, 100), "from_year": self._fifth_year}
        yield RAISE, self._least_for(RAISE, raised)
        if self._has_own_question:
            yield OWN, {"annual_budget": "least"}
        # Weighted by traffic, a street that has none would need nothing.
        by_area = {} if problem.traffic.all() else {"traffic_exponent": 0}
        yield NEEDS, dict.fromkeys((*_MONEY_FIELDS, "targets")) | by_area

    def _least_for(self, kind: Kind, *goals: Document) -> Document:
        """The goals are on PCI by area, unless they say otherwise. An earlier plan is no part of a need."""
        taken = {rule["id"] for rule in (*self._kept, *(self._base.get("quotas") or ()))}
        ids = (kind.key if number == 1 else f"{kind.key}-{number}" for number in count(1))
        free = (name for name in ids if name not in taken)
        added = [{"id": next(free), "measure": _BY_AREA, **goal} for goal in goals]
        return {"annual_budget": "least", "targets": [*self._kept, *added], "keep_share": None}

    @property
    def _fifth_year(self) -> int:
        return self._problem.start_year + min(YEARS_TO_ADD_THEM, self._problem.years) - 1

    @property
    def _has_own_question(self) -> bool:
        """Whether the base asks something that none of the usual scenarios answers."""
        problem = self._problem
        if self._set_aside:
            return not all(self._is_hold(target) for target in self._set_aside)
        if problem.least_budget:
            return any(self._base.get(rule) for rule in ("targets", "quotas", "min_pci", "committed"))
        return problem.budget is None and bool(self._kept)

    def _is_hold(self, target: Document) -> bool:
        first, last = self._problem.year_labels[0], self._problem.year_labels[-1]
        years = target.get("from_year", first), target.get("to_year", last)
        return (target["measure"], target["at_least"], years) == (_BY_AREA, "current", (first, last))


def _is_on_network_pci(target: Document) -> bool:
    whole = not target.get("where") and "for_each" not in target
    return whole and target["measure"] in (_BY_AREA, "average_pci")


def scaled(value: float | list[float], factor: float) -> Any:
    if isinstance(value, list):
        return [scaled(each, factor) for each in value]
    return float(f"{value * factor:.15g}")  # Without the product's stray last digit
