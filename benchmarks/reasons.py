"""Times the reasons on Minnesota: `python -m benchmarks.reasons`. Needs ../shared."""

import statistics
import timeit
from collections.abc import Callable

import orjson

from benchmarks.inventory import SHARED
from paveplan_io.report.reasons import pack_reasons
from paveplan_io.views.explanations import explanation_view, unknown_section
from solver.appraisal import Appraisal
from solver.document import problem_from_document
from solver.explanation import unfunded_needs
from solver.settings import SolverSettings
from solver.solve import solve

RUNS = 5


def main() -> None:
    stored = (SHARED / "cases" / "minnesota.json").read_bytes()
    problem = problem_from_document(orjson.loads(stored))
    result = solve(problem, SolverSettings(seed=1, archive_size=5, iterations=1, swarm_size=5))
    best, compromise = (result.plans[index].works() for index in (-1, result.compromise_index))
    tasks: dict[str, Callable[[], object]] = {
        "One section, from the stored problem": lambda: explanation_view(
            Appraisal(problem_from_document(orjson.loads(stored)), best), 0
        ),
        "The id nearest to an unknown one": lambda: unknown_section(problem.sections, "1234x"),
        "Unfunded needs of the best-condition plan": lambda: unfunded_needs(Appraisal(problem, best)),
        "Unfunded needs of the compromise": lambda: unfunded_needs(Appraisal(problem, compromise)),
        f"Packing for the report, {len(pack_reasons(problem)):,} bytes": lambda: pack_reasons(problem),
    }
    for name, task in tasks.items():
        print(f"{name}: median {statistics.median(timeit.repeat(task, number=1, repeat=RUNS)):.3f} s")


if __name__ == "__main__":
    main()
