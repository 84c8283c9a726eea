"""The parts of a problem that describe the roads: how they age, what can be done, and the sections."""

from marshmallow import Schema, validate

from paveplan_io.limits import MOST_YEARS
from paveplan_io.schemas.fields import (
    YEAR_LABEL,
    flag,
    integer,
    list_of,
    mapping_of,
    nested,
    number,
    pair,
    raw,
    section_id,
    text,
    yearly,
)
from solver.document.surveys import OLDEST_SURVEY
from solver.models.regression import PAPER_COEFFICIENTS

PCI = {"minimum": 0, "maximum": 100}
TAG_VALUE = ["string", "number"]


class CoefficientsSchema(Schema):
    """The terms of the regression. Each defaults to the published value."""

    intercept = number("PCI with every term at 0.", default=PAPER_COEFFICIENTS["intercept"])
    cracking_area = number("PCI per unit of cracked area.", default=PAPER_COEFFICIENTS["cracking_area"])
    cracking_length = number("PCI per unit of crack length.", default=PAPER_COEFFICIENTS["cracking_length"])
    age = number("PCI per year of age.", default=PAPER_COEFFICIENTS["age"])
    thickness = number("PCI per unit of overlay thickness.", default=PAPER_COEFFICIENTS["thickness"])


class DeteriorationSchema(Schema):
    """How time and work change a section's PCI."""

    model = text(
        "`curves` follows each section through its life cycle. In `regression`, work acts for one year only.",
        required=True,
        validate=validate.OneOf(["curves", "regression"]),
    )
    families = mapping_of(
        list_of(pair("One point: `[age, pci]`.", {"type": "number"}), "A curve.", minItems=2),
        "`curves` only, and required there: each family's curve, on which PCI falls or stays level with age.",
        minProperties=1,
    )
    coefficients = nested(CoefficientsSchema, "`regression` only.")


class TreatmentSchema(Schema):
    """A kind of work. Doing nothing is always possible and is not listed."""

    id = text("Unique among the treatments.", required=True, minLength=1)
    unit_cost = number("Per unit of area, in the first year's money.", required=True, minimum=0)
    thickness = number(
        "`regression` only, and required there: the overlay's thickness, in inches.", minimum=0
    )
    reset_pci = number("`curves`: raises the PCI to this. Give this or `pci_gain`.", **PCI)
    pci_gain = number("`curves`: adds this to the PCI, up to 100. Give this or `reset_pci`.", minimum=0)
    pci_range = pair(
        "`curves`: the lowest and highest PCI at which it is allowed, inclusive. By default, any.",
        {"type": "number", **PCI},
    )
    families = list_of(text("A family."), "`curves`: the families on which it is allowed. By default, all.")
    becomes = text("`curves`: the family to which it moves the section.")
    hold_years = integer(
        "`curves`: bars all work in this many following years. By default, 0.", minimum=0, maximum=MOST_YEARS
    )
    unit_carbon = number("In kg CO2e per unit of area. By default, 0.", minimum=0)
    setup_cost = number(
        "`curves`: paid once by each project, in the first year's money. By default, 0.", minimum=0
    )


class PastWorkSchema(Schema):
    """Work that a section had before `start_year`. It starts its hold, and applies `becomes`."""

    year = integer(
        "At most one work a year.", required=True, minimum=-OLDEST_SURVEY, maximum=YEAR_LABEL["maximum"]
    )
    treatment = text("The treatment's `id`.", required=True)
    in_survey = flag(
        "True if `pci` already shows it. If not, work in or after `survey_year` lifts the aged survey."
    )


class SectionSchema(Schema):
    """A stretch of pavement that is treated as a whole."""

    id = section_id("Unique among the sections.")
    name = text("Free text, shown in work programmes.", allow_none=True)
    area = number(
        "In the unit that `unit_cost` is per. Prevails over `length` and `width`.", exclusiveMinimum=0
    )
    length = number("Multiplied by `width` to give the area. Projects add it up.", exclusiveMinimum=0)
    width = number("Multiplied by `length` to give the area.", exclusiveMinimum=0)
    aadt = yearly("Annual average daily traffic. `regression` also takes one for each year.", default=1)
    cost_factor = number("Multiplies the cost of all work here.", exclusiveMinimum=0, default=1)
    pci = number("`curves` only, and required there: the condition at the start.", **PCI)
    family = text("`curves` only: the curve that it follows. Optional where there is one family.")
    survey_year = integer(
        "`curves` only: when `pci` was measured. The section ages from then to `start_year`.",
        allow_none=True,
        **YEAR_LABEL,
    )
    tags = mapping_of(
        raw("A number is taken as the text that it was written with.", type=[*TAG_VALUE]),
        "Text by name, such as a ward, by which rules pick sections. `family`, `id` and `name` are tags too.",
        allow_none=True,
    )
    cracking_area = yearly("`regression` only, and required there: a number, or one for each year.")
    cracking_length = yearly("`regression` only, and required there: a number, or one for each year.")
    age = yearly("`regression` only, and required there: a number, or one for each year.")
    geometry = raw("A GeoJSON geometry, given back in plans as GeoJSON.", type="object", allow_none=True)
    starts_at = raw("A cross street, or a distance along the route.", type=[*TAG_VALUE], allow_none=True)
    ends_at = raw("As `starts_at`, for the other end.", type=[*TAG_VALUE], allow_none=True)
    past_works = list_of(PastWorkSchema, "`curves` only: the work that it has had.", allow_none=True)
