"""Lets the pages of chosen origins call the API from a browser."""

from functools import partial

from flask import Flask, Response, request

from api.web.responses import empty_response

ANY_ORIGIN = "*"

_OF_PREFLIGHT = {
    "Access-Control-Allow-Methods": "GET, POST, PUT, DELETE",
    "Access-Control-Allow-Headers": (
        "Authorization, Content-Encoding, Content-Type, Idempotency-Key, X-Request-ID"
    ),
    "Access-Control-Max-Age": "600",
}
_EXPOSED = "Content-Disposition, Location, Retry-After, X-Request-ID"


def install(app: Flask, origins: tuple[str, ...]) -> None:
    """Before the check for a key, which a browser does not send when it asks permission."""
    if origins:
        app.before_request(partial(_answer_preflight, origins))
        app.after_request(partial(_permit, origins))


def is_permitted(origins: tuple[str, ...]) -> bool:
    return request.origin is not None and (ANY_ORIGIN in origins or request.origin.lower() in origins)


def _answer_preflight(origins: tuple[str, ...]) -> Response | None:
    if not (request.method == "OPTIONS" and request.access_control_request_method and is_permitted(origins)):
        return None
    response = empty_response()
    response.headers.update(_OF_PREFLIGHT)
    return response


def _permit(origins: tuple[str, ...], response: Response) -> Response:
    response.vary.add("Origin")
    if is_permitted(origins):
        response.access_control_allow_origin = request.origin
        response.headers["Access-Control-Expose-Headers"] = _EXPOSED
    return response
