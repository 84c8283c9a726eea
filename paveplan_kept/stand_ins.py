"""What stands in for a released member or parameter."""

import inspect
from collections.abc import Callable, Mapping
from functools import wraps
from pkgutil import resolve_name
from typing import Any


class Moved:
    """A method, a property or a constant that lives elsewhere."""

    def __init__(self, home: str) -> None:
        self._home = home

    def __get__(self, instance: object, owner: type | None = None) -> Any:
        member = resolve_name(self._home)
        is_descriptor = inspect.isfunction(member) or isinstance(
            member, property | classmethod | staticmethod
        )
        return member.__get__(instance, owner) if is_descriptor else member


class Renamed:
    """A member that has another name in the same class."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __get__(self, instance: object, owner: type | None = None) -> Any:
        # A field has no value in its class.
        return getattr(owner, self._name, self) if instance is None else getattr(instance, self._name)

    def __set__(self, instance: object, value: Any) -> None:
        setattr(instance, self._name, value)


def with_old_parameters(function: Callable[..., Any], old_names: Mapping[str, str]) -> Callable[..., Any]:
    """It takes either name of a parameter. Its signature stays as it was released."""
    signature = inspect.signature(function)
    renamed = {old_names[name]: name for name in signature.parameters if name in old_names}

    @wraps(function)
    def either(*positional: Any, **named: Any) -> Any:
        for old in renamed.keys() & named:
            named[renamed[old]] = named.pop(old)
        return function(*positional, **named)

    released = [one.replace(name=old_names.get(name, name)) for name, one in signature.parameters.items()]
    vars(either)["__signature__"] = signature.replace(parameters=released)
    return either
