"""Why a plan treats a section in each year, or why it does not."""

from marshmallow import Schema, fields, validate

from paveplan_io.schemas.fields import integer, list_of, nested, number, text
from paveplan_io.schemas.formats import JsonQuerySchema
from solver.explanation import TITLES


class ExplanationQuerySchema(JsonQuerySchema):
    section = fields.String(
        required=True,
        error_messages={"required": "Name the section to explain, as in ?section=ID."},
        metadata={"description": "The section's `id`.", "example": "elm"},
    )


class WeighedWorkSchema(Schema):
    """The work that a reason speaks of: the one that is done, or one that is not."""

    treatment = text("Its `id`.", required=True)
    cost = number("In that year's money.", required=True)
    value_for_money = number(
        "The PCI points that it adds over the years left, times area and relative traffic, for each unit of "
        "money at present value. Null if the work is free.",
        required=True,
        allow_none=True,
    )
    typical_value_for_money = number(
        "Half or more of the money for that year's chosen work buys this value or better. "
        "Null if no work is chosen.",
        required=True,
        allow_none=True,
    )


class SectionYearSchema(Schema):
    """One section in one year of a plan."""

    year = integer("Counted as `start_year` is.", required=True)
    pci = number("After that year's work.", required=True)
    treatment = text("The work that is done; null if there is none.", required=True, allow_none=True)
    reason = text("Why, as a code.", required=True, validate=validate.OneOf(list(TITLES)))
    title = text("The reason in a few words.", required=True)
    detail = text("The reason in sentences, with its figures.", required=True)
    rule = text(
        "The rule that is the cause, if one is: a target's or quota's `id`, `min_pci` or `keep_share`.",
        required=True,
        allow_none=True,
    )
    weighed = nested(WeighedWorkSchema, "Null if no work was open.", required=True, allow_none=True)


class ExplanationSchema(Schema):
    """A section's years in one plan."""

    section = text("Its `id`.", required=True)
    name = text("Its `name`.", required=True, allow_none=True)
    years = list_of(SectionYearSchema, "One for each planned year.", required=True)
    label = text("What to call it, such as `Beacon St, from Park St to Kent St`.", required=True)
