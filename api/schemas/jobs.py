"""Jobs and batches, as callers see them."""

from marshmallow import Schema, fields, validate

from api.schemas.errors import WarningSchema
from api.schemas.fields import integer, list_of, nested, number, text
from worker.records import ERROR_TYPES, STATUSES


def _status(description: str, *, required: bool = True) -> fields.String:
    return text(description, required=required, validate=validate.OneOf(STATUSES))


def _time(description: str, *, allow_none: bool = True) -> fields.String:
    return text(description, format="date-time", required=True, allow_none=allow_none)


class ShortYearSchema(Schema):
    """A year whose budget does not cover the floor and the commitments."""

    year = integer("Counted from `start_year`.", required=True)
    budget = number("What the year has.", required=True)
    short_by = number("About how much more it needs.", required=True)


class JobErrorSchema(Schema):
    """Why a job failed."""

    type = text(
        "`infeasible` is proven; `no-feasible-plan-found` is not.",
        required=True,
        validate=validate.OneOf(ERROR_TYPES),
    )
    detail = text("What happened, and what to do.", required=True)
    short_years = list_of(ShortYearSchema, "Where money was the cause.", required=True)


class JobLinksSchema(Schema):
    """Paths on this service."""

    self = text("The job.", required=True)
    problem = text("The problem as it was solved.", required=True)
    archive = text("The choice of plans.", required=True)
    metrics = text("How good they are.", required=True)
    compromise = text("The plan that best balances cost and condition.", required=True)
    baselines = text("Common ways to plan, for comparison.", required=True)
    report = text("One HTML page.", required=True)
    evaluations = text("Takes a plan of your own.", required=True)
    cancel = text("Stops the job.", required=True)
    batch = text("Its batch, if it has one.")


class JobSchema(Schema):
    """One run of the solver."""

    id = text("Given by the service.", required=True)
    name = text("The problem's name.", required=True, allow_none=True)
    status = _status("The last three are final.")
    progress = number("From 0 to 1.", required=True, minimum=0, maximum=1)
    attempts = integer(
        "How often a worker has started it. It starts again if its worker dies.", required=True
    )
    created_at = _time("When it was accepted.", allow_none=False)
    started_at = _time("When a worker took it.")
    finished_at = _time("When it reached its final status.")
    expires_at = _time("When it will be removed. Set when it finishes.")
    warnings = list_of(WarningSchema, "Those of validation, then the solver's.", required=True)
    error = nested(JobErrorSchema, "Set if it failed.", required=True, allow_none=True)
    links = nested(JobLinksSchema, "Where its parts are.", required=True)


class JobPageSchema(Schema):
    """A page of your jobs."""

    jobs = list_of(JobSchema, "Newest first.", required=True)
    next_cursor = text(
        "Send as `cursor` for the next page; null on the last.", required=True, allow_none=True
    )


class JobQuerySchema(Schema):
    status = _status("Only jobs with this status.", required=False)
    limit = integer("The most jobs on a page.", validate=validate.Range(1, 1000), load_default=50)
    cursor = text(
        "The `next_cursor` of the page before; empty for the first.",
        load_default="",
        validate=validate.Regexp(r"^[0-9]{0,15}$", error="Give the next_cursor of the page before."),
    )


class PlanFiguresSchema(Schema):
    """A plan in brief."""

    index = integer("Its place in the job's archive.", required=True)
    cost = number("All spending, discounted to the start.", required=True)
    residual_pci = number("The second objective.", required=True)
    average_pci = number("Over all years, by area and traffic.", required=True)
    backlog = number("In the last year planned.", required=True)


class ComparisonSchema(Schema):
    """One member of a batch. Its plans are null until it has some."""

    id = text("The job's id.", required=True)
    name = text("The problem's name.", required=True, allow_none=True)
    status = _status("The job's status.")
    compromise = nested(PlanFiguresSchema, "The best balance.", required=True, allow_none=True)
    best_condition = nested(
        PlanFiguresSchema, "The best that the budgets allow.", required=True, allow_none=True
    )


class BatchLinksSchema(Schema):
    """Paths on this service."""

    self = text("The batch.", required=True)


class BatchSchema(Schema):
    """Jobs that were submitted together."""

    id = text("Given by the service.", required=True)
    status = _status("Unfinished while any member is; then the worst of their outcomes.")
    created_at = _time("When it was accepted.", allow_none=False)
    jobs = list_of(JobSchema, "In the order submitted, less any that are gone.", required=True)
    comparison = list_of(ComparisonSchema, "The same jobs, side by side.", required=True)
    links = nested(BatchLinksSchema, "Where to poll.", required=True)
