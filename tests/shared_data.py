"""Outside data, kept beside the checkout. Tests that need it skip when it is not there."""

import importlib.util
import json
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"


def shared_path(name):
    path = SHARED / name
    if not path.exists():
        pytest.skip(f"needs ../shared/{name}, which is not part of the project")
    return path


def shared_case(name):
    return json.loads(shared_path(f"cases/{name}.json").read_text(encoding="utf-8"))


def example(name):
    return json.loads((ROOT / "examples" / f"{name}.json").read_text(encoding="utf-8"))


def check_plan():
    """The independent scorer: `check_plan().score(document, works)`."""
    spec = importlib.util.spec_from_file_location("check_plan", shared_path("check_plan.py"))
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module
