"""Targets, quotas and the least budget, against independent bounds."""

from dataclasses import dataclass
from pathlib import Path

from benchmarks.solver.cases import SHARED_CASES, shared_case
from benchmarks.solver.running import RELEASE, Verdicts, run, skip, solve_each, table
from benchmarks.solver.solving import Solved
from benchmarks.synthetic import Document


@dataclass(frozen=True)
class _Target:
    distance: float
    plain: str  # The case whose time on the release it is held to
    times: float
    megabytes: float = float("inf")


_DISTANCE_NOISE = 0.001
_TARGETS = {
    "somerville-hold": _Target(0.03, "somerville", 5),
    "somerville-plus-five": _Target(0.015, "somerville", 5),
    "somerville-quotas": _Target(0.012, "somerville", 5),
    "minnesota-least": _Target(0.002, "minnesota", 4, 1000),
    "minnesota-districts-share": _Target(0.005, "minnesota", 10, 1500),
}


def _distance(name: str, figures: Solved) -> float:
    known = shared_case(f"policy/{name}.bounds")
    if figures.amount is not None:
        return float(figures.amount / known["bound"] - 1)
    return float(
        (figures.best_residual - known["bound"]) / (known["do_nothing_residual_pci"] - known["bound"])
    )


def _ten_times(document: Document) -> Document:
    sections = [
        section | {"id": f"{section['id']}/{copy}"} for copy in range(10) for section in document["sections"]
    ]
    return document | {"sections": sections}


def verdicts(released: Path | None) -> Verdicts:
    if not (SHARED_CASES / "policy").exists():
        skip("the targets and quotas")
        return
    plain = {
        name: run("measure", name, "3", "alone", root=released)["seconds"]
        for name in ("somerville", "minnesota")
        if released
    }
    rows, earlier, seconds = [], [], {}
    for name, target in _TARGETS.items():
        [figures] = solve_each(name, [shared_case(f"policy/{name}")])
        yield f"{name}: every plan keeps every rule", figures is not None and not figures.faulty_plans
        if figures is None:
            continue
        distance, seconds[name] = _distance(name, figures), figures.seconds
        times = figures.seconds / plain[target.plain] if plain else float("nan")
        rows.append(_row(f"`{name}`", figures, distance, f"{times:.1f} × plain"))
        yield f"{name}: within {target.distance:.1%}", distance <= target.distance
        if released:
            [before] = solve_each(name, [shared_case(f"policy/{name}")], checked=False, root=released)
            assert before is not None
            then = _distance(name, before)
            earlier.append(
                f"`{name}` | {figures.seconds / before.seconds:.2f} | {then:.2%} | {before.gap:.1%}"
            )
            yield f"{name}: no further from its bound than on {RELEASE}", distance <= then + _DISTANCE_NOISE
            yield (
                f"{name}: ≤ {target.times} × plain, and its memory",
                times <= target.times and figures.megabytes <= target.megabytes,
            )
    [large] = solve_each("ten times minnesota-least", [_ten_times(shared_case("policy/minnesota-least"))])
    distance = large.amount / large.lower_bound - 1 if large and large.amount and large.lower_bound else 1.0
    times = large.seconds / seconds.get("minnesota-least", 1e-9) if large else float("inf")
    if large:
        rows.append(_row("`minnesota-least`, ten times over", large, distance, f"{times:.1f} × its own"))
    table("Case | Budget found | Distance from the bound | Plans | Own gap | Seconds | Against | MB", rows)
    if earlier:
        table(f"Case | Time, as a share of {RELEASE}'s | Distance there | Own gap there", earlier)
    yield (
        "ten times minnesota-least: own distance ≤ 0.2%, in ≤ 12 × its time",
        distance <= 0.002 and times <= 12,
    )


def scored_verdicts(_: Path | None) -> Verdicts:
    """Apart from the rest, because the independent scorer takes seconds for each plan of a large network."""
    if not (SHARED_CASES / "policy").exists():
        skip("the independent scorer")
        return
    for name in _TARGETS:
        [figures] = solve_each(name, [shared_case(f"policy/{name}")], scored=True)
        yield (
            f"{name}: every plan passes the independent scorer",
            figures is not None and not figures.faulty_plans,
        )


def _row(name: str, figures: Solved, distance: float, times: str) -> str:
    amount = "" if figures.amount is None else f"{figures.amount:,.0f}"
    quality = f"{amount} | {distance:.2%} | {figures.plans} | {figures.gap:.1%}"
    return f"{name} | {quality} | {figures.seconds:.1f} | {times} | {figures.megabytes}"
