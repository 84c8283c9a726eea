"""Answers in JSON."""

from collections.abc import Mapping
from typing import Any

from flask import Response

from paveplan_io.views.encoding import as_json

POLL_SECONDS = 1


def json_response(body: Any, status: int = 200, headers: Mapping[str, str] | None = None) -> Response:
    return Response(as_json(body), status, headers, mimetype="application/json")


def empty_response() -> Response:
    response = Response(status=204)
    del response.headers["Content-Type"]
    return response


def polled_response(body: Mapping[str, Any], *, finished: bool, status: int = 200) -> Response:
    """A job or a batch, with when to ask again and, if it has just been accepted, where."""
    headers = {} if finished else {"Retry-After": str(POLL_SECONDS)}
    if status == 202:
        headers["Location"] = body["links"]["self"]
    return json_response(body, status, headers)
