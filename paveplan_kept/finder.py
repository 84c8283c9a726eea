"""Serves the table's names on import. Nothing is loaded until an old name is asked for."""

import inspect
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from pkgutil import resolve_name
from types import ModuleType
from typing import Any

from paveplan_kept.table import MODULES, NAMES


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
        if fullname in NAMES and (spec := PathFinder.find_spec(fullname, path)) and spec.origin:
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
        kept = NAMES[module.__name__]
        for name, home in kept.items():
            owner, _, member = name.rpartition(".")
            if owner:
                setattr(getattr(module, owner), member, _KeptMember(home))

        def kept_name(name: str) -> Any:
            if name not in kept:
                raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
            return resolve_name(kept[name])

        vars(module)["__getattr__"] = kept_name


class _KeptMember:
    """Stands in a class for a method, a property or a constant that lives elsewhere."""

    def __init__(self, home: str) -> None:
        self._home = home

    def __get__(self, instance: object, owner: type | None = None) -> Any:
        member = resolve_name(self._home)
        is_descriptor = inspect.isfunction(member) or isinstance(
            member, property | classmethod | staticmethod
        )
        return member.__get__(instance, owner) if is_descriptor else member
