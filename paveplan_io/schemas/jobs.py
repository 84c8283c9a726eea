"""Jobs and batches, as callers see them."""

import re
from datetime import UTC, datetime
from typing import Any

from marshmallow import Schema, ValidationError, fields, validate

from paveplan_io.records import ERROR_TYPES, STATUSES
from paveplan_io.scenario_kinds import KINDS
from paveplan_io.schemas.errors import WarningSchema
from paveplan_io.schemas.fields import flag, integer, list_of, mapping_of, nested, number, raw, text
from paveplan_io.schemas.results import BudgetNeededSchema


def status_field(description: str, *, required: bool = True) -> fields.String:
    return text(description, required=required, validate=validate.OneOf(STATUSES))


def _time(description: str, *, allow_none: bool = True) -> fields.String:
    return text(description, format="date-time", required=True, allow_none=allow_none)


def scenario_field() -> fields.String:
    keys = ", ".join(f"`{kind.key}`" for kind in KINDS)
    return text(f"In a preset, one of {keys}. Otherwise null.", required=True, allow_none=True)


def next_cursor_field() -> fields.String:
    return text("Send as `cursor` for the next page; null on the last.", required=True, allow_none=True)


def _query_warnings() -> fields.List[Any]:
    return list_of(WarningSchema, "One for each query parameter that was not understood.", required=True)


class _Moment(fields.String):
    """A time in a query. With no offset it is in UTC, and a date alone is that day's start."""

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Any:
        try:  # An offset's + that was not percent-encoded arrives as a space
            moment = datetime.fromisoformat(re.sub(r"(:[\d.]+) (?=[\d:]+$)", r"\1+", value.strip().upper()))
        except ValueError:
            raise ValidationError(
                "Give a date or a time, such as 2027-03-01 or 2027-03-01T09:30:00Z."
            ) from None
        return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


def _moment(side: str) -> _Moment:
    description = f"Only those accepted {side} this time. A date alone is that day's start, in UTC."
    return _Moment(metadata={"description": description, "examples": ["2027-03-01T09:30:00Z"]})


class ShortYearSchema(Schema):
    """A year whose budget does not cover the floor and the commitments."""

    year = integer("Counted from `start_year`.", required=True)
    budget = number("What the year has.", required=True)
    short_by = number("About how much more it needs.", required=True)


class UnmetRuleSchema(Schema):
    """A rule that stands in the way, for one group of sections."""

    id = text("A target's or quota's `id`, `min_pci` for the floor, or `committed`.", required=True)
    years = list_of(integer("Counted from `start_year`."), "The years in which it is not met.", required=True)
    group = text("The value of the rule's `for_each` tag, if it has one.", required=True, allow_none=True)
    limits = list_of(
        number("A limit."),
        "What the rule asks in each of `years`. A quota for the whole plan has one limit.",
        required=True,
    )
    reachable = list_of(
        number("A value."),
        "Beside `limits`, what can be reached with unlimited money. Empty if more money would meet the rule.",
        required=True,
    )


class JobErrorSchema(Schema):
    """Why a job failed."""

    type = text(
        "`infeasible` is proven; `no-feasible-plan-found` is not.",
        required=True,
        validate=validate.OneOf(ERROR_TYPES),
    )
    detail = text("What happened, and what to do.", required=True)
    short_years = list_of(ShortYearSchema, "Where money was the cause.", required=True)
    rules = list_of(UnmetRuleSchema, "The rules that cannot be met.", required=True)
    budget_needed = nested(
        BudgetNeededSchema, "The budget that would do. Null if none would.", required=True, allow_none=True
    )
    dropped_plans = integer("Plans that were found, but failed the final check.", required=True)


class JobLinksSchema(Schema):
    """Paths on this service."""

    self = text("The job.", required=True)
    problem = text("The problem as it was solved.", required=True)
    archive = text("The choice of plans.", required=True)
    metrics = text("How good they are.", required=True)
    recommended = text("The plan to fund.", required=True)
    compromise = text("The plan that best balances cost and condition.", required=True)
    baselines = text("Common ways to plan, for comparison.", required=True)
    report = text("One HTML page.", required=True)
    evaluations = text("Takes a plan of your own.", required=True)
    cancel = text("Stops the job.", required=True)
    batch = text("Its batch, if it has one.")


class PlanFiguresSchema(Schema):
    """A plan in brief."""

    index = integer("Its place in the job's archive.", required=True)
    cost = number("All spending, discounted to the start.", required=True)
    residual_pci = number("The second objective.", required=True)
    average_pci = number("Over all years, by area and traffic.", required=True)
    backlog = number("In the last year planned.", required=True)


class OutlineSchema(Schema):
    """A problem in brief."""

    annual_budget = raw(
        "The first year's, `least`, or null for none.", type=["number", "string", "null"], required=True
    )
    currency = text("As in the problem.", required=True, allow_none=True)
    start_year = integer("The first year.", required=True)
    years = integer("Years planned.", required=True)
    programme_years = integer("How many of them are the programme.", required=True)
    sections = integer("How many sections it has.", required=True)


class ProgrammeFiguresSchema(Schema):
    """The recommended plan over the years of its programme."""

    last_year = integer("The programme's last year.", required=True)
    spend = number("The sum of those years, each in its own money.", required=True)
    pci_today = number("By area, before any work.", required=True)
    pci_at_end = number("By area, in `last_year`.", required=True)


