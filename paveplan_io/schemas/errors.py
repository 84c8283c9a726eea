"""Errors and warnings."""

from marshmallow import Schema

from paveplan_io.schemas.fields import integer, list_of, text


class FaultSchema(Schema):
    """One thing wrong with the input."""

    pointer = text("JSON Pointer into the body; empty for all of it, or for a parameter.", required=True)
    detail = text("What is wrong, and how to mend it.", required=True)
    parameter = text("The query parameter or header at fault.")
    row = integer("In an inventory, as a spreadsheet numbers it.")
    column = text("In an inventory.")


class ErrorSchema(Schema):
    """Problem details, as in RFC 9457."""

    type = text("Always `about:blank`: the status says what kind of error it is.", required=True)
    title = text("The status in words.", required=True)
    status = integer("The HTTP status.", required=True)
    detail = text("What went wrong, and what to do.", required=True)
    request_id = text("Finds the request in the service's log.", required=True)
    errors = list_of(FaultSchema, "With 422: the faults, at most 100.")
    error_count = integer("With 422: how many faults there are in all.")


class WarningSchema(Schema):
    """Legal, but worth a look."""

    code = text("The kind of warning.", required=True)
    detail = text("What was noticed.", required=True)
    pointer = text("JSON Pointer into the problem, if it is about one place.", required=True, allow_none=True)
