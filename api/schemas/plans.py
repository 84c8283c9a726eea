"""A plan in a planner's terms."""

from marshmallow import Schema, fields, validate

from api.schemas.fields import integer, list_of, mapping_of, nested, number, text
from api.schemas.results import ScoreSchema
from solver.appraisal import FAIR_PCI, GOOD_PCI
from solver.evaluation import RULES


class YearSchema(Schema):
    """One year of a plan. Money is that year's; PCI is taken after that year's work."""

    year = integer("Counted from `start_year`.", required=True)
    spend = number("The cost of the year's work.", required=True)
    budget = number("Null where there is none.", required=True, allow_none=True)
    spend_by_treatment = mapping_of(fields.Float(), "By the treatment's `id`.", required=True)
    average_pci = number(
        "By area and traffic; null in a year with no traffic.", required=True, allow_none=True
    )
    average_pci_by_area = number("By area alone.", required=True)
    share_good = number(f"Of the area, at PCI {GOOD_PCI:g} or more.", required=True)
    share_fair = number(f"Of the area, from PCI {FAIR_PCI:g} to under {GOOD_PCI:g}.", required=True)
    share_poor = number(f"Of the area, under PCI {FAIR_PCI:g}.", required=True)
    backlog = number(
        "What it would cost to make every section good, or as near as one work can.", required=True
    )


class WorkSchema(Schema):
    """One treatment on one section in one year."""

    section = text("The section's `id`.", required=True)
    year = integer("Counted from `start_year`.", required=True)
    treatment = text("The treatment's `id`.", required=True)
    spend = number("In that year's money.", required=True)
    pci_before = number("Without this work.", required=True)
    pci_after = number("With it.", required=True)


class SectionConditionSchema(Schema):
    """One section through the years."""

    section = text("The section's `id`.", required=True)
    pci = list_of(fields.Float(), "After each year's work, from `start_year`, tail included.", required=True)


class PlanSchema(ScoreSchema):
    """What to do where and when, and what comes of it."""

    index = integer("Its place in the archive; null if it is not from there.", required=True, allow_none=True)
    years = list_of(YearSchema, "The planned years.", required=True)
    works = list_of(WorkSchema, "Real work only, by year.", required=True)
    sections = list_of(SectionConditionSchema, "Only with `include=sections`.")


class ViolationSchema(Schema):
    """A rule that a plan breaks."""

    rule = text("Which rule.", required=True, validate=validate.OneOf(RULES))
    detail = text("What is wrong, in words.", required=True)
    section = text("Where, if in one section.", required=True, allow_none=True)
    year = integer("When, if in one year.", required=True, allow_none=True)
    treatment = text("The treatment at fault, if any.", required=True, allow_none=True)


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
