"""The overview that comes with every plan."""

from marshmallow import Schema

from paveplan_io.schemas.fields import integer, list_of, nested, number, text

MOST_TAG_VALUES = 60


class ConditionSchema(Schema):
    """The network before the first year's work."""

    average_pci = number("By area and traffic; null with no traffic.", required=True, allow_none=True)
    average_pci_by_area = number("By area alone.", required=True)
    share_good = number("Of the area.", required=True)
    share_fair = number("Of the area.", required=True)
    share_poor = number("Of the area.", required=True)


class GroupSchema(Schema):
    """The sections that have one value of a tag, such as one ward."""

    tag = text("The tag's name.", required=True)
    value = text("Null for the sections that lack the tag.", required=True, allow_none=True)
    sections = integer("How many there are.", required=True)
    area = number("Their area.", required=True)
    spend = number("The sum of all years, each in its own money.", required=True)
    share_untreated = number("The share of their area that gets no work.", required=True)
    pci_today = number("By area, before the first year's work.", required=True)
    pci_at_end = number("By area, in the last planned year.", required=True)
    share_poor_today = number("Of their area, before the first year's work.", required=True)
    share_poor_at_end = number("Of their area, in the last planned year.", required=True)


class OverviewSchema(Schema):
    """Where the network starts, what gets no work, and what each ward or class gets."""

    currency = text("As the problem names it.", required=True, allow_none=True)
    area_unit = text("As the problem names it.", required=True, allow_none=True)
    today = nested(ConditionSchema, "The condition at the start.", required=True)
    sections_untreated = integer("The number of sections that get no work in any year.", required=True)
    share_untreated = number("Their share of the area.", required=True)
    groups = list_of(GroupSchema, f"For each tag that has up to {MOST_TAG_VALUES} values.", required=True)
