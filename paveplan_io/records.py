"""Jobs and batches, as the store takes them and gives them back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, Literal, get_args

from solver.errors import BudgetNeeded, NoPlanError, Notice, ShortYear, UnmetRule
from solver.result import Result

Status = Literal["queued", "running", "succeeded", "failed", "cancelled"]
STATUSES: tuple[Status, ...] = get_args(Status)
FINAL_STATUSES: tuple[Status, ...] = ("succeeded", "failed", "cancelled")

ErrorType = Literal["infeasible", "no-feasible-plan-found", "worker-lost", "run-time-limit", "internal-error"]
ERROR_TYPES: tuple[ErrorType, ...] = get_args(ErrorType)


@dataclass(frozen=True)
class NewJob:
    document: Mapping[str, Any]  # Valid, with defaults and seed filled in
    warnings: Sequence[Notice] = ()
    labels: Mapping[str, str] = field(default_factory=dict)
    mapping: Mapping[str, Any] | None = None  # How its inventory was read, for next year's survey


@dataclass(frozen=True)
class Idempotency:
    key: str
    fingerprint: str  # A digest of the request as it was sent, before any seed was drawn


@dataclass(frozen=True)
class JobError:
    type: ErrorType
    detail: str
    short_years: tuple[ShortYear, ...] = ()
    rules: tuple[UnmetRule, ...] = ()
    budget_needed: BudgetNeeded | None = None
    dropped_plans: int = 0  # By the exit check

    @classmethod
    def from_no_plan(cls, error: NoPlanError) -> "JobError":
        advice = error.short_years, error.rules, error.budget_needed
        return cls(error.error_type, error.detail, *advice, error.dropped_plans)


@dataclass(frozen=True)
class PlanFigures:
    index: int
    cost: float
    residual_pci: float
    average_pci: float
    backlog: float  # In the last year planned


@dataclass(frozen=True)
class ProgrammeFigures:
    """The recommended plan over the years of its programme. PCI is by area."""

    last_year: int
    spend: float
    pci_today: float
    pci_at_end: float


@dataclass(frozen=True)
class Outline:
    """What tells one run from another, without opening its problem."""

    annual_budget: float | str | None  # The first year's, or "least"
    currency: str | None
    start_year: int
    years: int
    programme_years: int
    sections: int

    @classmethod
    def of(cls, document: Mapping[str, Any]) -> "Outline":
        budget, years = document.get("annual_budget"), int(document.get("years", 0))
        return cls(
            annual_budget=budget[0] if isinstance(budget, list) else budget,
            currency=document.get("currency"),
            start_year=document.get("start_year", 1),
            years=years,
            programme_years=document.get("programme_years") or years,
            sections=len(document.get("sections", ())),
        )


@dataclass(frozen=True)
class Highlights:
    """Kept in the job's record, so that a batch can compare its members without loading their plans."""

    compromise: PlanFigures
    best_condition: PlanFigures
    recommended: PlanFigures | None = None  # Format 1 did not store it; `get_batch` works it out
    budget_needed: BudgetNeeded | None = None  # If the budget is "least"
    programme: ProgrammeFigures | None = None  # From format 3


@dataclass(frozen=True)
class Job:
    id: str
    name: str | None
    status: Status
    progress: float
    attempts: int
    created_at: datetime
    started_at: datetime | None
    finished_at: datetime | None
    expires_at: datetime | None  # Set when it finishes, unless it is pinned
    cancel_requested: bool
    warnings: tuple[Notice, ...]  # Those of validation, then the solver's
    error: JobError | None
    highlights: Highlights | None  # Set if and only if its plans are stored
    batch_id: str | None
    # What it takes to open the job, known without doing so. Format 1 stored neither.
    problem_bytes: int | None = None  # Of the problem's JSON
    section_years: int | None = None  # Tail years included
    # From format 3, though a job of any format can be pinned.
    labels: Mapping[str, str] = field(default_factory=dict, hash=False)
    pinned: bool = False
    pinned_plan: int | None = None
    outline: Outline | None = None
    mapping: Mapping[str, Any] | None = field(default=None, hash=False)

    @property
    def finished(self) -> bool:
        return self.status in FINAL_STATUSES

    @property
    def has_plans(self) -> bool:
        return self.highlights is not None


@dataclass(frozen=True)
class JobFilter:
    """A job must match all that is given."""

    name: str | None = None
    labels: Sequence[str] = ()  # Each as key:value
    created_after: datetime | None = None
    created_before: datetime | None = None
    pinned: bool | None = None


@dataclass(frozen=True)
class JobPage:
    jobs: tuple[Job, ...]
    next_cursor: int | None


@dataclass(frozen=True)
class Batch:
    id: str
    created_at: datetime
    jobs: tuple[Job, ...]  # In the order submitted, less any that were deleted or have expired
    name: str | None = None
    preset: str | None = None  # What made the members, if the caller did not list them

    @property
    def status(self) -> Status:
        """Unfinished while any member is; then the worst of the members' outcomes."""
        statuses = {job.status for job in self.jobs}
        if not statuses.issubset(FINAL_STATUSES):
            return "queued" if statuses == {"queued"} else "running"
        return "failed" if "failed" in statuses else "cancelled" if "cancelled" in statuses else "succeeded"


@dataclass(frozen=True)
class BatchPage:
    batches: tuple[Batch, ...]
    next_cursor: int | None


@dataclass(frozen=True)
class StoredResult:
    result: Result
    final: bool  # Until it is, there are only figures: no plan's `works`, and no baselines
