"""The runs on the test functions."""

from collections import deque
from functools import partial

import numpy as np
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.pm import PM
from pymoo.operators.repair.rounding import RoundingRepair

from benchmarks.study.algorithms import GENETIC, PAPERS_FOUR, RANDOM, SWARMS, random_search
from benchmarks.study.functions import FUNCTIONS
from benchmarks.study.trials import Record, Trial
from solver.search.genetic import Variation
from solver.search.space import Effort, Search

CONTENDERS = (*PAPERS_FOUR, RANDOM)

# Each effort, with its number of seeds. Table 7 gives the swarms the first and the GAs the last.
FULL_BUDGETS = {Effort(100, 100, 5): 10, Effort(100, 100, 100): 10, Effort(250, 250, 500): 3}
QUICK_BUDGETS = {Effort(100, 100, 2): 2, Effort(100, 100, 5): 2}


def function_trials(budgets: dict[Effort, int]) -> list[Trial]:
    return [
        Trial(function.name, algorithm, effort, seed)
        for function in FUNCTIONS
        for effort, seeds in budgets.items()
        for seed in range(seeds)
        for algorithm in CONTENDERS
    ]


def run_on_function(trial: Trial) -> Record:
    function = next(function for function in FUNCTIONS if function.name == trial.case)
    generations = _search(trial.algorithm)(function, trial.effort, np.random.default_rng(trial.seed))
    return {"front": deque(generations, maxlen=1)[0].archive.objectives.tolist()}


def _search(algorithm: str) -> Search:
    if algorithm not in GENETIC:
        return {**SWARMS, RANDOM: random_search}[algorithm]
    # A grid's values, unlike treatments, are in order. These are NSGA-II's defaults in pymoo, rounded.
    ordered = Variation(
        SBX(prob=0.9, eta=15, vtype=float, repair=RoundingRepair()),
        PM(eta=20, vtype=float, repair=RoundingRepair()),
    )
    return partial(GENETIC[algorithm], variation=ordered)
