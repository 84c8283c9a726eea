"""Tight budgets, and networks in which a few works fill a year."""

import json
from itertools import pairwise
from pathlib import Path

import numpy as np

from benchmarks.solver.cases import SHARED_CASES, shared_case
from benchmarks.solver.running import Verdicts, skip, solve_each, table
from benchmarks.synthetic import Document

_FLOOR_BUDGETS = [
    *np.linspace(3_276_000, 3_452_000, 6).round(-3),
    *np.linspace(3_490_000, 3_700_000, 6).round(-3),
]
_FLOOR_SEEDS = 3
_MOST_GAPS = {60: 0.017, 150: 0.009}


def verdicts(_: Path | None) -> Verdicts:
    if not (SHARED_CASES / "tight").exists():
        skip("the tight budgets")
        return
    yield from _small()
    yield from _floor()
    yield from _lumpy()


def _small() -> Verdicts:
    known = list(map(json.loads, (SHARED_CASES / "tight" / "small.jsonl").read_text().splitlines()))
    given = solve_each("small.jsonl", [case["problem"] for case in known])
    least = solve_each("small.jsonl, least", [case["problem"] | {"annual_budget": "least"} for case in known])
    short = [case["best_average_pci"] - run.best_pci for case, run in zip(known, given, strict=True) if run]
    over = [
        (run.amount or 0) / case["least_budget"] - 1 for case, run in zip(known, least, strict=True) if run
    ]
    seconds = [max(run.seconds for run in runs if run) for runs in (given, least)]
    table(
        "`small.jsonl` | Solved | Furthest from the proven optimum | Slowest, seconds",
        [
            f"On its own budget | {len(short)} of {len(known)} | {max(short):.3f} PCI | {seconds[0]:.1f}",
            f'With `"least"` | {len(over)} of {len(known)} | {max(over):.2%} more | {seconds[1]:.1f}',
        ],
    )
    yield "small: each has a plan within 0.1 PCI", len(short) == len(known) and max(short) <= 0.1
    yield "small: each least budget is within 1%", len(over) == len(known) and max(over) <= 0.01
    yield (
        "small: each under 10 s, and no plan breaks a rule",
        max(seconds) < 10 and not any(run and run.faulty_plans for run in given + least),
    )


def _floor() -> Verdicts:
    document, pcis = shared_case("tight/somerville-floor"), []
    for seed in range(_FLOOR_SEEDS):
        documents = [
            document | {"annual_budget": budget, "solver": {"seed": seed}} for budget in _FLOOR_BUDGETS
        ]
        pcis.append(
            [
                run.best_pci if run else np.nan
                for run in solve_each(f"the floor, seed {seed}", documents, checked=False)
            ]
        )
    by_budget = np.array(pcis).T
    table(
        "Budget | Best average PCI, lowest seed | Highest seed",
        (
            f"{budget:,.0f} | {row.min():.2f} | {row.max():.2f}"
            for budget, row in zip(_FLOOR_BUDGETS, by_budget, strict=True)
        ),
    )
    yield "floor: always a plan", not np.isnan(by_budget).any()
    yield (
        "floor: PCI never falls by over 0.1",
        all(more.min() >= less.max() - 0.1 for less, more in pairwise(by_budget)),
    )
    yield "floor: 82.4 at 3,452,000", bool(by_budget[_FLOOR_BUDGETS.index(3_452_000)].min() >= 82.4)


def _first_sections(count: int, seed: int) -> Document:
    whole = shared_case("somerville")
    area, own = (
        sum(section["area"] for section in part) for part in (whole["sections"], whole["sections"][:count])
    )
    budget = whole["annual_budget"] * own / area
    return whole | {"sections": whole["sections"][:count], "annual_budget": budget, "solver": {"seed": seed}}


def _lumpy() -> Verdicts:
    runs = {
        count: [
            run
            for run in solve_each(f"{count} sections", [_first_sections(count, seed) for seed in range(3)])
            if run
        ]
        for count in _MOST_GAPS
    }
    table(
        "Somerville's first sections | Own gap, three seeds | Slowest, seconds",
        (
            f"{count} | {', '.join(f'{run.gap:.2%}' for run in own)} | {max(run.seconds for run in own):.1f}"
            for count, own in runs.items()
        ),
    )
    for count, own in runs.items():
        yield (
            f"first {count}: gap ≤ {_MOST_GAPS[count]:.1%}",
            max(run.gap for run in own) <= _MOST_GAPS[count],
        )
