"""The counterparts of the paper's Figures 5 to 13."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from benchmarks.study.algorithms import COLOURS, GENETIC, LABELS, PAPERS_FOUR
from benchmarks.study.function_tables import evaluations
from benchmarks.study.functions import FUNCTIONS
from benchmarks.study.pavement_tables import METRICS
from benchmarks.study.pavement_trials import CONTENDERS, PavementCase
from benchmarks.study.trials import Record, Trial, records_of, typical
from solver.arrays import Floats
from solver.search.space import Effort

_MARKERS = dict(zip(CONTENDERS, "os^v.", strict=True))


def plot_pavement(case: PavementCase, records: dict[Trial, Record], folder: Path) -> None:
    runs = {algorithm: records_of(records, algorithm=algorithm) for algorithm in CONTENDERS}
    iterations = max(trial.effort.iterations for trial in records)

    figure = Figure(figsize=(11, 6), layout="constrained")
    for axes, metric in zip(figure.subplots(2, 3, sharex=True).flat, METRICS, strict=True):
        _draw_history(axes, runs, metric, iterations)
    figure.supxlabel("Iteration. Lines are medians over the seeds, and bands their middle half.", size=10)
    _save(figure, folder / "study-metrics.png")

    figure = Figure(figsize=(11, 5.5), layout="constrained")
    fronts, times = figure.subplots(1, 2, width_ratios=(3, 1))
    _draw_pavement_fronts(fronts, case, runs)
    _draw_times(times, runs)
    _save(figure, folder / "study-fronts.png")


def plot_functions(records: dict[Trial, Record], folder: Path) -> None:
    efforts = sorted({trial.effort for trial in records}, key=evaluations)
    _plot_function_fronts(records, efforts[0], efforts[-1], folder / "study-functions-unequal.png")
    for effort in efforts:
        _plot_function_fronts(records, effort, effort, folder / f"study-functions-{evaluations(effort)}.png")


def _draw_history(axes: Axes, runs: Mapping[str, list[Record]], metric: str, iterations: int) -> None:
    steps = np.arange(iterations + 1)
    for algorithm, own in runs.items():
        # A run that stops early keeps its last value.
        histories = [np.array([step[metric] for step in run["history"]], dtype=float) for run in own]
        padded = [history.take(steps, mode="clip") for history in histories]
        low, median, high = np.nanpercentile(padded, [25, 50, 75], axis=0)
        axes.fill_between(steps, low, high, color=COLOURS[algorithm], alpha=0.2, linewidth=0)
        axes.plot(steps, median, color=COLOURS[algorithm], label=LABELS[algorithm])
    axes.set_title(METRICS[metric])


def _draw_pavement_fronts(axes: Axes, case: PavementCase, runs: Mapping[str, list[Record]]) -> None:
    def mark(points: Floats, marker: str, size: int, colour: str, label: str | None = None) -> None:
        costs, residuals = (points.reshape(-1, 2) / units).T
        axes.scatter(costs, residuals, size, colour, marker=marker, edgecolors="black", label=label, zorder=3)

    units = np.array([1e3, 1e6])
    axes.plot(*(case.exact_front / units).T, color="black", linewidth=0.8, label="Exact front")
    for algorithm, own in runs.items():
        run, colour = typical(own), COLOURS[algorithm]
        _draw_front(axes, np.array(run["front"]) / units, algorithm)
        mark(np.array(run["compromise"]), "*", 220, colour)
        if algorithm in PAPERS_FOUR:
            mark(case.table_5[LABELS[algorithm]], "D", 60, colour)
    mark(np.empty(0), "*", 220, "white", "Compromise")
    mark(np.empty(0), "D", 60, "white", "Table 5 plan")
    axes.set(xlabel="Cost, thousands", ylabel="Residual PCI, millions", title="Fronts of the median runs")


def _draw_times(axes: Axes, runs: Mapping[str, list[Record]]) -> None:
    for algorithm, own in runs.items():
        seconds = [run["seconds"] for run in own]
        axes.barh(LABELS[algorithm], np.median(seconds), color=COLOURS[algorithm])
        axes.plot(seconds, [LABELS[algorithm]] * len(seconds), "|", color="black")
    axes.invert_yaxis()
    axes.set(xlabel="CPU seconds", title="Median and each run")


def _plot_function_fronts(records: dict[Trial, Record], swarms: Effort, genetic: Effort, path: Path) -> None:
    figure = Figure(figsize=(11, 6), layout="constrained")
    for axes, function in zip(figure.subplots(2, 4).flat, FUNCTIONS, strict=True):
        axes.plot(*function.true_front.T, ".", color="black", markersize=1, label="True front", zorder=3)
        for algorithm in reversed(PAPERS_FOUR):
            effort = genetic if algorithm in GENETIC else swarms
            run = typical(records_of(records, case=function.name, algorithm=algorithm, effort=effort))
            _draw_front(axes, np.array(run["front"]), algorithm)
        axes.set_title(function.name)
    budgets = f"swarms {evaluations(swarms):,}, GAs {evaluations(genetic):,}"
    figure.supxlabel(f"f2 against f1 for the median runs. Evaluations: {budgets}.", size=10)
    _save(figure, path)


def _draw_front(axes: Axes, front: Floats, algorithm: str) -> None:
    axes.plot(*front.T, _MARKERS[algorithm], color=COLOURS[algorithm], markersize=4, label=LABELS[algorithm])


def _save(figure: Figure, path: Path) -> None:
    handles, labels = figure.axes[0].get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside upper center", ncols=len(labels), frameon=False)
    figure.savefig(path, dpi=90)
