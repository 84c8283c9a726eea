"""flask-smorest's blueprint, with faults in a query worded like all others."""

from collections.abc import Callable
from itertools import chain
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar

import flask_smorest
from flask import Request
from marshmallow import Schema, ValidationError
from webargs.flaskparser import FlaskParser

from api.web.errors import ParameterError
from paveplan_io.intake.refusals import listed

ViewT = TypeVar("ViewT", bound=Callable[..., Any])


class _QueryParser(FlaskParser):
    def handle_error(self, error: ValidationError, req: Request, *_: Any, **__: Any) -> NoReturn:
        raise ParameterError(
            {
                name: " ".join([_as_given(name, req), *_flat(messages)])
                for name, messages in error.messages_dict["query"].items()
            }
        )


def _flat(messages: Any) -> list[str]:
    """Those about a repeated parameter come by its place."""
    return list(dict.fromkeys(chain(*messages.values()) if isinstance(messages, dict) else messages))


def _as_given(name: str, req: Request) -> str:
    return f"{name} is {listed(req.args.getlist(name))}." if name in req.args else f"The query has no {name}."


class Blueprint(flask_smorest.Blueprint):  # type: ignore[misc]
    ARGUMENTS_PARSER = _QueryParser()

    if TYPE_CHECKING:  # flask-smorest has no annotations

        def route(self, rule: str, **options: Any) -> Callable[[ViewT], ViewT]: ...

        def arguments(self, schema: type[Schema], *, location: str) -> Callable[[ViewT], ViewT]: ...
