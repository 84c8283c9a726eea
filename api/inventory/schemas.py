"""The problem's `inventory` object, and the account of a file that validation gives back."""

from typing import Any

from marshmallow import Schema, ValidationError, fields, validate

from api.inventory.units import METRES, SQUARE_METRES

MOST_JOINED_COLUMNS = 8


def _about(description: str, **schema: Any) -> dict[str, Any]:
    return {"description": description, **schema}


class _Number(fields.Float):
    """Text is not a number, as in JSON Schema."""

    def _validated(self, value: Any) -> float:
        if isinstance(value, str):
            raise self.make_error("invalid", input=value)
        return super()._validated(value)


def _number(description: str, *, positive: bool = False) -> _Number:
    return _Number(
        validate=validate.Range(min=0, min_inclusive=not positive),
        metadata=_about(description, **({"exclusiveMinimum": 0} if positive else {})),
    )


def _choice(choices: Any, description: str) -> fields.String:
    return fields.String(validate=validate.OneOf(list(choices)), metadata=_about(description))


def _column(description: str, **options: Any) -> fields.String:
    return fields.String(allow_none=True, metadata=_about(description), **options)


def _check_joined(value: object) -> None:
    names = value if isinstance(value, list) else [value]
    if not (0 < len(names) <= MOST_JOINED_COLUMNS and all(isinstance(name, str) for name in names)):
        raise ValidationError(f"Must be a column's name, or a list of 1 to {MOST_JOINED_COLUMNS} names.")


def _joined_columns(description: str) -> fields.Raw:
    names = {"type": "array", "items": {"type": "string"}, "minItems": 1, "maxItems": MOST_JOINED_COLUMNS}
    return fields.Raw(
        allow_none=True,
        validate=_check_joined,
        metadata=_about(description, anyOf=[{"type": ["string", "null"]}, names]),
    )


class InventoryColumnsSchema(Schema):
    id = _joined_columns("The section's id. Several columns are joined with hyphens; null numbers the rows.")
    name = _joined_columns("The section's name. Several columns are joined with spaces.")
    area = _column("Paved area.")
    length = _column("Length, to be multiplied by the width.")
    width = _column("Paved width.")
    from_ = _column(
        "Distance at one end; with `to`, in place of `length`.", data_key="from", attribute="from"
    )
    to = _column("Distance at the other end.")
    aadt = _column("Annual average daily traffic.")
    cost_factor = _column("Multiplies every unit cost on the section.")
    pci = _column("`curves`: the condition index, from 0 to `pci_scale`.")
    family = _column("`curves`: what decides the family, such as the road class.")
    year = _column("`regression`: the year, in a table with a row per section and year.")
    cracking_area = _column("`regression`: cracked area, not converted.")
    cracking_length = _column("`regression`: length of cracks, not converted.")
    age = _column("`regression`: age in years.")


class InventoryUnitsSchema(Schema):
    length = _choice(METRES, "Of `length`, `from` and `to`.")
    width = _choice(METRES, "Of `width`.")
    area = _choice(SQUARE_METRES, "Of `area`; `cost_per` if absent.")
    cost_per = _choice(SQUARE_METRES, "What each `unit_cost` pays for. Areas are converted to it.")


class InventoryDefaultsSchema(Schema):
    area = _number("In `units.area`.", positive=True)
    length = _number("In `units.length`.", positive=True)
    width = _number("In `units.width`.", positive=True)
    aadt = _number("Annual average daily traffic.")
    cost_factor = _number("Multiplies every unit cost.", positive=True)
    pci = _number("On the file's own scale.")
    family = fields.String(metadata=_about("One of the problem's families."))
    cracking_area = _number("Cracked area.")
    cracking_length = _number("Length of cracks.")
    age = _number("Age in years.")


class InventorySchema(Schema):
    """How to read the inventory file."""

    columns = fields.Nested(
        InventoryColumnsSchema,
        metadata=_about("The column of each field, where its name does not tell; null for none."),
    )
    units = fields.Nested(InventoryUnitsSchema, metadata=_about("The units of the file and of the costs."))
    families = fields.Dict(
        keys=fields.String(),
        values=fields.String(),
        metadata=_about("The family for each value of the family column; `*` stands for every other value."),
    )
    defaults = fields.Nested(
        InventoryDefaultsSchema, metadata=_about("For a missing column or a blank cell.")
    )
    pci_scale = _number("The best value of the file's own index; 100 if absent.", positive=True)
    bad_rows = _choice(["reject", "skip"], "`skip` leaves bad rows out and names them in the warnings.")
    sheet = fields.String(metadata=_about("The name of the workbook's sheet; found if absent."))
    encoding = fields.String(metadata=_about("Of a text file, such as `cp1250`; detected if absent."))
    decimal = _choice([".", ","], "The decimal mark of numbers written as text; detected if absent.")


def _count(description: str) -> fields.Integer:
    return fields.Integer(required=True, metadata=_about(description))


def _text_or_null(description: str) -> fields.String:
    return fields.String(required=True, allow_none=True, metadata=_about(description))


def _table(values: fields.Field[Any], description: str) -> fields.Dict:
    return fields.Dict(keys=fields.String(), values=values, required=True, metadata=_about(description))


class InventorySummarySchema(Schema):
    """What was understood of the file."""

    format = _choice(["csv", "tsv", "xlsx", "geojson"], "Told from the content.")
    encoding = _text_or_null("Of a text file.")
    sheet = _text_or_null("Of a workbook.")
    columns = _table(fields.String(), "The column used for each field.")
    units = _table(fields.String(), "The units used; empty if nothing was converted.")
    defaults_used = _table(fields.Integer(), "How many rows took each default.")
    rows_read = _count("Rows below the header that are not empty.")
    rows_skipped = _count("Those of them that were left out; the warnings name them.")
    sections = _count("Sections made from the rest.")
    total_area = fields.Float(required=True, metadata=_about("In `units.cost_per`."))
    average_pci = fields.Float(
        required=True, allow_none=True, metadata=_about("By area, from 0 to 100; null for `regression`.")
    )
    families = _table(fields.Integer(), "Sections in each family.")
