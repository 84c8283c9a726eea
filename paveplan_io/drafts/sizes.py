"""Which columns give each section's size, and in what units."""

from collections.abc import Mapping, Sequence
from statistics import median
from typing import Any

from paveplan_io.drafts.columns import Column
from paveplan_io.drafts.mapping import DraftMapping
from paveplan_io.drafts.placeholders import starter_cost_unit
from paveplan_io.drafts.questions import question
from paveplan_io.inventory.errors import quoted
from paveplan_io.inventory.units import unit_in

_AREA_UNITS = {"yd2": "Square yards", "ft2": "Square feet", "m2": "Square metres"}
_UNITS = {
    "area": _AREA_UNITS,
    "length": {"ft": "Feet", "m": "Metres", "mi": "Miles", "km": "Kilometres", "yd": "Yards"},
    "width": {"ft": "Feet", "m": "Metres", "yd": "Yards"},
}
_METRIC = {"m", "km", "m2"}
_NARROWEST, _WIDEST = 2, 150  # A typical road, in metres or in feet
_BY_LENGTH = ("length", "from", "to", "width", "lanes")


def suggest_sizes(mapping: DraftMapping, treatments: Sequence[Mapping[str, Any]] | None) -> None:
    """`treatments` are the user's, if there are any."""
    starter_unit = starter_cost_unit(treatments or ())
    # The unit that an earlier draft chose for its prices says nothing about the file.
    _suggest_columns(mapping, area_follows="" if starter_unit else "cost_per")
    units = mapping.part("units")
    if treatments is None or starter_unit:
        usual = "m2" if _METRIC & set(units.values()) else "yd2"
        mapping.suggest("units", "cost_per", starter_unit or usual)
    elif "cost_per" not in units:
        detail = "What area does each of your unit costs pay for?"
        mapping.questions.append(question("units/cost_per", detail, _AREA_UNITS.items()))


def _suggest_columns(mapping: DraftMapping, area_follows: str) -> None:
    """An area is the simplest, unless the user speaks of lengths or some areas are blank."""
    could_multiply = all(mapping.has(each) or mapping.candidates(each) for each in ("length", "width"))
    spoken_of = any(mapping.part("columns").get(field) for field in _BY_LENGTH) or (
        could_multiply and "length" in mapping.part("units") and "area" not in mapping.part("units")
    )
    if (mapping.has("area") or not spoken_of) and mapping.settle("area", "the area"):
        area = mapping.column("area")
        _settle_unit(mapping, "area", area, follows=area_follows)
        if not (could_multiply and (area.has_blanks if area else mapping.has("area"))):
            return
    elif _is_measurable(mapping, "Polygon") and not spoken_of:
        return
    if _settle_length(mapping):
        _settle_width(mapping)


def _settle_length(mapping: DraftMapping) -> bool:
    by_distances = mapping.has("from") or mapping.has("to")
    if not by_distances and mapping.settle("length", "the length"):
        _settle_unit(mapping, "length", mapping.column("length"))
    elif all(mapping.has(end) or mapping.candidates(end) for end in ("from", "to")):
        mapping.settle("from", "the distance at a section's start")
        mapping.settle("to", "the distance at a section's end")
        _settle_unit(mapping, "length", mapping.column("to"))
    elif _is_measurable(mapping, "LineString"):
        mapping.suggest("columns", "length", None)
    else:
        _ask_for_any_size(mapping)
        return False
    return True


def _ask_for_any_size(mapping: DraftMapping) -> None:
    others = _numeric(mapping.unused())
    one_area = ("defaults/area", "One area to assume for every section")
    if mapping.is_decided("area") or mapping.candidates("width") or mapping.has("width"):
        detail = "Which column gives the length? No heading says so."
        mapping.ask_column("length", detail, others, number=one_area)
    else:
        detail = "Which column gives the area? No heading names a dimension: an area, or a length and width."
        none = "None, but another column gives the length" if others else None
        mapping.ask_column("area", detail, others, none=none, number=one_area)


def _settle_width(mapping: DraftMapping) -> None:
    by_lanes = mapping.has("lanes") or "lane_width" in mapping.options
    has_width = mapping.has("width") if by_lanes else mapping.settle("width", "the width")
    if not has_width and mapping.settle("lanes", "the number of lanes"):
        if "lane_width" not in mapping.options and not mapping.settle("lane_width", "the width of a lane"):
            detail = "How wide is a lane? The file gives lanes, and no width."
            mapping.questions.append(question("lane_width", detail, number=("lane_width", "Width of a lane")))
    elif not has_width:
        detail = "Which column gives the paved width? No heading says so."
        could_be = [
            each for each in _numeric(mapping.unused()) if _NARROWEST <= each.quantile(0.5) <= _WIDEST
        ]
        one_width = ("defaults/width", "One width to assume for every section")
        mapping.ask_column("width", detail, could_be, number=one_width)
    for field in ("width", "lanes"):
        if (column := mapping.column(field)) and 0 in column.numbers:
            mapping.suggest("missing", field, [0])
    _settle_unit(mapping, "width", mapping.column("width") or mapping.column("lane_width"))


def _settle_unit(mapping: DraftMapping, measure: str, column: Column | None, follows: str = "") -> None:
    units = mapping.part("units")
    if measure in units:
        return
    if column and (unit := unit_in(column.heading, measure)):
        mapping.suggest("units", measure, unit)
    elif follows in units:  # As in any mapping
        mapping.suggest("units", measure, units[follows])
        detail = f"The areas are taken to be in {units[follows]}, as the costs are. Check the total area."
        mapping.warn("draft-area-unit", detail, "units/area")
    else:
        detail = f"What unit is the {measure} in?"
        if column and any(column.numbers):
            typical = median(filter(None, column.numbers))
            detail += f" A typical value of {quoted(column.heading)} is {typical:,.6g}."
        mapping.questions.append(question(f"units/{measure}", detail, _UNITS[measure].items()))


def _is_measurable(mapping: DraftMapping, shape: str) -> bool:
    grid = mapping.table.grid
    shapes = (str(geometry.get("type")) for geometry in grid.geometries.values() if geometry)
    return grid.measurable and next(shapes, "").endswith(shape)


def _numeric(columns: list[Column]) -> list[Column]:
    return [column for column in columns if column.is_numeric]