class OutcomeSchema(Schema):
    """A result in brief. A job that an earlier release solved may lack a part."""

    recommended = nested(PlanFiguresSchema, "The plan to fund.", required=True, allow_none=True)
    budget_needed = nested(
        BudgetNeededSchema, "The budget found for `least`.", required=True, allow_none=True
    )
    programme = nested(ProgrammeFiguresSchema, "What that plan does.", required=True, allow_none=True)


class JobSchema(Schema):
    """One run of the solver."""

    id = text("Given by the service.", required=True)
    name = text("The problem's name.", required=True, allow_none=True)
    status = status_field("The last three are final.")
    progress = number("From 0 to 1.", required=True, minimum=0, maximum=1)
    attempts = integer(
        "How often a worker has started it. It starts again if its worker dies.", required=True
    )
    created_at = _time("When it was accepted.", allow_none=False)
    started_at = _time("When a worker took it.")
    finished_at = _time("When it reached its final status.")
    expires_at = _time("When it will be removed. Set when it finishes, unless it is pinned.")
    warnings = list_of(WarningSchema, "Those of validation, then the solver's.", required=True)
    error = nested(JobErrorSchema, "Set if it failed.", required=True, allow_none=True)
    links = nested(JobLinksSchema, "Where its parts are.", required=True)
    labels = mapping_of(text("A value."), "Text by name, as submitted.", required=True)
    pinned = flag("A pinned job does not expire.", required=True)
    pinned_plan = integer("The plan named when it was pinned, if any.", required=True, allow_none=True)
    outline = nested(
        OutlineSchema, "Null for a job that an earlier release stored.", required=True, allow_none=True
    )
    mapping = raw(
        "The `inventory` field with which its sections were read, if they came from a file.",
        type=["object", "null"],
        required=True,
    )
    outcome = nested(OutcomeSchema, "Null until it has its plans.", required=True, allow_none=True)


class JobPageSchema(Schema):
    """A page of your jobs."""

    jobs = list_of(JobSchema, "Newest first.", required=True)
    next_cursor = next_cursor_field()
    warnings = _query_warnings()


class _ListQuerySchema(Schema):
    cursor = text(
        "The `next_cursor` of the page before; empty for the first.",
        load_default="",
        validate=validate.Regexp(r"^[0-9]{0,15}$", error="Give the next_cursor of the page before."),
    )
    name = text("Only those with exactly this name.")
    created_after = _moment("after")
    created_before = _moment("before")


class JobQuerySchema(_ListQuerySchema):
    status = status_field("Only jobs with this status.", required=False)
    limit = integer("The most jobs on a page.", validate=validate.Range(1, 1000), load_default=50)
    label = list_of(
        text("A label.", validate=validate.Regexp(".+:", error="Write it as key:value, such as ward:3.")),
        "Only jobs with this label, written as `key:value`. Repeat it to ask for several at once.",
    )
    pinned = flag("Only jobs that are pinned, or only those that are not.")


class PinQuerySchema(Schema):
    plan = integer("The `index` of the plan that was adopted.", validate=validate.Range(min=0))


class BatchQuerySchema(_ListQuerySchema):
    status = status_field("Only batches with this status.", required=False)
    limit = integer("The most batches on a page.", validate=validate.Range(1, 100), load_default=20)


class ComparisonSchema(Schema):
    """One member of a batch. Its plans are null until it has some."""

    id = text("The job's id.", required=True)
    name = text("The problem's name.", required=True, allow_none=True)
    status = status_field("The job's status.")
    compromise = nested(PlanFiguresSchema, "The best balance.", required=True, allow_none=True)
    best_condition = nested(
        PlanFiguresSchema, "The best that the budgets allow.", required=True, allow_none=True
    )
    recommended = nested(
        PlanFiguresSchema,
        "The plan to fund. For the scenario `needs`, read `best_condition` instead.",
        required=True,
        allow_none=True,
    )
    budget_needed = nested(
        BudgetNeededSchema,
        "The budget found for `least`, or the one that would do for a job that failed.",
        required=True,
        allow_none=True,
    )
    scenario = scenario_field()


class BatchLinksSchema(Schema):
    """Paths on this service."""

    self = text("The batch.", required=True)
    report = text("One HTML page that compares the members.", required=True)
    summary = text("The figures of that page, as JSON.", required=True)
    cancel = text("Stops every member.", required=True)


class BatchSchema(Schema):
    """Jobs that were submitted together."""

    id = text("Given by the service.", required=True)
    name = text("As submitted, or else the name in `base`.", required=True, allow_none=True)
    preset = text("The preset, if one was asked for.", required=True, allow_none=True)
    status = status_field("Unfinished while any member is; then the worst of their outcomes.")
    progress = number("The members' average, from 0 to 1.", required=True, minimum=0, maximum=1)
    warnings = list_of(WarningSchema, "What the preset left out or changed, and why.", required=True)
    created_at = _time("When it was accepted.", allow_none=False)
    jobs = list_of(JobSchema, "In the order submitted, less any that are gone.", required=True)
    comparison = list_of(ComparisonSchema, "The same jobs, side by side.", required=True)
    links = nested(BatchLinksSchema, "Where its parts are.", required=True)


class BatchPageSchema(Schema):
    """A page of your batches."""

    batches = list_of(BatchSchema, "Newest first.", required=True)
    next_cursor = next_cursor_field()
    warnings = _query_warnings()
