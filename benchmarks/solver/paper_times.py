"""The paper's case at 100 × 100: both swarms beside pymoo's NSGA-II, taking turns in one process."""

import json
import statistics

from benchmarks.solver.cases import CASES
from benchmarks.solver.measure import timed
from solver.document import problem_from_document
from solver.settings import SolverSettings

ALGORITHMS = ("dbb-mopso", "guided-dbb-mopso", "nsga2")
SEEDS = 10


def medians() -> dict[str, tuple[float, float]]:
    """Seconds and hypervolume share."""
    problem = problem_from_document(CASES["paper"]())
    runs = [
        [timed(problem, SolverSettings(seed, algorithm)) for algorithm in ALGORITHMS] for seed in range(SEEDS)
    ]
    return {
        algorithm: (
            statistics.median(seconds for seconds, _ in own),
            statistics.median(result.metrics.hypervolume_share or 0.0 for _, result in own),
        )
        for algorithm, *own in zip(ALGORITHMS, *runs, strict=True)
    }


if __name__ == "__main__":
    print(json.dumps(medians()))
