"""Serves the table's names on import. Nothing is loaded until an old name is asked for."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

from paveplan_kept.stand_ins import Moved, Renamed, with_old_parameters
from paveplan_kept.table import MODULES, NAMES, OLD_PARAMETERS, RENAMED, WITH_OLD_PARAMETERS


def current_path(module: str) -> str:
    """Where a module is today. It moves with its package, and may have moved more than once."""
    moved = [old for old in MODULES if f"{module}.".startswith(f"{old}.")]
    if not moved:
        return module
    old = max(moved, key=len)
    return current_path(MODULES[old] + module.removeprefix(old))


class KeptNames(MetaPathFinder):
    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if (current := current_path(fullname)) != fullname:
            return ModuleSpec(fullname, _Alias(current)) if find_spec(current) else None
        keeps_names = any(fullname in table for table in (NAMES, RENAMED, WITH_OLD_PARAMETERS))
        if keeps_names and (spec := PathFinder.find_spec(fullname, path)) and spec.origin:
            spec.loader = _WithKeptNames(fullname, spec.origin)
            return spec
        return None


class _Alias(Loader):
    """The old path gives the module itself, so that its classes and its state are not doubled."""

    def __init__(self, current: str) -> None:
        self._current = current

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(self._current)


class _WithKeptNames(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        for name in WITH_OLD_PARAMETERS.get(module.__name__, ()):
            owner, member = _owner(module, name)
            setattr(owner, member, with_old_parameters(getattr(owner, member), OLD_PARAMETERS))
        moved, renamed = NAMES.get(module.__name__, {}), RENAMED.get(module.__name__, {})
        for name, home in (moved | renamed).items():
            if "." in name:
                setattr(*_owner(module, name), Moved(home) if name in moved else Renamed(home))

        whole = [name for name in moved | renamed if "." not in name]
        if hasattr(module, "__all__"):
            vars(module)["__all__"] = [*module.__all__, *whole]

        def kept_name(name: str) -> Any:
            if name == "__all__":  # For `from module import *`
                return [*(each for each in vars(module) if not each.startswith("_")), *whole]
            if name in renamed:
                return getattr(module, renamed[name])
            if name in moved:
                return resolve_name(moved[name])
            raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")

        vars(module)["__getattr__"] = kept_name


def _owner(module: ModuleType, name: str) -> tuple[Any, str]:
    """The module or the class that has `name` or `Class.member`, and the name within it."""
    owner, _, member = name.rpartition(".")
    return getattr(module, owner) if owner else module, member
