"""The test functions in figures."""

from dataclasses import asdict

import numpy as np

from benchmarks.study.algorithms import LABELS
from benchmarks.study.function_trials import CONTENDERS
from benchmarks.study.functions import FUNCTIONS
from benchmarks.study.summaries import spread, table
from benchmarks.study.trials import Record, Trial, records_of
from solver.metrics import Yardstick
from solver.search.space import Effort


def evaluations(effort: Effort) -> int:
    return effort.swarm_size * (effort.iterations + 1)


def measured(records: dict[Trial, Record]) -> dict[Trial, Record]:
    """The records, with the metrics of each one's front added."""
    yardsticks = {function.name: Yardstick(function.true_front) for function in FUNCTIONS}

    def measure(yardstick: Yardstick, record: Record) -> Record:
        metrics = asdict(yardstick.measure(np.array(record["front"])))
        return {**record, **metrics, "hypervolume_share": metrics["hypervolume"] / yardstick.own_hypervolume}

    return {trial: measure(yardsticks[trial.case], record) for trial, record in records.items()}


def function_tables(records: dict[Trial, Record]) -> list[str]:
    return [
        _table(records, "Hypervolume share ↑", "hypervolume_share", 1, ".3f"),
        _table(records, "IGD × 1000 ↓", "inverted_generational_distance", 1000, ".2f"),
        _table(records, "Diversity Δ ↓", "diversity", 1, ".2f"),
    ]


def _table(records: dict[Trial, Record], title: str, metric: str, scale: int, form: str) -> str:
    def cell(case: str, effort: Effort, algorithm: str) -> str:
        runs = records_of(records, case=case, effort=effort, algorithm=algorithm)
        return spread((scale * run[metric] for run in runs if run[metric] is not None), form)

    rows = (
        [case, f"{evaluations(effort):,}", *(cell(case, effort, algorithm) for algorithm in CONTENDERS)]
        for case, effort in dict.fromkeys((trial.case, trial.effort) for trial in records)
    )
    return table(title, ["Function", "Evaluations", *(LABELS[algorithm] for algorithm in CONTENDERS)], rows)
