"""The overview that comes with every plan."""

from marshmallow import Schema

from paveplan_io.schemas.fields import flag, integer, list_of, nested, number, text

# Enough for a large city's wards. A tag with more, such as a street's name, makes no table worth reading.
MOST_TAG_VALUES = 60
VERY_POOR_PCI = 25.0  # Below it


class ConditionSchema(Schema):
    """The network before the first year's work."""

    average_pci = number("By area and traffic; null with no traffic.", required=True, allow_none=True)
    average_pci_by_area = number("By area alone.", required=True)
    share_good = number("Of the area.", required=True)
    share_fair = number("Of the area.", required=True)
    share_poor = number("Of the area.", required=True)
    share_very_poor = number(f"Of the area, below PCI {VERY_POOR_PCI:g}.", required=True)


class GroupSchema(Schema):
    """The sections that have one value of a tag, such as one ward."""

    tag = text("The tag's name.", required=True)
    value = text("Null for the sections that lack the tag.", required=True, allow_none=True)
    sections = integer("How many there are.", required=True)
    area = number("Their area.", required=True)
    spend = number("The sum of the years, each in its own money.", required=True)
    share_untreated = number("The share of their area that gets no work.", required=True)
    pci_today = number("By area, before the first year's work.", required=True)
    pci_at_end = number("By area, in the last of the years.", required=True)
    share_poor_today = number("Of their area, before the first year's work.", required=True)
    share_poor_at_end = number("Of their area, in the last of the years.", required=True)


class DeclineSchema(Schema):
    """A class of road whose PCI by area ends lower than it is today."""

    family = text("The family in which its sections start.", required=True)
    pci_today = number("By area, before the first year's work.", required=True)
    pci_at_end = number("By area, in the programme's last year.", required=True)


class PeriodSchema(Schema):
    """The first `programme_years` of a plan."""

    last_year = integer("Counted from `start_year`.", required=True)
    spend = number("The sum of these years, each in its own money.", required=True)
    sections_untreated = integer("The number of sections that get no work in these years.", required=True)
    share_untreated = number("Their share of the area.", required=True)
    share_very_poor = number(f"Of the area, below PCI {VERY_POOR_PCI:g} in `last_year`.", required=True)
    declining = list_of(DeclineSchema, "The steepest first. Empty with only one family.", required=True)
    groups = list_of(GroupSchema, "As the overview's, but over these years.", required=True)


class OverviewSchema(Schema):
    """Where the network starts, what gets no work, and what each ward or class gets."""

    currency = text("As the problem names it.", required=True, allow_none=True)
    area_unit = text("As the problem names it.", required=True, allow_none=True)
    today = nested(ConditionSchema, "The condition at the start.", required=True)
    sections_untreated = integer("The number of sections that get no work in any year.", required=True)
    share_untreated = number("Their share of the area.", required=True)
    groups = list_of(
        GroupSchema, f"Over all years, for each tag that has up to {MOST_TAG_VALUES} values.", required=True
    )
    headline = text("The plan in a few sentences, as the report and the workbook give it.", required=True)
    illustrative = flag("Whether placeholders remain, so that no sum should be quoted.", required=True)
    programme = nested(PeriodSchema, "The figures of the programme's years.", required=True)
