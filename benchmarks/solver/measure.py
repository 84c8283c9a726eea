"""Measures one case. It runs in a process of its own, so that the peak memory is the case's."""

import json
import resource
import statistics
import sys
import time
from dataclasses import asdict, dataclass, replace

import numpy as np

from benchmarks.solver.cases import CASES, independent_bounds
from solver.arrays import Floats
from solver.document import problem_from_document
from solver.encoding import DirectEncoding
from solver.metrics import Yardstick
from solver.pareto import arc_lengths
from solver.problem import Problem
from solver.result import Result
from solver.search.space import Effort
from solver.settings import SolverSettings
from solver.solve import decompose, solve
from solver.watch import StoppedError, Watch


@dataclass(frozen=True)
class Figures:
    """Over the seeds: the median of times and shares, and the worst of the rest."""

    size: str
    seconds: float
    megabytes: int
    plans: int
    widest_step: float
    own_gap: float
    independent_gap: float | None
    share: float
    worst_first_gain: float  # As a share of the best-condition plan's gain over the cheapest
    benefit_cost_gain: float
    share_without_swarm: float | None = None
    seconds_without_swarm: float | None = None
    nsga2_share: float | None = None
    nsga2_generations: int | None = None


def timed(problem: Problem, settings: SolverSettings) -> tuple[float, Result]:
    start = time.process_time()
    result = solve(problem, settings)
    return time.process_time() - start, result


def peak_megabytes() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> (20 if sys.platform == "darwin" else 10)


def _front(result: Result) -> Floats:
    return np.array([(plan.cost, plan.residual_pci) for plan in result.plans])


def _independent_gap(name: str, fronts: list[Floats]) -> float | None:
    known = independent_bounds(name)
    if known is None:
        return None
    attainable = known["do_nothing_residual_pci"] - known["lines"][0]["bound"]
    gaps = [
        (front @ (line["weight"], 1)).min() - line["bound"] for front in fronts for line in known["lines"]
    ]
    return float(max(gaps) / attainable)


def _nsga2_in(seconds: float, problem: Problem, guided: Result) -> tuple[float, int]:
    """Its hypervolume share, and generations done. Its clock starts once the repair is set up."""
    from solver.search.genetic import nsga2  # Only after the guided run's memory is read

    rng = np.random.default_rng(0)
    decomposition = decompose(problem, Watch(), rng)
    decomposition.repair(decomposition.cheapest[None], rng)
    encoding = DirectEncoding(problem, decomposition, Watch(time_limit=seconds))
    front, generations = None, 0
    try:
        for generation in nsga2(encoding, Effort(iterations=10**6), rng):
            front, generations = generation.archive.objectives, generations + 1
    except StoppedError:
        pass
    reference = guided.metrics.reference
    if front is None or reference is None:
        return 0.0, 0
    volume = Yardstick(np.array([reference.ideal, reference.nadir])).measure(front).hypervolume or 0.0
    return volume / reference.hypervolume, generations


def measure(name: str, seeds: int, *, compare: bool) -> Figures:
    problem = problem_from_document(CASES[name]())
    times, results = zip(*(timed(problem, SolverSettings(seed)) for seed in range(seeds)), strict=True)
    megabytes = peak_megabytes()
    seconds, fronts = statistics.median(times), [_front(result) for result in results]
    (_, cheapest), (_, best) = fronts[0][[0, -1]]
    worst_first, benefit_cost = (
        float((cheapest - problem.objectives(results[0].baselines[rule]())[1]) / (cheapest - best))
        for rule in ("worst_first", "benefit_cost")
    )
    figures = Figures(
        size=f"{len(problem.sections):,} × {problem.years}",
        seconds=seconds,
        megabytes=megabytes,
        plans=min(map(len, fronts)),
        widest_step=max(float(np.diff(arc_lengths(front)).max()) for front in fronts),
        own_gap=max(result.metrics.optimality_gap for result in results),
        independent_gap=_independent_gap(name, fronts),
        share=statistics.median(result.metrics.hypervolume_share for result in results),
        worst_first_gain=worst_first,
        benefit_cost_gain=benefit_cost,
    )
    if not compare:
        return figures
    unswarmed = [timed(problem, SolverSettings(seed, iterations=0)) for seed in range(seeds)]
    nsga2_share, nsga2_generations = _nsga2_in(seconds, problem, results[0])
    return replace(
        figures,
        share_without_swarm=statistics.median(
            result.metrics.hypervolume_share or 0.0 for _, result in unswarmed
        ),
        seconds_without_swarm=statistics.median(taken for taken, _ in unswarmed),
        nsga2_share=nsga2_share,
        nsga2_generations=nsga2_generations,
    )


if __name__ == "__main__":
    print(json.dumps(asdict(measure(sys.argv[1], int(sys.argv[2]), compare=sys.argv[3] == "compare"))))
