"""The parts of `openapi.yaml` that several routes share."""

from collections.abc import Callable
from typing import Any, cast

from apispec import APISpec
from marshmallow import Schema

from api.routes.blueprint import Blueprint, ViewT
from api.web.errors import PROBLEM_JSON
from api.web.idempotency import LONGEST_KEY
from paveplan_io.schemas import examples
from paveplan_io.schemas.errors import ErrorSchema
from paveplan_io.schemas.problem import ProblemSchema, UploadSchema
from paveplan_io.schemas.submissions import WhatIfSchema

Part = dict[str, Any]

RETRY_AFTER = {
    "Retry-After": {"description": "Seconds to wait before asking again.", "schema": {"type": "integer"}}
}
LOCATION = {"Location": {"description": "Where to poll.", "schema": {"type": "string"}}}

_ERRORS: dict[int, tuple[str, str]] = {
    400: ("Unreadable", "The body is not JSON, or its `Content-Type` does not say so."),
    401: ("Unauthorized", "The service has API keys, and the request has none of them."),
    403: ("Forbidden", "The service has no API keys, and the `Host` or `Origin` is foreign."),
    404: ("NotFound", "It never existed, is gone, or belongs to another key."),
    408: ("Stalled", "The body stopped arriving. Send it again."),
    409: ("NoResult", "That result is not there, or you have no pin left. With `Retry-After`, ask again."),
    413: ("TooLarge", "The body is past a limit, as sent or unpacked."),
    415: ("UnknownEncoding", "The `Content-Encoding` is not gzip."),
    422: ("Invalid", "The input has faults or is past a limit. `errors` points at each."),
    429: ("QueueFull", "You have too many queued jobs."),
    503: ("Unavailable", "The service is busy or short of space, or Redis is away. It is safe to try again."),
}
OF_BODIES = (400, 408, 413, 415, 422)


def path_parameter(name: str, description: str, **schema: Any) -> Part:
    return {"in": "path", "name": name, "description": description, "schema": schema or {"type": "string"}}


JOB_ID = path_parameter("id", "The job's `id`.")
PLAN_INDEX = path_parameter("index", "The plan's `index` in the archive.", type="integer", minimum=0)
IDEMPOTENCY_KEY = {
    "in": "header",
    "name": "Idempotency-Key",
    "description": "Makes a retry safe: the same key and body give the same job. Another body is 422.",
    "schema": {"type": "string", "maxLength": LONGEST_KEY},
    "example": "",  # Or Postman makes one up, and sends it with every request
}
REQUEST_ID = {
    "in": "header",
    "name": "X-Request-ID",
    "description": "Names this request in the service's log: up to 128 letters, digits and `._:=-`.",
    "schema": {"type": "string"},
    "example": "",
}


def content(description: str, schema: type[Schema], headers: Part | None = None) -> Part:
    answer = {"description": description, "content": {"application/json": {"schema": schema}}}
    return answer | {"headers": headers} if headers else answer


def document(description: str, media_type: str, *others: str) -> Part:
    media = {name: {"schema": {"type": "string"}} for name in (media_type, *others)}
    return {"description": description, "content": media}


def json_body(schema: type[Schema], example: Any) -> Part:
    return {"required": True, "content": {"application/json": {"schema": schema, "example": example}}}


PROBLEM_BODY = {
    "required": True,
    "description": "The problem as JSON, or in a form with an inventory file. Either may name a `base_job`.",
    "content": {
        "application/json": {
            "schema": {"oneOf": [ProblemSchema, WhatIfSchema]},
            "examples": {
                "curves": {"summary": "The life-cycle model, with a budget", "value": examples.CURVES},
                "regression": {"summary": "The published model and algorithm", "value": examples.REGRESSION},
            },
        },
        "multipart/form-data": {
            "schema": UploadSchema,
            "encoding": {"problem": {"contentType": "application/json"}},
        },
    },
}


def operation(
    name: str, answers: dict[int, Part], errors: tuple[int, ...] = (), *, public: bool = False, **more: Any
) -> Callable[[ViewT], ViewT]:
    """Describes a route. Its summary and description come from its docstring."""
    statuses = sorted(errors if public else {*errors, 401, 403, 503})
    if "requestBody" in more:
        # With no optional parameter, openapi-python-client writes a module that cannot be imported.
        more["parameters"] = [*more.get("parameters", ()), REQUEST_ID]
    responses = {**answers, **{status: _ERRORS[status][0] for status in statuses}}
    security: Part = {"security": []} if public else {}
    described = Blueprint.doc(operationId=name, responses=responses, **security, **more)
    return cast(Callable[[ViewT], ViewT], described)


def register_errors(spec: APISpec) -> None:
    for status, (name, description) in _ERRORS.items():
        response: Part = {"description": description, "content": {PROBLEM_JSON: {"schema": ErrorSchema}}}
        spec.components.response(
            name, response | {"headers": RETRY_AFTER} if status in (409, 429, 503) else response
        )
