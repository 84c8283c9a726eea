"""Judges `"corridors": "auto"`: `python -m benchmarks.corridors`. Needs ../shared. Exits with 1 on a miss."""

import json
import random
import sys
import time
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any

from benchmarks.inventory import SHARED
from paveplan_io.corridors import find_corridors
from paveplan_io.drafts import draft_problem
from paveplan_io.intake.submission import InventoryFile
from paveplan_io.limits import Limits

_Sections = list[dict[str, Any]]

_HIGHWAY = {"defaults": {"width": 24}, "bad_rows": "skip", "leave_out": {}}
_MILES = {"units": {"length": "mi", "width": "ft"}}
_ANSWERS: dict[str, dict[str, Any]] = {
    "somerville_2012_PCI.csv": {"units": {"length": "ft", "width": "ft"}},
    "ontario_2022.csv": _HIGHWAY | {"units": {"length": "km", "width": "ft"}},
    "oregon_2018.geojson": _HIGHWAY
    | _MILES
    | {"ratings": {"Poor": 35, "Very Poor": 15}, "columns": {"survey_date": None}},
    "massdot_2015.geojson": _HIGHWAY | _MILES | {"pci_scale": 5},
    "mndot_2015_M-Records.xlsx": _HIGHWAY
    | _MILES
    | {"pci_scale": 4.5, "columns": {"pci": "PQI_MRM", "survey_date": None}},
}
_SIZES = (10_000, 100_000)
_MOST_GROWTH = 2.0  # Of the time for each section. Time that went with the square would give 10
_LEAST_AGREEMENT = 0.98


def _drafted(name: str) -> _Sections:
    file = InventoryFile((SHARED / "inventories" / name).read_bytes(), name)
    draft = draft_problem(file, {"inventory": _ANSWERS[name]}, Limits(), include_sections=True)
    if draft.sections is None:
        sys.exit(f"{name} leaves questions: {[each.detail for each in draft.questions]}")
    return draft.sections


def _case(name: str) -> Any:
    return json.loads((SHARED / "cases" / "programme" / f"{name}.json").read_bytes())


def _links(corridors: Iterable[list[str]]) -> set[frozenset[str]]:
    return {frozenset(pair) for corridor in corridors for pair in pairwise(corridor)}


def _timed(sections: _Sections) -> tuple[list[list[str]], float]:
    start = time.process_time()
    return find_corridors(sections), time.process_time() - start


def _one_long_road(count: int, by: str) -> _Sections:
    """The hard case: one name, shuffled, with half the sections reversed and a gap between any two lines."""
    rng, sections = random.Random(1), []
    for place in rng.sample(range(count), count):
        ends = rng.sample([place, place + 1], 2)
        texts = [f"{end / 10:.1f}" if by == "distances" else f"Cross {end} St" for end in ends]
        points = [[end * 5e-4 + rng.uniform(-2e-5, 2e-5), 40.0] for end in ends]
        line = {"geometry": {"type": "LineString", "coordinates": points}}
        where = line if by == "lines" else {"starts_at": texts[0], "ends_at": texts[1]}
        sections.append({"id": str(place), "name": "Long Road", **where})
    return sections


def _real_networks() -> Iterator[tuple[str, bool]]:
    networks = {name: _drafted(name) for name in _ANSWERS} | {"syracuse.json": _case("syracuse")["sections"]}
    listed = {"syracuse.json": "syracuse-projects", "mndot_2015_M-Records.xlsx": "minnesota-projects"}
    for name, sections in networks.items():
        found, seconds = _timed(sections)
        alone, longest = len(sections) - sum(map(len, found)), max(map(len, found), default=0)
        print(
            f"{name}: {len(sections):,} sections, {len(found):,} corridors of up to {longest}, "
            f"{alone:,} alone, {seconds:.2f} s"
        )
        if name in listed:
            ours, theirs = _links(found), _links(_case(listed[name])["corridors"])
            both = len(ours & theirs)
            line = (
                f"Of {len(theirs):,} links in {listed[name]}, {both:,} found, and {len(ours) - both:,} others"
            )
            yield line, both >= _LEAST_AGREEMENT * max(len(ours), len(theirs))


def _growth() -> Iterator[tuple[str, bool]]:
    for by in ("cross streets", "distances", "lines"):
        runs = [_timed(_one_long_road(size, by)) for size in _SIZES]
        small, large = (1e6 * seconds / size for (_, seconds), size in zip(runs, _SIZES, strict=True))
        is_whole = [list(map(len, found)) for found, _ in runs] == [[size] for size in _SIZES]
        line = f"By {by}: {small:.0f} µs a section at {_SIZES[0]:,}, and {large:.0f} at {_SIZES[1]:,}"
        yield line, is_whole and large <= _MOST_GROWTH * small


def main() -> int:
    if not SHARED.exists():
        sys.exit(f"This needs {SHARED}, which is not part of the project.")
    targets = [*_real_networks(), *_growth()]
    for line, met in targets:
        print(f"{line}: {'met' if met else 'MISSED'}")
    return 0 if all(met for _, met in targets) else 1


if __name__ == "__main__":
    sys.exit(main())
