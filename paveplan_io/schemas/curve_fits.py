"""Curves fitted to past surveys, and what is sent to get them."""

from marshmallow import Schema, fields, validate

from paveplan_io.schemas.errors import WarningSchema
from paveplan_io.schemas.fields import flag, integer, list_of, mapping_of, nested, number, pair, raw
from paveplan_io.schemas.inventory import InventorySchema
from paveplan_io.schemas.network import DeteriorationSchema

_POINT = "One point: `[age, pci]`."


class HistoryProblemSchema(Schema):
    """The only part of a problem that a fit reads."""

    inventory = nested(InventorySchema, "How to read the history, where its headings do not say.")


class HistoryUploadSchema(Schema):
    """A history of surveys and perhaps its mapping, as the parts of a form."""

    inventory = raw(
        "A file with a row for each survey, or a column for each year.",
        type="string",
        format="binary",
        required=True,
    )
    problem = raw(
        "JSON: a problem, or any part of one. Only its mapping, `inventory`, and its sections' "
        "`past_works` are read.",
        type="object",
        examples=[{"inventory": {"pci_scale": 100}}],
    )


class CurveFitQuerySchema(Schema):
    noise = number(
        "The largest rise in PCI that is not a repair. By default, it is estimated from the surveys.",
        validate=validate.Range(0, 100),
    )


class MissSchema(Schema):
    """How far forecasts were from the surveys, in PCI points."""

    mean_error = number("The mean of the absolute errors.", required=True)
    bias = number("The mean of forecast less survey. Above 0, the forecasts were too hopeful.", required=True)


class HorizonSchema(Schema):
    """Forecasts that look equally far ahead."""

    years = integer("How far ahead.", required=True)
    pairs = integer("How many forecasts.", required=True)
    curve = nested(MissSchema, "By the fitted curves.", required=True)
    no_change = nested(MissSchema, "By assuming that the PCI stays as it is.", required=True)
    straight_line = nested(MissSchema, "By one yearly loss for the whole network.", required=True)


class BackTestSchema(Schema):
    """The method, fitted on a part of the history and tried on the rest."""

    fitted_up_to = integer(
        "The last year fitted on. Null where a quarter of the sections were left out instead.",
        required=True,
        allow_none=True,
    )
    horizons = list_of(HorizonSchema, "Those with at least five forecasts, nearest first.", required=True)


class FamilyFitSchema(Schema):
    """A family's curve, and what it rests on."""

    curve = list_of(pair(_POINT, {"type": "number"}), "As in `deterioration`.", required=True)
    sections = integer("Sections that have a pair.", required=True)
    pairs = integer("Pairs of surveys of a section with no repair between them.", required=True)
    pci_range = raw(
        "The lowest and highest PCI of the pairs, if there are any. Beyond it, the curve is extended.",
        type=["array", "null"],
        items={"type": "number"},
        required=True,
    )
    pooled = flag("It has too few sections of its own, so it has `network_curve`.", required=True)
    back_test = nested(BackTestSchema, "On this family's sections.", required=True)


class CurveFitSchema(Schema):
    """Curves fitted to a history."""

    deterioration = nested(DeteriorationSchema, "Ready to paste into a problem.", required=True)
    families = mapping_of(
        fields.Nested(FamilyFitSchema), "By name. With no family column, `all`.", required=True
    )
    network_curve = list_of(pair(_POINT, {"type": "number"}), "Of all the families together.", required=True)
    noise = number("The largest rise in PCI that was not taken as a repair.", required=True)
    surveys = integer("Surveys read.", required=True)
    pairs = integer("Pairs of surveys fitted on.", required=True)
    known_repairs = integer(
        "Steps from one survey to the next that were left out for recorded work.", required=True
    )
    back_test = nested(BackTestSchema, "On the whole network.", required=True)
    columns = mapping_of(fields.String(), "The column used for each field.", required=True)
    warnings = list_of(WarningSchema, "Where the curves deserve less trust.", required=True)
