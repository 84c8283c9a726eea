"""The state of one run, from which a Result can be made at any moment."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import compress
from typing import Generic, TypeVar

import numpy as np

from solver.arrays import Floats, Works
from solver.decomposition import Groundwork
from solver.errors import BudgetNeeded, NoPlanError, Notice
from solver.exit_check import dropped_warnings, verdicts
from solver.pareto import memberships
from solver.policy import recommended_index
from solver.problem import Problem
from solver.proof import Proof
from solver.result import ArchivedPlan, Indicators, Iteration, Metrics, Origin, Progress, Result, StopReason
from solver.settings import SolverSettings
from solver.shortage import floor_warnings
from solver.version import VERSION
from solver.watch import Watch

Method = TypeVar("Method", bound=Groundwork)

_UNMEASURED = Indicators(None, None, None, None, None, None)
_BASELINES_CUT_SHORT = Notice(
    "baselines-cut-short",
    "The run stopped before worst-first and benefit-cost had planned every year, so they are no fair "
    "comparison. Give it more time.",
)


@dataclass(frozen=True, eq=False)
class Candidate:
    objectives: Floats
    works: Callable[[], Works]
    origin: Origin = "decomposition"


@dataclass(eq=False)
class Run(Generic[Method]):
    problem: Problem
    settings: SolverSettings
    decomposition: Method
    watch: Watch
    on_progress: Callable[[Progress], None]
    baselines: dict[str, Works] = field(default_factory=dict)
    archive: Callable[[], list[Candidate]] = list  # By rising cost; the algorithm sets it
    evaluations: int = 0
    history: list[Iteration] = field(default_factory=list)
    _baselines_whole: bool = False
    _last_measured: tuple[Floats, Indicators] | None = None
    budget_needed: BudgetNeeded | None = None

    def make_baselines(self) -> None:
        worst_first, benefit_cost = self.decomposition.cheapest.copy(), self.decomposition.cheapest.copy()
        self.baselines = {
            "do_nothing": self.problem.committed_works(),
            "worst_first": worst_first,
            "benefit_cost": benefit_cost,
        }
        with self.watch.grace():
            self.decomposition.rank(worst_first, benefit_cost)
        self._baselines_whole = True

    def candidate(self, works: Works) -> Candidate:
        return Candidate(self.problem.objectives(works), lambda: works)

    @cached_property
    def cheapest(self) -> Candidate:
        return self.candidate(self.decomposition.cheapest)

    def report(self, fraction: float) -> None:
        fraction += (1 - fraction) * self.watch.head_start
        self.on_progress(Progress(min(0.99, max(fraction, self.watch.share_of_time_used)), self.result))

    def record(self, front: Floats, proof: Proof | None) -> Iteration:
        """Adds the next iteration to the history."""
        if self._last_measured is None or not np.array_equal(self._last_measured[0], front):
            self._last_measured = front, proof.yardstick.measure(front) if proof else _UNMEASURED
        indicators = vars(self._last_measured[1])
        self.history.append(
            Iteration(
                **indicators, iteration=len(self.history), evaluations=self.evaluations, plans=len(front)
            )
        )
        return self.history[-1]

    def result(self, stop_reason: StopReason | None = None) -> Result:
        """With a `stop_reason` it is final, and so has only plans that pass the plain evaluation."""
        candidates, dropped = self.archive() or [self.cheapest], 0
        if stop_reason is not None:
            candidates, dropped = self._checked(candidates)
        front = np.array([candidate.objectives for candidate in candidates])
        shares = memberships(front)
        plans = tuple(
            ArchivedPlan(
                cost, residual, self.problem.average_pci(residual), share, candidate.origin, candidate.works
            )
            for candidate, (cost, residual), share in zip(
                candidates, front.tolist(), shares.tolist(), strict=True
            )
        )
        baselines = {name: works.copy for name, works in self.baselines.items()}
        compromise = int(shares.argmax())
        recommended = recommended_index(self.problem, len(plans), compromise)
        warnings = (*self._warnings, *self.decomposition.notices, *dropped_warnings(dropped))
        metrics = self._metrics(front, stop_reason, dropped)
        return Result(plans, compromise, metrics, baselines, warnings, recommended)

    def _checked(self, candidates: list[Candidate]) -> tuple[list[Candidate], int]:
        """The valid ones, or else the plan that the run began with; and how many were dropped."""
        valid = list(compress(candidates, verdicts(self.problem, (one.works() for one in candidates))))
        if not valid and not all(verdicts(self.problem, [self.cheapest.works()])):
            detail = "Every plan failed the final check. This is a fault in Paveplan: please report it."
            raise NoPlanError("no-feasible-plan-found", detail, dropped_plans=len(candidates))
        return valid or [self.cheapest], len(candidates) - len(valid)

    @cached_property
    def _warnings(self) -> tuple[Notice, ...]:
        floor = floor_warnings(self.problem, self.decomposition.below_floor, self.decomposition.cheapest)
        return floor if self._baselines_whole else (*floor, _BASELINES_CUT_SHORT)

    def _metrics(self, front: Floats, stop_reason: StopReason | None, dropped: int) -> Metrics:
        proof = self.decomposition.proof()
        indicators = proof.yardstick.measure(front) if proof else _UNMEASURED
        cheapest = min(self.cheapest.objectives.tolist(), front[0].tolist())
        idle = self.problem.idle_objectives.tolist()
        return Metrics(
            **vars(indicators),
            algorithm=self.settings.algorithm,
            seed=self.settings.seed,
            reference=proof.reference() if proof else None,
            hypervolume_share=(indicators.hypervolume or 0.0) / proof.yardstick.own_hypervolume
            if proof
            else None,
            history=tuple(self.history),
            evaluations=self.evaluations,
            seconds=self.watch.seconds,
            stop_reason=stop_reason,
            bounds=proof.bounds if proof else (),
            optimality_gap=proof.gap(front, max(idle[1], cheapest[1]), cheapest[0] - idle[0], idle[0])
            if proof
            else None,
            budget_needed=self.budget_needed,
            dropped_plans=dropped,
            keep_share=None if self.problem.previous is None else self.problem.keep_share,
            keeping_cost=self.decomposition.keeping_cost,
            version=VERSION,
        )
