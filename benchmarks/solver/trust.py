"""The least budget under mixed rules, and plans on budgets just above it."""

import json
from itertools import pairwise
from pathlib import Path

from benchmarks.solver.cases import SHARED_CASES, shared_case
from benchmarks.solver.running import Verdicts, skip, solve_each, table
from benchmarks.solver.solving import Solved
from benchmarks.synthetic import Document

_ABOVE_THE_LEAST = (0.0, 0.001, 0.002, 0.004, 0.007, 0.01, 0.02, 0.04, 0.07, 0.1)
_HOLD = [{"id": "hold", "measure": "average_pci_by_area", "at_least": "current"}]


def verdicts(_: Path | None) -> Verdicts:
    if not (SHARED_CASES / "trust").exists():
        skip("the least budget")
        return
    yield from _mixed()
    yield from _near_the_least()
    yield from _long_plans()


def _solved(label: str, documents: list[Document]) -> list[Solved]:
    runs = [run for run in solve_each(label, documents) if run and not run.faulty_plans]
    if len(runs) < len(documents):
        raise SystemExit(f"{label}: a problem got no plan, or one that breaks a rule")
    return runs


def _mixed() -> Verdicts:
    known = list(map(json.loads, (SHARED_CASES / "trust" / "mixed.jsonl").read_text().splitlines()))
    known.append({"problem": shared_case("trust/least-too-high"), "least_budget": 83_591})
    runs = _solved("mixed.jsonl", [case["problem"] | {"annual_budget": "least"} for case in known])
    least = [case["least_budget"] for case in known]
    over = max((run.amount or 0) / best - 1 for run, best in zip(runs, least, strict=True))
    tight = sum((run.lower_bound or 0) >= 0.98 * best for run, best in zip(runs, least, strict=True))
    table(
        "Mixed rules | Furthest above the proven least budget | Lower bound within 2% | Slowest, seconds",
        [f"{len(runs)} problems | {over:.2%} | {tight} | {max(run.seconds for run in runs):.1f}"],
    )
    yield "mixed: each least budget is within 1%", over <= 0.01
    yield "mixed: nine bounds in ten are within 2%", tight >= 0.9 * len(runs)


def _near_the_least() -> Verdicts:
    near = shared_case("trust/near-least-loss")
    seeds = _solved("near-least-loss", [near | {"solver": {"seed": seed}} for seed in range(3)])
    table(
        "`near-least-loss`, seed | Best average PCI",
        (f"{n} | {run.best_pci:.2f}" for n, run in enumerate(seeds)),
    )
    yield "near-least-loss: 63.0 on every seed", min(run.best_pci for run in seeds) >= 63.0

    town = shared_case("trust/more-money-worse-plan")
    [least] = _solved("town, least", [town | {"annual_budget": "least"}])
    budgets = sorted(
        {town["annual_budget"], *(round((least.amount or 0) * (1 + more)) for more in _ABOVE_THE_LEAST)}
    )
    documents = [
        town | {"annual_budget": budget, "solver": town["solver"] | {"seed": seed}}
        for seed, budget in enumerate(budgets)
    ]
    runs = _solved("town, more money", documents)
    table(
        "The town's budget, each on another seed | Best average PCI | Seconds",
        (
            f"{budget:,} | {run.best_pci:.2f} | {run.seconds:.1f}"
            for budget, run in zip(budgets, runs, strict=True)
        ),
    )
    yield (
        "town: PCI never falls by over 0.1",
        all(more.best_pci >= less.best_pci - 0.1 for less, more in pairwise([least, *runs])),
    )


def _long_plans() -> Verdicts:
    town = shared_case("trust/town-hold") | {"annual_budget": 1_500_000, "targets": []}
    rows = []
    for name, plain in (("somerville", shared_case("somerville")), ("town", town)):
        plain = plain | {"years": 25}
        given, least = _solved(
            f"{name}, 25 years", [plain, plain | {"annual_budget": "least", "targets": _HOLD}]
        )
        rows.append(f"{name} | {given.seconds:.1f} | {least.seconds:.1f} | {least.amount:,.0f}")
        yield f"{name}: a least budget over 25 years in twice the time", least.seconds <= 2 * given.seconds
    table("Over 25 years | Seconds on a budget | Seconds for the least that holds PCI | Budget found", rows)
