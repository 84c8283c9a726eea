"""The runs on the paper's five sections, through the same `solve` as the service."""

import json
import time
from collections import deque
from dataclasses import asdict
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.study.algorithms import GUIDED, PAPERS_FOUR
from benchmarks.study.trials import Record, Trial
from solver.arrays import Floats
from solver.document import problem_from_document
from solver.encoding import DirectEncoding
from solver.evaluation import evaluate
from solver.search.space import Effort
from solver.settings import SolverSettings
from solver.solve import decompose, solve
from solver.watch import Watch

CONTENDERS = (*PAPERS_FOUR, GUIDED)


def pavement_trials(*, quick: bool) -> list[Trial]:
    """The algorithms take turns, so that a change in the machine's load falls on all alike."""
    effort, seeds = (Effort(iterations=10), 2) if quick else (Effort(), 20)
    return [Trial("Pavement", algorithm, effort, seed) for seed in range(seeds) for algorithm in CONTENDERS]


class PavementCase:
    def __init__(self) -> None:
        self.problem = problem_from_document(_example("paper"))
        self._decomposition = decompose(self.problem, Watch(), np.random.default_rng(0))

    @cached_property
    def exact_front(self) -> Floats:
        deque(self._decomposition.bounds(), maxlen=0)
        proof = self._decomposition.proof()
        assert proof is not None
        assert proof.kind == "exact_front"
        return proof.front

    @cached_property
    def table_5(self) -> dict[str, Floats]:
        """The objectives of the paper's four compromise plans, by the algorithm's label."""
        return {
            label: self.problem.objectives(evaluate(self.problem, plan["works"]).works)
            for label, plan in _example("paper-table5-plans").items()
        }

    def least_cost(self, residual_pci: float) -> float:
        """Of any plan whose condition is as good."""
        return float(self.exact_front[self.exact_front[:, 1] <= residual_pci * (1 + 1e-12), 0].min())

    def run(self, trial: Trial) -> Record:
        started = time.process_time()
        result = solve(self.problem, SolverSettings(trial.seed, trial.algorithm, **asdict(trial.effort)))
        seconds = time.process_time() - started
        compromise = result.plans[result.compromise_index]
        return {
            **asdict(result.metrics),
            "seconds": seconds,
            "search_seconds": self._time_search(trial) if trial.algorithm in PAPERS_FOUR else None,
            "front": [(plan.cost, plan.residual_pci) for plan in result.plans],
            "compromise": (compromise.cost, compromise.residual_pci),
            "compromise_spend": self.problem.yearly_spend(compromise.works()).tolist(),
        }

    def _time_search(self, trial: Trial) -> float:
        """Without the exact front and the metrics, which cost all alike and so hide the differences."""
        encoding = DirectEncoding(self.problem, self._decomposition, Watch())
        search, rng = PAPERS_FOUR[trial.algorithm], np.random.default_rng(trial.seed)
        started = time.process_time()
        deque(search(encoding, trial.effort, rng), maxlen=0)
        return time.process_time() - started


def _example(name: str) -> Any:
    return json.loads((Path(__file__).parents[2] / "examples" / f"{name}.json").read_text(encoding="utf-8"))
