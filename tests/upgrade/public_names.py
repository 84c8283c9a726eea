"""Lists the public names of the Paveplan that is installed, with their parameters.

    python -P tests/upgrade/public_names.py > tests/upgrade/names-COMMIT.json

Run it when a version is released. The file of a released version is never written again.
"""

import ast
import importlib
import inspect
import json
import pkgutil
from importlib.util import find_spec
from inspect import Parameter

PACKAGES = ("api", "paveplan", "paveplan_io", "paveplan_kept", "solver", "worker")


def public_names():
    """By module and then by name. Whatever cannot be called has None for its parameters."""
    listing = {}
    for package in map(importlib.import_module, filter(find_spec, PACKAGES)):
        inner = (found.name for found in pkgutil.walk_packages(package.__path__, f"{package.__name__}."))
        for name in (package.__name__, *inner):
            if not name.endswith("__main__"):
                listing[name] = dict(_entries(importlib.import_module(name)))
    return listing


def members(cls):
    """Those of our own classes, inherited ones too. A field with no default is only an annotation."""
    ours = [base for base in cls.__mro__ if base.__module__.partition(".")[0] in PACKAGES]
    names = {name for base in ours for name in (*vars(base), *inspect.get_annotations(base))}
    return sorted(name for name in names | set(getattr(cls, "_declared_fields", ())) if _public(name))


def _entries(module):
    for name in sorted({*_defined(module), *getattr(module, "__all__", ())}):
        value = getattr(module, name)
        yield name, _parameters(value)
        if inspect.isclass(value):
            for member in members(value):
                yield f"{name}.{member}", _parameters(getattr(value, member, None))


def _defined(module):
    for statement in ast.parse(inspect.getsource(module)).body:
        if isinstance(statement, ast.FunctionDef | ast.ClassDef):
            names = [statement.name]
        elif isinstance(statement, ast.Assign | ast.AnnAssign):
            parts = (part for part in ast.walk(statement) if isinstance(part, ast.Name))
            targets = {part.id for part in parts if isinstance(part.ctx, ast.Store)}
            names = targets & vars(module).keys()  # Not a comprehension's variables
        else:
            continue
        yield from filter(_public, names)


def _parameters(value):
    """Such as "owner limit= * prefix=": `=` marks a default, and those after `*` must be named."""
    if not getattr(value, "__module__", "").startswith(PACKAGES) or not (
        inspect.isroutine(value) or inspect.isclass(value)
    ):
        return None
    try:
        parameters = inspect.signature(value).parameters.values()
    except (TypeError, ValueError):  # An exception with no constructor of its own, for one
        return None

    def words(kind):
        return [one.name + "=" * (one.default is not one.empty) for one in parameters if one.kind == kind]

    named = words(Parameter.KEYWORD_ONLY)
    return " ".join([*words(Parameter.POSITIONAL_OR_KEYWORD), *(["*", *named] if named else [])])


def _public(name):
    return not name.startswith("_")


if __name__ == "__main__":
    print(json.dumps(public_names(), indent=1))
