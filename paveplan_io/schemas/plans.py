"""A plan in a planner's terms."""

from marshmallow import Schema, fields, validate

from paveplan_io.schemas.fields import flag, integer, list_of, mapping_of, nested, number, text
from paveplan_io.schemas.overview import OverviewSchema
from paveplan_io.schemas.programme import ChangeSchema, ChangesSummarySchema, ProjectSchema
from paveplan_io.schemas.results import ScoreSchema
from solver.evaluation import RULES
from solver.policy import QUOTA_MEASURES, TARGET_MEASURES


class YearSchema(Schema):
    """One year of a plan. Money is that year's; PCI is taken after that year's work."""

    year = integer("Counted from `start_year`.", required=True)
    spend = number("The cost of the year's work.", required=True)
    budget = number(
        "The year's own, without `carried_in`. Null where there is none.", required=True, allow_none=True
    )
    spend_by_treatment = mapping_of(fields.Float(), "By the treatment's `id`.", required=True)
    average_pci = number(
        "By area, traffic and `family_weights`; null in a year with no traffic.",
        required=True,
        allow_none=True,
    )
    average_pci_by_area = number("By area alone.", required=True)
    share_good = number("Of the area, at or above the `good` of `condition_bands`.", required=True)
    share_fair = number("Of the area, neither good nor poor.", required=True)
    share_poor = number("Of the area, below the `poor` of `condition_bands`.", required=True)
    backlog = number(
        "What it would cost to make every section good, or as near as one work can.", required=True
    )
    carbon = number("Of the year's work, in kg CO2e.", required=True)
    carried_in = number("What earlier years left unspent, under `carry_over`; otherwise 0.", required=True)


class RuleOutcomeSchema(Schema):
    """What a plan reaches against one target or quota, for one group of sections and one period."""

    id = text("The rule's `id`.", required=True)
    kind = text("Which list it is from.", required=True, validate=validate.OneOf(["target", "quota"]))
    measure = text(
        "What is measured.", required=True, validate=validate.OneOf([*TARGET_MEASURES, *QUOTA_MEASURES])
    )
    group = text("The value of the rule's `for_each` tag, if it has one.", required=True, allow_none=True)
    from_year = integer("The period's first year.", required=True)
    to_year = integer("Its last: the same year, unless the quota is per plan.", required=True)
    value = number("Null for a share of spending where nothing is spent.", required=True, allow_none=True)
    at_least = number("The lower limit, with `current` worked out.", required=True, allow_none=True)
    at_most = number("The upper limit, likewise.", required=True, allow_none=True)
    met = flag("Whether the value keeps to its limits.", required=True)
    below = number("The target's own `below`, if it has one.", required=True, allow_none=True)


class WorkSchema(Schema):
    """One treatment on one section in one year."""

    section = text("The section's `id`.", required=True)
    year = integer("Counted from `start_year`.", required=True)
    treatment = text("The treatment's `id`.", required=True)
    spend = number("In that year's money.", required=True)
    pci_before = number("Without this work.", required=True)
    pci_after = number("With it.", required=True)
    project = text(
        "Its project's `id`; null for committed work with a `cost`.", required=True, allow_none=True
    )
    setup_cost = number(
        "The part of `spend` that is set-up. A project's first section pays it.", required=True
    )


class SectionConditionSchema(Schema):
    """One section through the years."""

    section = text("The section's `id`.", required=True)
    pci = list_of(fields.Float(), "After each year's work, from `start_year`, tail included.", required=True)


class PlanSchema(ScoreSchema):
    """What to do where and when, and what comes of it."""

    index = integer("Its place in the archive; null if it is not from there.", required=True, allow_none=True)
    years = list_of(YearSchema, "The planned years.", required=True)
    works = list_of(WorkSchema, "Real work only, by year.", required=True)
    carbon = number("Of all its work, in kg CO2e.", required=True)
    rules = list_of(RuleOutcomeSchema, "One for each target and quota, group and period.", required=True)
    overview = nested(
        OverviewSchema,
        "Where the network starts, what gets no work, and what each ward or class gets.",
        required=True,
    )
    sections = list_of(SectionConditionSchema, "Only with `include=sections`.")
    projects = list_of(ProjectSchema, "The works as they are put out to bid, by year.", required=True)
    kept_share = number(
        "Only with `previous_works`: the share of those still possible, by spend without set-up, that it "
        "does as planned. Null if none is possible.",
        allow_none=True,
    )
    changes = list_of(ChangeSchema, "Only with `previous_works`: each difference from them, by year.")
    changes_summary = nested(ChangesSummarySchema, "Only with `previous_works`: what those come to.")


class ViolationSchema(Schema):
    """A rule that a plan breaks."""

    rule = text("Which rule.", required=True, validate=validate.OneOf(RULES))
    detail = text("What is wrong, in words.", required=True)
    section = text("Where, if in one section.", required=True, allow_none=True)
    year = integer("When: the first year, if there are several.", required=True, allow_none=True)
    treatment = text("The treatment at fault, if any.", required=True, allow_none=True)
    id = text("Only for `target` and `quota`: the rule's `id`.")
    group = text("Only for `target` and `quota`: the value of its `for_each` tag, if any.", allow_none=True)


class CheckedPlanSchema(PlanSchema):
    """A plan that the optimiser did not make, and so may break rules."""

    violations = list_of(ViolationSchema, "Empty if it obeys every rule.", required=True)


class BaselinesSchema(Schema):
    """Common ways to plan, under the same rules and budgets."""

    do_nothing = nested(CheckedPlanSchema, "The committed work alone.", required=True)
    worst_first = nested(CheckedPlanSchema, "Each year, the lowest PCI first.", required=True)
    benefit_cost = nested(
        CheckedPlanSchema, "Each year, the most benefit for the money first.", required=True
    )


class PlanContentQuerySchema(Schema):
    include = text("`sections` adds each section's PCI by year.", validate=validate.OneOf(["sections"]))


class PlanQuerySchema(PlanContentQuerySchema):
    format = text(
        "`geojson` needs sections that have a geometry.",
        validate=validate.OneOf(["json", "csv", "xlsx", "geojson"]),
        load_default="json",
    )
