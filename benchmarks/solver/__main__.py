"""Prints the solver's tables in Markdown, and exits with 1 if a target is missed."""

import json
import subprocess
import sys
from collections.abc import Iterable, Iterator
from typing import Any

from benchmarks.solver.cases import CASES, MAIN, ROOT, is_available
from benchmarks.solver.measure import Figures
from worker.threads import use_one_blas_thread

_SEEDS = {"paper": 10, "somerville": 10, "minnesota": 3}
_COMPARED = (*MAIN, "eighty_sections")


def _run(module: str, *arguments: str) -> Any:
    print(f"Measuring {arguments[0] if arguments else module}", file=sys.stderr)
    command = [sys.executable, "-m", f"benchmarks.solver.{module}", *arguments]
    return json.loads(subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout)


def _table(heading: str, rows: Iterable[str]) -> None:
    print(
        f"\n| {heading} |", "|---" * (heading.count("|") + 1) + "|", *(f"| {row} |" for row in rows), sep="\n"
    )


def _targets(cases: dict[str, Figures], paper: dict[str, list[float]]) -> Iterator[tuple[str, bool]]:
    (published_time, published_share), (guided_time, guided_share), (nsga2_time, _) = paper.values()
    yield "published swarm: share ≥ 0.66", published_share >= 0.66
    yield "published swarm: a fifth of NSGA-II's time", published_time <= nsga2_time / 5
    yield (
        "paper: share ≥ 0.99 in half of NSGA-II's time",
        guided_share >= 0.99 and guided_time < nsga2_time / 2,
    )
    for name, gap, seconds in (("somerville", 0.0075, 5), ("minnesota", 0.001, 45)):
        if case := cases.get(name):
            yield f"{name}: gap ≤ {gap:.2%}", case.independent_gap is not None and case.independent_gap <= gap
            yield f"{name}: ≤ {seconds} s and 1.5 GB", case.seconds <= seconds and case.megabytes <= 1500
            yield f"{name}: 80 plans, steps ≤ 5%", case.plans >= 80 and case.widest_step <= 0.05
            yield f"{name}: beats the baselines", max(case.worst_first_gain, case.benefit_cost_gain) < 1
    largest = cases["synthetic_160000"]
    yield "160,000 sections: gap ≤ 0.1% and ≤ 8 GB", largest.own_gap <= 0.001 and largest.megabytes <= 8000
    if "minnesota" in cases:
        yield "160,000 sections: ≤ 12 × Minnesota's time", largest.seconds <= 12 * cases["minnesota"].seconds


def main() -> int:
    use_one_blas_thread()  # For the processes that measure
    paper = _run("paper_times")
    cases = {}
    for name in CASES:
        if is_available(name):
            mode = "compare" if name in _COMPARED else "alone"
            cases[name] = Figures(**_run("measure", name, str(_SEEDS.get(name, 1)), mode))
        else:
            print(f"Skipping {name}: it needs ../shared, which is not part of the project", file=sys.stderr)

    _table(
        "Case | Sections × years | Seconds | MB | Plans | Widest step | Own gap | Independent gap | "
        "Worst first | Benefit-cost",
        (
            f"{name} | {case.size} | {case.seconds:.2f} | {case.megabytes} | {case.plans} | "
            f"{case.widest_step:.1%} | {case.own_gap:.3%} | "
            f"{'' if case.independent_gap is None else f'{case.independent_gap:.3%}'} | "
            f"{case.worst_first_gain:.0%} | {case.benefit_cost_gain:.1%}"
            for name, case in cases.items()
        ),
    )
    _table(
        "Case | Default | Swarm off | Seconds, swarm off | NSGA-II in the default's time | Its generations",
        (
            f"{name} | {case.share:.4f} | {case.share_without_swarm:.4f} | {case.seconds_without_swarm:.2f} "
            f"| {case.nsga2_share:.3f} | {case.nsga2_generations}"
            for name, case in cases.items()
            if name in _COMPARED
        ),
    )
    _table(
        "Algorithm | Seconds | Share of NSGA-II's time | Hypervolume share",
        (
            f"`{name}` | {time:.3f} | {time / paper['nsga2'][0]:.2f} | {share:.3f}"
            for name, (time, share) in paper.items()
        ),
    )
    verdicts = dict(_targets(cases, paper))
    _table("Target | Met", (f"{target} | {'yes' if met else 'NO'}" for target, met in verdicts.items()))
    return 0 if all(verdicts.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
