"""The headings that need no mapping."""

from collections.abc import Collection, Iterable, Mapping
from functools import cache
from itertools import islice
from typing import Any

from paveplan_io.inventory.heading_notes import without_notes
from paveplan_io.inventory.table import MOST_COLUMNS, Row
from paveplan_io.inventory.text import as_text, key_of
from paveplan_io.inventory.units import spellings

_Known = dict[str, tuple[str, int]]  # By a heading's key: its field, and how far down the synonyms it is

HEADER_WITHIN = 100  # Rows that are not empty

COMMON_FIELDS = ("id", "name", "area", "length", "width", "from", "to", "aadt", "cost_factor")
# Their columns are read only when the mapping asks for them.
REQUESTED_FIELDS = {
    "curves": ("lanes", "lane_width", "geometry", "survey_date", "last_work", "last_work_year"),
    "regression": ("lanes", "lane_width", "geometry"),
}
END_FIELDS = ("starts_at", "ends_at")  # Found as a pair, by their headings and values together
MODEL_FIELDS = {
    "curves": ("pci", "family"),
    "regression": ("year", "cracking_area", "cracking_length", "age"),
}
TEXT_FIELDS = ("id", "name", "family", "geometry", "survey_date", "last_work", "last_work_year", *END_FIELDS)
TAG = "tags."  # Before a tag's name, to make a field of it

_DISTANCES = ("", "distance", "dist", "mp", "milepost", "milepoint", "measure", "chainage", "station", "tm")
# The likeliest first. A field's own name comes before them all.
SYNONYMS = {
    "id": "section_id segment_id sec_id seg_id asset_id section_no section_number segment_no segment_number "
    "link_id facility_id unique_id section segment cnn",
    "name": "section_name street_name road_name st_name full_name street road route_name highway route",
    "area": "section_area pavement_area surface_area paved_area true_area",
    "length": "section_length segment_length seg_length pavement_length len",
    "width": "section_width pavement_width surface_width paved_width road_width pave_width pavement_wi",
    "from": " ".join(f"{end}_{what}" for end in ("from", "begin", "beg", "start") for what in _DISTANCES),
    "to": " ".join(f"{end}_{what}" for end in ("to", "end") for what in _DISTANCES),
    "aadt": "adt traffic traffic_volume daily_traffic average_daily_traffic annual_average_daily_traffic",
    "cost_factor": "cost_multiplier",
    "pci": "pci_score current_pci pavement_condition_index oci pqi condition_index condition_score condition",
    "family": "pavement_family functional_class func_class functional_classification functional road_class "
    "class classification surface_type pavement_type pave_type surface",
    "year": "yr",
    "cracking_area": "crack_area cracked_area",
    "cracking_length": "crack_length",
    "age": "pavement_age age_years",
}
# Headings that are only a unit.
_UNIT_HEADINGS = {
    "length": "miles centerline_miles centreline_miles cl_miles linear_feet",
    "area": "sy sq_yd sq_yds sq_yards square_yards sq_ft sq_feet square_feet sq_m "
    "square_metres square_meters",
}
_AFTER_EXACT = 1000  # Added to the rank of a heading that is known only once its notes are taken off
# Row numbers that databases and GIS programs add: ids only when there is no better.
MACHINE_IDS = ("_id", "objectid", "fid", "oid", "gid", "feature id")


def mapped_names(value: Any) -> list[str]:
    return [] if value is None else [value] if isinstance(value, str) else list(value)


def is_text(field: str) -> bool:
    return field in TEXT_FIELDS or field.startswith(TAG)


@cache
def _known_headings(fields: tuple[str, ...]) -> tuple[_Known, _Known]:
    """Those that are known as they stand, and those that are once their notes are taken off."""
    known: _Known = {}
    for field in fields:
        for rank, name in enumerate([field, *SYNONYMS[field].split()]):
            for unit in ("", *spellings(field)):
                known.setdefault(key_of(name) + unit, (field, rank))
    units = {key_of(name): field for field, names in _UNIT_HEADINGS.items() for name in names.split()}
    return known, known | {key: (field, _AFTER_EXACT) for key, field in units.items()}


class Vocabulary:
    """The headings that one problem can use."""

    def __init__(self, model: str, mapping: Mapping[str, Any], plain_fields: Collection[str] = ()) -> None:
        """`plain_fields` are taken only from plain columns: see `columns.plain_candidates`."""
        tags = {TAG + tag: heading for tag, heading in mapping.get("tags", {}).items()}
        self.found_fields = COMMON_FIELDS + MODEL_FIELDS[model]
        self.fields = (*self.found_fields, *REQUESTED_FIELDS[model], *END_FIELDS, *tags)
        mapping = {**mapping, **tags}
        self.mapping = {field: mapped_names(mapping[field]) for field in self.fields if field in mapping}
        self._mapped_keys = {key_of(name) or name for names in self.mapping.values() for name in names}
        self.plain_fields = plain_fields
        self._noted: dict[str, tuple[str, int] | None] = {}
        self._known, self._loosely_known = _known_headings(self.found_fields)

    def recognise(self, heading: str) -> tuple[str, int] | None:
        """The field that a heading stands for, and how far down its synonyms it is."""
        if known := self.recognise_exactly(heading):
            return known
        if len(self._noted) > MOST_COLUMNS:  # One vocabulary may outlive many files
            self._noted = {}
        noted, start = self._noted, heading[:200]
        if start not in noted:
            noted[start] = self._recognise_noted(start)
        return noted[start]

    def _recognise_noted(self, heading: str) -> tuple[str, int] | None:
        for field in self.found_fields:
            text = without_notes(heading, field)
            for parts in ([text], text.split("(", 1)):  # Or it is named twice: "Traffic (AADT)"
                known = [self._loosely_known.get(key_of(part), ("", 0)) for part in parts]
                # "Year 2020" heads that year's values, not a column of years.
                if field != "year" and all(each[0] == field for each in known):
                    return field, len(self._known) + _AFTER_EXACT + known[0][1]
        return None

    def recognise_exactly(self, heading: str) -> tuple[str, int] | None:
        if heading.casefold() in MACHINE_IDS:
            return "id", len(self._known) + MACHINE_IDS.index(heading.casefold())
        return self._known.get(key_of(heading))

    def score(self, row: Row) -> int:
        """How much a row looks like the header. A title may hold a year too, so notes do not count."""
        headings = {as_text(cell[:200]) for cell in row if isinstance(cell, str)}
        fields = {known[0] for known in map(self.recognise_exactly, headings) if known}
        return len(fields) + 2 * len(self._mapped_keys & {key_of(heading) or heading for heading in headings})

    def best_score(self, rows: Iterable[Row]) -> int:
        return max(map(self.score, islice(rows, HEADER_WITHIN)), default=0)
