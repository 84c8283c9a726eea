"""The problem's `inventory` object, and the account of a file that validation gives back."""

from marshmallow import Schema, fields

from paveplan_io.limits import EARLIEST_YEAR, LATEST_YEAR
from paveplan_io.schemas.fields import flag, integer, list_of, mapping_of, nested, number, pair, raw, text
from paveplan_io.units import METRES, SQUARE_METRES

MOST_JOINED_COLUMNS = 8
FORMATS = (
    *("csv", "tsv", "xlsx", "geojson", "xls", "ods", "dbf"),
    *("shapefile", "geopackage", "geodatabase", "kml", "esrijson"),
)


def _column(description: str, data_key: str | None = None) -> fields.String:
    return text(description, allow_none=True, data_key=data_key)


def _columns(description: str) -> fields.Raw:
    return raw(
        description,
        type=["string", "array", "null"],
        items={"type": "string"},
        minItems=1,
        maxItems=MOST_JOINED_COLUMNS,
    )


class InventoryColumnsSchema(Schema):
    """The heading of each field's column; null for none."""

    id = _columns("The section's id. Several columns are joined with hyphens; null numbers the rows.")
    name = _columns("The section's name. Several columns are joined with spaces.")
    area = _column("Paved area.")
    length = _column("Length, to be multiplied by the width.")
    width = _column("Paved width.")
    start = _column("Distance at one end; with `to`, in place of `length`.", data_key="from")
    to = _column("Distance at the other end.")
    aadt = _column("Annual average daily traffic.")
    cost_factor = _column("Multiplies every unit cost on the section.")
    pci = _column("`curves`: the condition index, from 0 to `pci_scale`.")
    family = _column("`curves`: what decides the family, such as the road class.")
    year = _column("`regression`: the year, in a table with a row per section and year.")
    cracking_area = _column("`regression`: cracked area, not converted.")
    cracking_length = _column("`regression`: length of cracks, not converted.")
    age = _column("`regression`: age in years.")
    survey_date = _column(
        "`curves`: the date or year of the survey. The PCI is aged from then to `start_year`."
    )
    lanes = _column("The number of lanes, to be multiplied by `lane_width`.")
    lane_width = _column("The width of a lane, where it differs from row to row.")
    geometry = _column("The section's shape, as WKT, WKB in hexadecimal or GeoJSON text.")
    starts_at = _column("The cross street at one end. If absent, the distance `from` stands in for it.")
    ends_at = _column("The cross street at the other end. If absent, the distance `to` stands in for it.")
    last_work = _column("`curves`: the last work done on the section, in the words of `past_treatments`.")
    last_work_year = _column("`curves`: the year or date of that work.")
    tags = mapping_of(fields.String(), 'The heading of each tag\'s column, such as `{"ward": "Ward No"}`.')


class InventoryUnitsSchema(Schema):
    """With no units at all, dimensions are taken as they are."""

    length = text("Of `length`, `from` and `to`.", enum=list(METRES))
    width = text("Of `width`.", enum=list(METRES))
    area = text("Of `area`; `cost_per` if absent.", enum=list(SQUARE_METRES))
    cost_per = text("What each `unit_cost` pays for. Areas are converted to it.", enum=list(SQUARE_METRES))


class InventoryDefaultsSchema(Schema):
    """Values in the file's own units."""

    area = number("In `units.area`.", exclusiveMinimum=0)
    length = number("In `units.length`.", exclusiveMinimum=0)
    width = number("In `units.width`.", exclusiveMinimum=0)
    aadt = number("Annual average daily traffic.", minimum=0)
    cost_factor = number("Multiplies every unit cost.", exclusiveMinimum=0)
    pci = number("On the file's own scale.", minimum=0)
    family = text("One of the problem's families.")
    cracking_area = number("Cracked area.", minimum=0)
    cracking_length = number("Length of cracks.", minimum=0)
    age = number("Age in years.", minimum=0)
    lanes = number("The number of lanes.", exclusiveMinimum=0)
    survey_date = integer("The year of the survey.", minimum=EARLIEST_YEAR, maximum=LATEST_YEAR)


