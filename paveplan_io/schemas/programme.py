"""A plan's projects, and how it differs from an earlier plan."""

from typing import get_args

from marshmallow import Schema, fields, validate

from paveplan_io.schemas.fields import integer, list_of, mapping_of, number, text
from solver.explanation.changes import ChangeKind
from solver.explanation.wording import CAUSES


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


class ChangeSchema(Schema):
    """One difference from `previous_works`."""

    section = text("The section's `id`.", required=True)
    change = text(
        "`moved` is the same treatment in another year, and `retreated` another treatment in the same year.",
        required=True,
        validate=validate.OneOf(get_args(ChangeKind)),
    )
    year = integer("In this plan; null if it is dropped.", required=True, allow_none=True)
    treatment = text("Likewise.", required=True, allow_none=True)
    previous_year = integer("In the earlier plan; null if it is added.", required=True, allow_none=True)
    previous_treatment = text("Likewise.", required=True, allow_none=True)
    reason = text("Why, in sentences.", required=True)
    cause = text("Why, as a code.", required=True, validate=validate.OneOf(list(CAUSES)))
    label = text("What to call the section.", required=True)
    spend_change = number(
        "The new work's spend, less what the earlier one would now cost, up to `last_year`.", required=True
    )
    pci_change = number(
        "What all the section's changes do to its PCI in `last_year`; null if the section is gone.",
        required=True,
        allow_none=True,
    )


class ChangesSummarySchema(Schema):
    """The plan against the earlier one, done as it was listed."""

    counts = mapping_of(fields.Integer(), "How many changes there are of each kind.", required=True)
    spend_change = number(
        "The sum of the changes' own, and of any change in the set-ups of work that is kept.", required=True
    )
    pci_change = number("In the network's PCI by area, in `last_year`.", required=True)
    last_year = integer("The last year of `previous_works`. Later work is not called added.", required=True)
    sentences = list_of(
        fields.String(), "All that in words, with the most that keeping costs.", required=True
    )
