"""A batch's report, and its figures."""

from marshmallow import Schema, validate

from paveplan_io.schemas.errors import WarningSchema
from paveplan_io.schemas.fields import flag, integer, list_of, nested, number, text
from paveplan_io.schemas.jobs import JobErrorSchema, scenario_field, status_field
from paveplan_io.schemas.overview import ConditionSchema, DeclineSchema
from paveplan_io.schemas.plans import YearSchema
from paveplan_io.schemas.results import BudgetNeededSchema


class BatchReportQuerySchema(Schema):
    links = text(
        "Where a scenario's name leads: to its job's report on this service, or to `report.html` in its "
        "`folder` beside the saved page.",
        validate=validate.OneOf(["jobs", "folders"]),
        load_default="jobs",
    )


class ForecastSchema(Schema):
    """Where one plan takes the network."""

    spend = number("The sum of all years, each in its own money.", required=True)
    cost = number("All spending, discounted to the start.", required=True)
    share_untreated = number(
        "The share of the area that gets no work in the programme's years.", required=True
    )
    years = list_of(YearSchema, "Each planned year.", required=True)
    programme_years = integer("How many of them are the programme. The rest are an outlook.", required=True)
    share_very_poor = number("Of the area, below PCI 25 in the programme's last year.", required=True)
    declining = list_of(DeclineSchema, "The classes whose PCI is then below today's.", required=True)
    backlog_in_todays_money = number("Of the programme's last year.", required=True)


class ScenarioSchema(Schema):
    """One member of a batch, and the plan of it that is compared."""

    id = text("The job's id. Null if `paveplan scenarios` ran it locally.", required=True, allow_none=True)
    scenario = scenario_field()
    title = text("What the report calls it.", required=True)
    folder = text("Where `paveplan scenarios` writes its files.", required=True)
    status = status_field("The job's final status.")
    finding = text("What it costs and achieves, or why it has no plan, in words.", required=True)
    error = nested(JobErrorSchema, "Set if it failed.", required=True, allow_none=True)
    currency = text("As the problem names it.", required=True, allow_none=True)
    budget = list_of(
        number("In that year's money."),
        "For each year, as given or as found for `least`. Null if there is none.",
        required=True,
        allow_none=True,
    )
    budget_needed = nested(
        BudgetNeededSchema,
        "The budget found for `least`, or the one that would do for a scenario that failed.",
        required=True,
        allow_none=True,
    )
    today = nested(ConditionSchema, "The condition at the start.", required=True)
    plan_index = integer(
        "The recommended plan; for `needs`, the best-condition plan. Null if there is no plan.",
        required=True,
        allow_none=True,
    )
    forecast = nested(ForecastSchema, "Of that plan.", required=True, allow_none=True)
    illustrative = flag("Whether some of its prices are still a draft's placeholders.", required=True)


class BatchSummarySchema(Schema):
    """The members of a finished batch, side by side."""

    name = text("The name in `base`.", required=True, allow_none=True)
    preset = text("The preset, if one was asked for.", required=True, allow_none=True)
    headline = text("The report's first sentences.", required=True)
    warnings = list_of(WarningSchema, "What the preset left out or changed, and why.", required=True)
    scenarios = list_of(ScenarioSchema, "In the order submitted.", required=True)
    do_nothing = nested(ForecastSchema, "The first member with only its committed work.", required=True)
