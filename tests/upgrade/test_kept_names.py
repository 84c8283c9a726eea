"""An old path gives the very object that the new one does."""

import subprocess
import sys
from importlib import import_module
from pkgutil import resolve_name

import pytest

from paveplan_kept.finder import current_path
from paveplan_kept.table import MODULES, NAMES
from tests.shared_data import ROOT
from tests.upgrade.test_public_names import released_names


def test_a_moved_module_is_the_same_object_under_its_old_path():
    moved = [name for name in released_names("b04770c") if current_path(name) != name]
    assert "api.inventory.gis.kml" in moved
    for name in moved:
        module = import_module(name)
        assert module is import_module(current_path(name))
        assert module.__name__ == module.__spec__.name == current_path(name)


def test_a_moved_name_is_the_same_object_in_its_old_module():
    for module, names in NAMES.items():
        for name, home in names.items():
            assert resolve_name(f"{module}:{name}") is resolve_name(home), f"{module}:{name}"


def test_no_old_path_hides_a_file():
    paths = [ROOT / old.replace(".", "/") for old in MODULES]
    assert not [path for path in paths if path.with_suffix(".py").exists() or (path / "__init__.py").exists()]


@pytest.mark.parametrize(
    "program",
    [
        "from api.inventory import schemas, units; import api.views.results as old; old.plan_view",
        "import worker.records; worker.records.Job; from worker.errors import SettingError",
        "from api.inventory import *; from worker.errors import *; InventorySchema, SettingError",
    ],
)
def test_an_old_path_works_as_a_programs_first_import(program):
    done = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def test_what_was_never_there_is_still_missing():
    with pytest.raises(ModuleNotFoundError, match=r"api\.views\.nothing"):
        import_module("api.views.nothing")
    assert not hasattr(import_module("worker.errors"), "Nothing")
