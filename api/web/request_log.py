"""Gives each request an id, and one line in the log."""

import logging
import re
import time
import uuid
from contextlib import ExitStack

from flask import Flask, Response, g, request

from worker.logs import log_context

logger = logging.getLogger("api.requests")

_USABLE_ID = re.compile(r"[A-Za-z0-9._:=-]{1,128}")
PROBES = ("/healthz", "/readyz", "/metrics")


def install(app: Flask) -> None:
    app.before_request(_begin)
    app.after_request(_record)
    app.teardown_request(_end)


def note_ids(**ids: str) -> None:
    """Adds `job_id` or `batch_id` to all that is logged for this request from here on."""
    g.log_contexts.enter_context(log_context(**ids))


def leave_unlogged() -> None:
    """For a request that another process has answered and logged."""
    g.unlogged = True


def _begin() -> None:
    offered = request.headers.get("X-Request-ID", "")
    chosen = offered if _USABLE_ID.fullmatch(offered) else uuid.uuid4().hex
    # Kept in the environ, which follows a heavy request to its own process.
    g.request_id = request.environ.setdefault("paveplan.request_id", chosen)
    g.started = request.environ.setdefault("paveplan.started", time.monotonic())
    g.log_contexts = ExitStack()
    note_ids(request_id=g.request_id)


def _record(response: Response) -> Response:
    response.headers["X-Request-ID"] = g.request_id
    if "unlogged" in g:
        return response
    # No header and no query is logged: either could hold a key.
    details = {
        "method": request.method,
        "path": request.path[:200],
        "status": response.status_code,
        "seconds": round(time.monotonic() - g.started, 4),
    }
    routine = request.path in PROBES and response.status_code == 200
    logger.log(logging.DEBUG if routine else logging.INFO, "Request answered", extra=details)
    return response


def _end(_: BaseException | None) -> None:
    if "log_contexts" in g:
        g.log_contexts.close()
