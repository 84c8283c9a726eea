"""Registers the routes, and describes them. `python -m api.openapi` rewrites `openapi.yaml`."""

from pathlib import Path

from apispec import APISpec
from flask import Flask
from flask_smorest import Api

from api.routes import batches, drafts, explanations, jobs, operations, results, rolling, validations
from api.routes.description import register_errors
from api.web import swagger
from paveplan_io.schemas.errors import ErrorSchema
from paveplan_io.schemas.generation import OPENAPI_VERSION, SchemaPlugin, as_yaml

_INTRODUCTION = """\
Plans pavement maintenance over many years, and proves how near to optimal the plans are.

1. `POST /v1/jobs` with a problem. The examples run as they are.
2. Poll `GET /v1/jobs/{id}` until its `status` is `succeeded`.
3. Fetch `/recommended` for one plan, `/archive` for the choice of plans, or `/report` for a page to show.

Errors are RFC 9457 problem details. Requests and responses may be gzipped.
Every response carries an `X-Request-ID`.
"""
_API_KEY = {
    "type": "http",
    "scheme": "bearer",
    "description": "One of `PAVEPLAN_API_KEYS`. A service that has no keys needs none.",
}


class _Api(Api):  # type: ignore[misc]
    DEFAULT_ERROR_RESPONSE_NAME = None  # Each route lists its own errors
    ERROR_SCHEMA = ErrorSchema


def register_routes(app: Flask) -> APISpec:
    options = {
        "title": "Paveplan",
        "version": "1",
        "openapi_version": OPENAPI_VERSION,
        "marshmallow_plugin": SchemaPlugin(),
        "info": {"description": _INTRODUCTION},
        "servers": [{"url": "/", "description": "The service that this file came from."}],
        "security": [{"ApiKey": []}, {}],
    }
    api = _Api(app, spec_kwargs=options)
    spec: APISpec = api.spec
    spec.components.security_scheme("ApiKey", _API_KEY)
    register_errors(spec)
    for routes in (jobs, results, explanations, rolling, validations, drafts, batches, operations):
        api.register_blueprint(routes.blueprint)
    swagger.install(app)
    return spec


def openapi_yaml() -> str:
    return as_yaml(register_routes(Flask(__name__)))


if __name__ == "__main__":
    Path("openapi.yaml").write_text(openapi_yaml(), encoding="utf-8", newline="\n")
