"""Turns every error into RFC 9457 problem details."""

import logging
from collections.abc import Iterable, Mapping
from typing import Any

from flask import Flask, Response, g, request
from werkzeug.exceptions import HTTPException, MethodNotAllowed, NotFound

from paveplan_io.intake.refusals import InputFault, InvalidInputError, UnreadableError, quoted
from paveplan_io.views.encoding import as_json
from worker.errors import (
    IdempotencyConflictError,
    JobNotFoundError,
    PinLimitError,
    QueueFullError,
    StoreUnavailableError,
)

logger = logging.getLogger(__name__)

PROBLEM_JSON = "application/problem+json"
_RETRY_SOON, _RETRY_LATER = {"Retry-After": "2"}, {"Retry-After": "10"}


class ParameterError(ValueError):
    """Faults in the query or the headers, by the parameter's name."""

    def __init__(self, details: Mapping[str, str]) -> None:
        super().__init__(" ".join(details.values()))
        self.details = details


class NoResultError(LookupError):
    def __init__(self, detail: str, *, still_to_come: bool = False) -> None:
        super().__init__(detail)
        self.still_to_come = still_to_come


def install(app: Flask) -> None:
    app.register_error_handler(Exception, _answer)
    app.register_error_handler(HTTPException, _answer)  # In place of flask-smorest's


def _problem(status: int, detail: str, headers: Mapping[str, str] | None = None, **more: Any) -> Response:
    response = Response(status=status, headers=headers, mimetype=PROBLEM_JSON)
    title = response.status.partition(" ")[2].title()
    body = {"type": "about:blank", "title": title, "status": status, "detail": detail}
    response.set_data(as_json(body | more | {"request_id": g.request_id}))
    return response


def _answer(error: Exception) -> Response:
    match error:
        case InvalidInputError():
            return _problem(422, str(error), errors=_listed(error.faults), error_count=error.count)
        case ParameterError():
            return _bad_parameters(error.details)
        case IdempotencyConflictError():
            return _bad_parameters({"Idempotency-Key": str(error)})
        case UnreadableError():
            return _problem(400, str(error))
        case JobNotFoundError():
            return _problem(404, str(error))
        case NoResultError():
            return _problem(409, str(error), _RETRY_SOON if error.still_to_come else None)
        case PinLimitError():
            return _problem(409, str(error))
        case QueueFullError():
            return _problem(429, str(error), _RETRY_LATER)
        case StoreUnavailableError():
            logger.warning("The job store is unavailable", extra={"cause": str(error.__cause__ or error)})
            return _problem(503, str(error), _RETRY_SOON)
        case HTTPException():
            headers = {name: value for name, value in error.get_headers() if name != "Content-Type"}
            return _problem(error.code or 500, _http_detail(error), headers)
    logger.error("Unexpected error", exc_info=error)
    return _problem(500, f"Something went wrong in the service. Its log has the cause, under {g.request_id}.")


def _listed(faults: Iterable[InputFault]) -> list[dict[str, Any]]:
    return [{name: value for name, value in vars(fault).items() if value is not None} for fault in faults]


def _bad_parameters(details: Mapping[str, str]) -> Response:
    errors = [{"pointer": "", "parameter": name, "detail": detail} for name, detail in details.items()]
    return _problem(422, " ".join(details.values()), errors=errors, error_count=len(errors))


def _http_detail(error: HTTPException) -> str:
    if isinstance(error, MethodNotAllowed):
        return (
            f"This route takes {', '.join(sorted(error.valid_methods or ()))}, not {quoted(request.method)}."
        )
    if isinstance(error, NotFound) and error.description == NotFound.description:
        return f"There is nothing at {quoted(request.path)}. The routes are listed at /docs."
    return error.description or error.name
