"""What the lists of jobs and of batches share."""

from difflib import get_close_matches
from itertools import islice
from typing import Any

from flask import Response, request
from marshmallow import Schema

from api.web.responses import json_response
from paveplan_io.intake.refusals import listed, quoted
from paveplan_io.records import JobFilter, Status
from paveplan_io.views.results import View
from solver.errors import Notice

_MOST_WARNINGS = 20


def page_asked_for(query: dict[str, Any]) -> tuple[Status | None, int, int | None, JobFilter]:
    """As the store's lists take it."""
    only = JobFilter(
        name=query.get("name"),
        labels=query.get("label", ()),
        created_after=query.get("created_after"),
        created_before=query.get("created_before"),
        pinned=query.get("pinned"),
    )
    return (
        query.get("status"),
        query["limit"],
        int(query["cursor"]) if query["cursor"].strip() else None,
        only,
    )


def page_response(items: View, next_cursor: int | None, query_schema: type[Schema]) -> Response:
    known = list(query_schema().fields)
    unknown = islice((name for name in request.args if name not in known), _MOST_WARNINGS)
    warnings = [_ignored(name, known) for name in unknown]
    return json_response({**items, "next_cursor": next_cursor and str(next_cursor), "warnings": warnings})


def _ignored(name: str, known: list[str]) -> Notice:
    nearest = get_close_matches(name[:100].lower(), known, n=1)
    remedy = f"Did you mean {quoted(nearest[0])}?" if nearest else f"This list takes {listed(known)}."
    return Notice(
        "unknown-parameter", f"The query parameter {quoted(name)} is unknown, and was ignored. {remedy}"
    )
