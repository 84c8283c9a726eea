"""What the solver has to tell the user: faults in the input, warnings, and failure to find a plan."""

from dataclasses import dataclass
from typing import Literal

MOST_FAULTS_LISTED = 100


@dataclass(frozen=True)
class Fault:
    pointer: str  # JSON Pointer into the document
    detail: str


@dataclass(frozen=True)
class Notice:
    """A warning: legal, but worth a look."""

    code: str
    detail: str
    pointer: str | None = None


class InvalidProblemError(ValueError):
    def __init__(self, faults: list[Fault], count: int | None = None) -> None:
        super().__init__(f"{faults[0].pointer}: {faults[0].detail}")
        self.faults = faults[:MOST_FAULTS_LISTED]
        self.count = count or len(faults)


class Faults:
    """Collects faults, so that one answer can name them all."""

    def __init__(self) -> None:
        self._listed: list[Fault] = []
        self._count = 0

    def add(self, pointer: str, detail: str) -> None:
        self._count += 1
        if not self.full:
            self._listed.append(Fault(pointer, detail))

    @property
    def full(self) -> bool:
        """Further faults are only counted, so their wording need not be worked out."""
        return len(self._listed) >= MOST_FAULTS_LISTED

    def raise_any(self) -> None:
        if self._count:
            raise InvalidProblemError(self._listed, self._count)


@dataclass(frozen=True)
class ShortYear:
    year: int
    budget: float
    short_by: float


@dataclass(frozen=True)
class BudgetNeeded:
    """A first-year budget. Some plan keeps every rule on `amount`; none does on less than `lower_bound`."""

    amount: float
    lower_bound: float


@dataclass(frozen=True)
class UnmetRule:
    """A target, a quota or the floor that stands in the way, for one group of sections."""

    id: str  # "min_pci" for the floor, and "committed" for committed work
    years: tuple[int, ...]
    group: str | None = None  # The value of the rule's `for_each` tag
    limits: tuple[float, ...] = ()  # One for each of `years`; a quota for the whole plan has one
    reachable: tuple[float, ...] = ()  # Beside `limits`, if no budget would do: values that one plan reaches


class NoPlanError(Exception):
    """The rules cannot all be kept. `infeasible` is proven; the other type is not."""

    def __init__(
        self,
        error_type: Literal["infeasible", "no-feasible-plan-found"],
        detail: str,
        short_years: tuple[ShortYear, ...] = (),
        rules: tuple[UnmetRule, ...] = (),
        budget_needed: BudgetNeeded | None = None,
        dropped_plans: int = 0,
    ) -> None:
        super().__init__(detail)
        self.error_type = error_type
        self.detail = detail
        self.short_years = short_years
        self.rules = rules
        self.budget_needed = budget_needed
        self.dropped_plans = dropped_plans  # Those that failed the final check
