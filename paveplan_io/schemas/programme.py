"""A plan's projects, and how it differs from an earlier plan."""

from marshmallow import Schema, fields

from paveplan_io.schemas.fields import integer, list_of, number, text


class ProjectSchema(Schema):
    """An unbroken run of a corridor's sections, with one treatment in one year."""

    id = text("Unique within the plan.", required=True)
    year = integer("Counted from `start_year`.", required=True)
    treatment = text("The treatment's `id`.", required=True)
    name = text("The `name` that covers most of its area.", required=True, allow_none=True)
    starts_at = text("The outer limit of its first section.", required=True, allow_none=True)
    ends_at = text("The outer limit of its last section.", required=True, allow_none=True)
    sections = list_of(fields.String(), "Their ids, in order along the road.", required=True)
    area = number("Of all its sections.", required=True)
    spend = number("In that year's money, with the set-up.", required=True)
    length = number("Null unless every section has a `length`.", required=True, allow_none=True)
    setup_cost = number("The part of `spend` that is set-up.", required=True)
    label = text("What to call it, such as `Beacon St, from Park St to Kent St`.", required=True)
