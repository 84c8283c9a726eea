"""Networks with budgets alone, beside NSGA-II and the last release."""

import statistics
from pathlib import Path

from benchmarks.solver.cases import CASES, MAIN, ROOT, is_available
from benchmarks.solver.measure import Figures
from benchmarks.solver.running import RELEASE, Verdicts, run, skip, table

_SEEDS = {"paper": 10, "somerville": 10, "minnesota": 3}
_COMPARED = (*MAIN, "eighty_sections")
_ROUNDS = {"paper": 5, "somerville": 5, "minnesota": 5, "regression": 5}  # The machine's speed drifts
# Noise: a share and a number of seconds in time; a share and a number in the gap.
_TIME_NOISE, _GAP_NOISE = (0.1, 0.05), (0.25, 2e-4)


def _targets(cases: dict[str, Figures], paper: dict[str, list[float]]) -> Verdicts:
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


def _beside_the_release(released: Path) -> Verdicts:
    rows = []
    for name in filter(is_available, CASES):
        turns = [
            [Figures(**run("measure", name, "1", "alone", root=root)) for root in (ROOT, released)]
            for _ in range(_ROUNDS.get(name, 1))
        ]
        seconds, before = (
            statistics.median(figures.seconds for figures in side) for side in zip(*turns, strict=True)
        )
        now, then = turns[0]
        rows.append(f"{name} | {seconds / before:.2f} | {then.own_gap:.3%}")
        yield f"{name}: no slower than {RELEASE}", seconds <= before * (1 + _TIME_NOISE[0]) + _TIME_NOISE[1]
        yield f"{name}: no wider a gap", now.own_gap <= then.own_gap * (1 + _GAP_NOISE[0]) + _GAP_NOISE[1]
        if name == "minnesota":
            yield "minnesota: ≤ 400 MB", now.megabytes <= 400
    table(f"Case | Time, as a share of {RELEASE}'s | Own gap on {RELEASE}", rows)


def verdicts(released: Path | None) -> Verdicts:
    paper = run("paper_times")
    cases = {}
    for name in CASES:
        if is_available(name):
            mode = "compare" if name in _COMPARED else "alone"
            cases[name] = Figures(**run("measure", name, str(_SEEDS.get(name, 1)), mode))
        else:
            skip(name)

    table(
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
    table(
        "Case | Default | Swarm off | Seconds, swarm off | NSGA-II in the default's time | Its generations",
        (
            f"{name} | {case.share:.4f} | {case.share_without_swarm:.4f} | {case.seconds_without_swarm:.2f} "
            f"| {case.nsga2_share:.3f} | {case.nsga2_generations}"
            for name, case in cases.items()
            if name in _COMPARED
        ),
    )
    table(
        "Algorithm | Seconds | Share of NSGA-II's time | Hypervolume share",
        (
            f"`{name}` | {time:.3f} | {time / paper['nsga2'][0]:.2f} | {share:.3f}"
            for name, (time, share) in paper.items()
        ),
    )
    yield from _targets(cases, paper)
    if released:
        yield from _beside_the_release(released)
