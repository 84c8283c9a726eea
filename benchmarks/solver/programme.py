"""Projects and keeping to an earlier plan, against independent bounds and against their own."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from benchmarks.solver.cases import SHARED_CASES, shared_case
from benchmarks.solver.running import Verdicts, skip, solve_each, table
from benchmarks.solver.solving import Solved
from benchmarks.synthetic import Document

_FEWEST_PLANS = 20
_FEWEST_IN_A_PROJECT = 2.5  # Sections, in Syracuse
_TENTH_OF_A_MILE = 1408  # Square yards, at 24 feet wide
_LONGEST_CORRIDOR = 500
_TENTHS = 20_000


def _case(name: str) -> Document:
    return shared_case(f"programme/{name}")


def _holding(document: Document) -> Document:
    target = {"id": "hold", "measure": "average_pci", "at_least": "current"}
    return document | {"annual_budget": "least", "targets": [target]}


def _ten_times(document: Document) -> Document:
    sections = [
        {name: value for name, value in section.items() if name != "geometry"}
        | {"id": f"{section['id']}/{copy}"}
        for copy in range(10)
        for section in document["sections"]
    ]
    corridors = [[f"{name}/{copy}" for name in ids] for copy in range(10) for ids in document["corridors"]]
    return document | {
        "sections": sections,
        "corridors": corridors,
        "annual_budget": 10 * document["annual_budget"],
    }


def _in_tenths(document: Document) -> Document:
    """The longest corridors, cut into tenths of a mile whose PCI varies by up to 6 points."""
    by_id = {section["id"]: section for section in document["sections"]}
    area = {
        name: section.get("area") or section["length"] * section["width"] for name, section in by_id.items()
    }
    sections: list[Document] = []
    corridors: list[list[str]] = []
    for ids in sorted(document["corridors"], key=len, reverse=True):
        if len(sections) >= _TENTHS:
            break
        whole = [by_id[name] for name in ids for _ in range(max(1, round(area[name] / _TENTH_OF_A_MILE)))]
        names = [str(number) for number in range(len(sections), len(sections) + len(whole))]
        for name, section in zip(names, whole, strict=True):
            pci = min(100, max(0, section["pci"] + int(name) ** 2 % 1009 % 13 - 6))
            own = {"id": name, "area": _TENTH_OF_A_MILE, "pci": pci}
            sections.append(own | _without(section, *own, "length", "width"))
        corridors += [
            names[first : first + _LONGEST_CORRIDOR] for first in range(0, len(names), _LONGEST_CORRIDOR)
        ]
    budget = document["annual_budget"] * len(sections) * _TENTH_OF_A_MILE / sum(area.values())
    return document | {"sections": sections, "corridors": corridors, "annual_budget": budget}


def _without(document: Document, *fields: str) -> Document:
    return {name: value for name, value in document.items() if name not in fields}


def _plain(document: Document) -> Document:
    treatments = [_without(treatment, "setup_cost") for treatment in document["treatments"]]
    return _without(document, "corridors") | {"treatments": treatments}


@dataclass(frozen=True)
class _Row:
    """`measure` is "miss", "own gap" or "least budget". Its time is held against that of `against`."""

    make: Callable[[], Document]
    measure: str
    most: float
    against: Callable[[], Document]
    times: float
    on_release: bool = True
    megabytes: float = float("inf")


def _syracuse() -> Document:
    return _case("syracuse-projects")


def _replan(name: str, most: float) -> _Row:
    fresh = ("previous_works", "keep_share")
    return _Row(lambda: _case(name), "miss", most, lambda: _without(_case(name), *fresh), 2, on_release=False)


def _projects(
    make: Callable[[], Document], measure: str, most: float, times: float, megabytes: float = float("inf")
) -> _Row:
    return _Row(make, measure, most, lambda: _plain(make()), times, megabytes=megabytes)


_ROWS = {
    "syracuse-projects": _projects(_syracuse, "miss", 0.003, 10, 1000),
    "minnesota-projects": _projects(lambda: _case("minnesota-projects"), "miss", 0.002, 15, 1500),
    "syracuse-projects over 25 years": _projects(lambda: _syracuse() | {"years": 25}, "own gap", 0.02, 12),
    "syracuse-projects on the least budget": _Row(
        lambda: _holding(_syracuse()), "least budget", 0.02, lambda: _plain(_syracuse()), 20
    ),
    "ten times syracuse-projects": _Row(
        lambda: _ten_times(_syracuse()), "own gap", 0.01, _syracuse, 12, on_release=False
    ),
    "minnesota-projects in tenths of a mile": _projects(
        lambda: _in_tenths(_case("minnesota-projects")), "own gap", 0.01, 15, 1500
    ),
    "somerville-replan": _replan("somerville-replan", 0.004),
    "syracuse-replan": _replan("syracuse-replan", 0.003),
}


def _distance(name: str, measure: str, figures: Solved) -> float:
    if measure == "miss":
        known = _case(f"{name}.bounds")
        return float(
            (figures.best_residual - known["bound"]) / (known["do_nothing_residual_pci"] - known["bound"])
        )
    if figures.amount is not None and figures.lower_bound:
        return figures.amount / figures.lower_bound - 1
    return figures.gap


def _seconds(name: str, row: _Row, released: Path | None) -> float | None:
    """Of the problem that the row is held against. None if that needs the release, and there is none."""
    label, documents = f"the yardstick of {name}", [row.against()]
    if not row.on_release:
        [figures] = solve_each(label, documents, checked=False)
    elif released is None:
        return None
    else:
        [figures] = solve_each(label, documents, checked=False, root=released)
    assert figures is not None
    return figures.seconds


def verdicts(released: Path | None) -> Verdicts:
    """That problems without set-ups are no worse and no slower is shown by the part "plain"."""
    if not (SHARED_CASES / "programme").exists():
        skip("projects and previous works")
        return
    lines = []
    for name, row in _ROWS.items():
        [figures] = solve_each(name, [row.make()])
        valid = figures is not None and not figures.faulty_plans and figures.plans >= _FEWEST_PLANS
        yield f"{name}: at least {_FEWEST_PLANS} plans, and each keeps every rule", valid
        if figures is None:
            continue
        distance, seconds = _distance(name, row.measure, figures), _seconds(name, row, released)
        times = figures.seconds / (seconds or float("nan"))
        yield f"{name}: {row.measure} ≤ {row.most:.1%}", distance <= row.most
        if seconds:
            fits = times <= row.times and figures.megabytes <= row.megabytes
            yield f"{name}: ≤ {row.times} × the time, and its memory", fits
        if name == "syracuse-projects":
            grouped = figures.sections_in_a_project >= _FEWEST_IN_A_PROJECT
            yield f"{name}: at least {_FEWEST_IN_A_PROJECT} sections in a project", grouped
        lines.append(
            f"{name} | {distance:.2%} ({row.measure}) | {figures.gap:.2%} | {figures.plans} | "
            f"{figures.sections_in_a_project:.1f} | {figures.seconds:.1f} | {times:.1f} × | "
            f"{figures.megabytes}"
        )
    table("Case | Distance | Own gap | Plans | Sections in a project | Seconds | Against | MB", lines)


def scored_verdicts(_: Path | None) -> Verdicts:
    """Apart from the rest, because the independent scorer takes seconds for each plan of a large network."""
    if not (SHARED_CASES / "programme").exists():
        skip("the independent scorer on projects")
        return
    for name, row in _ROWS.items():
        [figures] = solve_each(name, [row.make()], scored=True)
        yield (
            f"{name}: every plan passes the independent scorer",
            figures is not None and not figures.faulty_plans,
        )
