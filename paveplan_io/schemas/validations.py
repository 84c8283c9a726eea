"""What validation understood."""

from marshmallow import Schema, fields

from paveplan_io.schemas.errors import WarningSchema
from paveplan_io.schemas.fields import integer, list_of, mapping_of, nested, number, text
from paveplan_io.schemas.inventory import InventorySummarySchema


class SummarySchema(Schema):
    """The problem in a few figures, in which a wrong unit shows."""

    name = text("The problem's name.", required=True, allow_none=True)
    model = text("The deterioration model.", required=True)
    algorithm = text("The algorithm that would run.", required=True)
    years = integer("Years planned.", required=True)
    start_year = integer("The first of them.", required=True)
    sections = integer("How many sections.", required=True)
    treatments = integer("How many treatments.", required=True)
    total_area = number("In the unit that `unit_cost` is per.", required=True)
    average_pci = number("By area, at the start.", required=True)
    families = mapping_of(fields.Integer(), "Sections in each family; empty for `regression`.", required=True)
    total_budget = number("Over all years; null where there is none.", required=True, allow_none=True)
    estimated_memory_bytes = integer("What a worker would need.", required=True)
    programme_years = integer("The first years, for which reports list work.", required=True)
    corridors = integer("How many corridors of two sections or more were given or found.", required=True)
    sections_alone = integer("How many sections are in none of those.", required=True)


class ValidationSchema(Schema):
    """The problem would be accepted as a job."""

    summary = nested(SummarySchema, "What was understood.", required=True)
    inventory = nested(
        InventorySummarySchema, "How the file was read, if any.", required=True, allow_none=True
    )
    warnings = list_of(WarningSchema, "What is legal but probably a mistake.", required=True)
