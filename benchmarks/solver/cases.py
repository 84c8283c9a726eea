"""The networks that are measured. The real ones need ../shared."""

import importlib.util
import json
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from types import ModuleType

from benchmarks.synthetic import Document, network
from benchmarks.synthetic_variations import VARIATIONS

ROOT = Path(__file__).resolve().parents[2]
SHARED_CASES = ROOT.parent / "shared" / "cases"


def _read(path: Path) -> Document:
    document: Document = json.loads(path.read_text(encoding="utf-8"))
    return document


@cache
def shared_program(name: str) -> ModuleType:
    spec = importlib.util.spec_from_file_location(name, SHARED_CASES.parent / f"{name}.py")
    assert spec is not None
    assert spec.loader is not None
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    return module


def shared_case(name: str) -> Document:
    document: Document = shared_program("load_case").load_case(SHARED_CASES / f"{name}.json")
    return document


MAIN: dict[str, Callable[[], Document]] = {
    "paper": partial(_read, ROOT / "examples" / "paper.json"),
    "somerville": partial(_read, SHARED_CASES / "somerville.json"),
    "minnesota": partial(_read, SHARED_CASES / "minnesota.json"),
    "synthetic_160000": partial(network, 160_000),
}
CASES = MAIN | {make.__name__: make for make in VARIATIONS}


def is_available(name: str) -> bool:
    return name not in ("somerville", "minnesota") or (SHARED_CASES / f"{name}.json").exists()


def independent_bounds(name: str) -> Document | None:
    path = SHARED_CASES / f"{name}.bounds.json"
    return _read(path) if path.exists() else None
