"""What a run gives back. `dataclasses.asdict` of Metrics is the body of the metrics route."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Literal

from solver.arrays import Works
from solver.errors import BudgetNeeded, Notice

StopReason = Literal["converged", "iterations", "time_limit", "cancelled"]
Origin = Literal["decomposition", "swarm", "genetic"]


@dataclass(frozen=True)
class ArchivedPlan:
    cost: float
    residual_pci: float
    average_pci: float
    membership: float  # Eq. 18
    origin: Origin
    works: Callable[[], Works]  # Built on demand: a large network's archive is too big to hold whole


@dataclass(frozen=True)
class Indicators:
    """The six metrics of section 5.8, with both objectives scaled to the reference's range."""

    hypervolume: float | None
    spacing: float | None
    maximum_spread: float | None
    diversity: float | None
    generational_distance: float | None
    inverted_generational_distance: float | None


@dataclass(frozen=True)
class Iteration(Indicators):
    iteration: int
    evaluations: int
    plans: int


@dataclass(frozen=True)
class Reference:
    """The front that the metrics were taken against. Pairs are (cost, residual_pci)."""

    kind: Literal["exact_front", "convex_hull", "bound_envelope"]
    points: int
    ideal: tuple[float, float]  # Scaled to 0
    nadir: tuple[float, float]  # Scaled to 1
    hypervolume_point: tuple[float, float]  # In scaled units
    hypervolume: float  # The reference's own


@dataclass(frozen=True)
class Bound:
    """No plan has `residual_pci + weight × cost` below `bound`."""

    weight: float
    bound: float


@dataclass(frozen=True)
class Metrics(Indicators):
    algorithm: str
    seed: int
    reference: Reference | None
    hypervolume_share: float | None  # Of the reference's own
    history: tuple[Iteration, ...]
    evaluations: int
    seconds: float
    stop_reason: StopReason | None  # None while running
    bounds: tuple[Bound, ...]
    optimality_gap: float | None
    budget_needed: BudgetNeeded | None = None  # If the budget is "least"
    dropped_plans: int = 0  # Those that failed the final check
    keep_share: float | None = None  # What every plan keeps: the problem's, or the most found possible
    keeping_cost: float | None = None  # The most `average_pci` that keeping can have cost the best plan
    version: str | None = None  # Of the Paveplan that solved it; None in a result that was stored without it


@dataclass(frozen=True)
class Result:
    plans: tuple[ArchivedPlan, ...]  # By rising cost; never empty
    compromise_index: int
    metrics: Metrics
    baselines: Mapping[str, Callable[[], Works]]  # do_nothing, worst_first, benefit_cost
    warnings: tuple[Notice, ...]  # Found while solving, beyond those of validation
    recommended_index: int | None = None  # The plan to fund; None in a result that was stored without it


@dataclass(frozen=True)
class Progress:
    fraction: float
    best_so_far: Callable[[], Result]  # Costs a few milliseconds. Its plans have not had the final check
