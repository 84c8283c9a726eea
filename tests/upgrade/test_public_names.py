"""A program that imports a released version keeps working."""

import importlib
import inspect
import json
from pathlib import Path

import pytest

from tests.upgrade.public_names import members

RELEASES = ("eaa2af5", "b04770c")


def released_names(commit):
    return json.loads((Path(__file__).parent / f"names-{commit}.json").read_bytes())


def takes_every_old_call(function, parameters):
    signature = inspect.signature(function)
    if "arguments" in getattr(function, "_apidoc", {}):  # A view, whose decorator passes it the query
        signature = signature.replace(parameters=list(signature.parameters.values())[1:])
        parameters = parameters.removeprefix("_").removeprefix("query")
    positional, _, named = (part.split() for part in parameters.partition("*"))
    in_order, names = [word.rstrip("=") for word in positional], [word.rstrip("=") for word in named]
    required = [word for word in positional + named if not word.endswith("=")]
    try:
        signature.bind(**{name: name for name in required})
        signature.bind(**{name: name for name in in_order + names})
        signature.bind(*in_order, **{name: name for name in names})
    except TypeError:
        return False
    places = (one.name for one in signature.parameters.values() if one.kind == one.POSITIONAL_OR_KEYWORD)
    return all(new == old for new, old in zip(places, in_order, strict=False))


def breaks(module, names):
    for name, parameters in names.items():
        outer, _, member = name.partition(".")
        value = getattr(module, outer, None)
        if not hasattr(module, outer) or (
            member and not (hasattr(value, member) or member in members(value))
        ):
            yield f"{module.__name__}.{name} is gone"
        elif parameters is not None and not takes_every_old_call(
            getattr(value, member) if member else value, parameters
        ):
            yield f"{module.__name__}.{name} no longer takes ({parameters})"


@pytest.mark.parametrize("commit", RELEASES)
def test_every_released_name_is_there_and_takes_the_calls_that_it_did(commit):
    found = [
        fault
        for name, names in released_names(commit).items()
        for fault in breaks(importlib.import_module(name), names)
    ]
    assert not found, "\n".join(found)


@pytest.mark.parametrize(
    ("function", "compatible"),
    [
        (lambda a, b=0, *, c=0: None, True),
        (lambda a=0, b=0, c=0, d=0: None, True),
        (lambda a, b, *, c=0: None, False),
        (lambda a, b=0: None, False),
        (lambda a, d=0, b=0, *, c=0: None, False),
        (lambda a, *, b=0, c=0: None, False),
        (lambda a, b=0, *, c=0, d: None, False),
        (lambda renamed, b=0, *, c=0: None, False),
    ],
)
def test_the_check_tells_an_addition_from_a_break(function, compatible):
    assert takes_every_old_call(function, "a b= * c=") == compatible