class InventorySchema(Schema):
    """How to read the inventory file."""

    columns = nested(InventoryColumnsSchema, "Needed only where a column's heading does not tell.")
    units = nested(InventoryUnitsSchema, "The units of the file and of the costs.")
    families = mapping_of(
        fields.String(), "The family for each value of the family column; `*` stands for every other value."
    )
    defaults = nested(InventoryDefaultsSchema, "For a missing column or a blank cell.")
    pci_scale = number(
        "The highest value of the file's own scale.",
        exclusiveMinimum=0,
        default=100,
    )
    bad_rows = text(
        "`skip` leaves bad rows out and names them in the warnings.",
        enum=["reject", "skip"],
        default="reject",
    )
    sheet = text("The name of the workbook's sheet; found if absent.")
    encoding = text("Of a text file, such as `cp1250`; detected if absent.")
    decimal = text("The decimal mark of numbers written as text; detected if absent.", enum=[".", ","])
    lane_width = number("The width of one lane, in `units.width`.", exclusiveMinimum=0)
    ratings = mapping_of(
        number("A PCI.", minimum=0, maximum=100), "The PCI for each word in the condition column."
    )
    pci_conversion = list_of(
        pair("One point: `[value, pci]`.", {"type": "number"}),
        "Converts another index, such as IRI, to PCI: straight between the points, and level beyond them.",
        minItems=2,
    )
    missing = mapping_of(
        raw("Values that mean blank.", type="array", items={"type": ["string", "number"]}),
        'For each field or tag, the values that mean blank, such as `{"width": [0, "unknown"]}`.',
    )
    repeated_ids = text(
        "`latest` keeps each id's latest survey, by `columns.survey_date`.",
        enum=["reject", "latest"],
        default="reject",
    )
    layer = text("The name of the GIS file's layer; found if absent.")
    projection = text("The coordinate system, such as `EPSG:2261`, where the file does not state it rightly.")
    swap_axes = flag(
        "Whether the coordinates have latitude or northing first. If absent, only where they must have."
    )
    pci_direction = text(
        "Which end of the scale is good. If absent, high is, with a warning unless the heading tells.",
        enum=["high_is_good", "low_is_good"],
    )
    past_treatments = mapping_of(
        fields.String(allow_none=True),
        "The treatment's id for each word in `columns.last_work`, or null for work that does not count. "
        "`*` stands for every other word, and for none.",
    )
    leave_out = mapping_of(
        raw("The values of the rows to leave out.", type="array", items={"type": ["string", "number"]}),
        'Sections that are not to be planned, by heading: `{"Surface": ["Gravel", "Concrete"]}`.',
    )


class MeasuredSchema(Schema):
    """Sizes that were measured on the WGS 84 ellipsoid, because no column gives them."""

    sections = integer("How many sections were measured.", required=True)
    length_km = number("The total length of the lines.", required=True)
    area_m2 = number("The total area of the polygons.", required=True)


class LocationSchema(Schema):
    """The middle of the network, in which a wrong projection or swapped axes show."""

    longitude = number("In degrees east, on WGS 84.", required=True)
    latitude = number("In degrees north.", required=True)
    description = text("In words, with the way from a city.", required=True)


class InventorySummarySchema(Schema):
    """What was understood of the file."""

    format = text("Told from the content.", enum=list(FORMATS), required=True)
    encoding = text("Of a text file.", required=True, allow_none=True)
    sheet = text("Of a workbook.", required=True, allow_none=True)
    columns = mapping_of(fields.String(), "The column used for each field.", required=True)
    units = mapping_of(fields.String(), "The units used; empty if nothing was converted.", required=True)
    defaults_used = mapping_of(fields.Integer(), "How many rows took each default.", required=True)
    rows_read = integer("Rows below the header that are not empty.", required=True)
    rows_skipped = integer("Those of them that were left out, as the warnings tell.", required=True)
    sections = integer("Sections made from the rest.", required=True)
    total_area = number("In `units.cost_per`.", required=True)
    average_pci = number(
        "By area, as surveyed, from 0 to 100; null for `regression`.", required=True, allow_none=True
    )
    families = mapping_of(fields.Integer(), "Sections in each family.", required=True)
    layer = text("Of a GIS file.", required=True, allow_none=True)
    projection = text("The file's coordinate system, if stated.", required=True, allow_none=True)
    unused_columns = list_of(fields.String(), "The columns that gave no field or tag.", required=True)
    measured_from_geometry = nested(
        MeasuredSchema, "Null where no size came from the geometry.", required=True, allow_none=True
    )
    survey_years = list_of(
        fields.Integer(), "The first and the last `survey_year`, if any.", required=True, allow_none=True
    )
    first_sections = list_of(
        raw("A section, without its geometry.", type="object"),
        "The first few sections as they were read, in which a wrong column or code page shows.",
        required=True,
    )
    location = nested(LocationSchema, "Null unless the geometry's place is known.", allow_none=True)
