"""Which columns give each section's size."""

from collections.abc import Mapping, Sequence
from typing import Any

from paveplan_io.drafts.columns import Column
from paveplan_io.drafts.mapping import DraftMapping
from paveplan_io.drafts.placeholders import starter_cost_unit
from paveplan_io.drafts.questions import question
from paveplan_io.drafts.units import AREA_UNITS, settle_distance_unit, settle_unit
from paveplan_io.inventory.sizes import shape_kinds
from paveplan_io.inventory.units import unit_in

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
        mapping.questions.append(question("units/cost_per", detail, AREA_UNITS.items()))


def _suggest_columns(mapping: DraftMapping, area_follows: str) -> None:
    """An area is the simplest, unless the user speaks of lengths or some areas are blank."""
    could_multiply = all(mapping.has(each) or mapping.candidates(each) for each in ("length", "width"))
    spoken_of = any(mapping.part("columns").get(field) for field in _BY_LENGTH) or (
        could_multiply and "length" in mapping.part("units") and "area" not in mapping.part("units")
    )
    if (mapping.has("area") or not spoken_of) and mapping.settle("area", "the area"):
        area = mapping.column("area")
        settle_unit(mapping, "area", area, follows=area_follows)
        if not (could_multiply and (area.has_blanks if area else mapping.has("area"))):
            return
    elif _measurable_shapes(mapping) == {"Polygon"} and not spoken_of:
        return
    if _settle_length(mapping):
        _settle_width(mapping)


def _settle_length(mapping: DraftMapping) -> bool:
    by_distances = mapping.has("from") or mapping.has("to")
    for start, end in mapping.distances if by_distances else ():
        if start is mapping.column("from"):
            mapping.suggest("columns", "to", end.heading)
    lengths = _without_distances(mapping, mapping.candidates("length"))
    if not by_distances and mapping.settle("length", "the length", lengths):
        settle_unit(mapping, "length", mapping.column("length"))
    elif all(mapping.has(end) or mapping.candidates(end) for end in ("from", "to")):
        mapping.settle("from", "the distance at a section's start")
        mapping.settle("to", "the distance at a section's end")
        settle_distance_unit(mapping, mapping.column("from"), mapping.column("to"))
    elif "LineString" in _measurable_shapes(mapping):
        mapping.suggest("columns", "length", None)
    elif not mapping.is_decided("from") and (
        pairs := [each for each in mapping.distances if _are_free(mapping, each)]
    ):
        detail = "Which columns give the distances at a section's two ends? Its length is their difference."
        labelled = [(start.heading, f"From {start.label} to {end.label}") for start, end in pairs]
        mapping.questions.append(question("columns/from", detail, [*labelled, (None, "None of these")]))
        settle_distance_unit(mapping, *pairs[0])
    else:
        _ask_for_any_size(mapping)
        return False
    return True


def _are_free(mapping: DraftMapping, columns: Sequence[Column]) -> bool:
    return all(column in mapping.unused() for column in columns)


def _without_distances(mapping: DraftMapping, columns: list[Column]) -> list[Column]:
    """Unless the user has said that they are none."""
    if not columns or mapping.part("columns").get("from", "") is None:
        return columns
    return [column for column in columns if not any(column in pair for pair in mapping.distances)]


def _could_be_sizes(mapping: DraftMapping) -> list[Column]:
    others = mapping.unused_but_for("name", "pci", "width", "lanes", "survey_date")
    return _without_distances(mapping, [column for column in others if column.is_numeric])


def _ask_for_any_size(mapping: DraftMapping) -> None:
    others = _could_be_sizes(mapping)
    one_area = ("defaults/area", "One area to assume for every section")
    linear = [
        each for each in others if unit_in(each.heading, "length") and not unit_in(each.heading, "area")
    ]
    is_by_length = linear and not any(unit_in(each.heading, "area") for each in others)
    if is_by_length or mapping.is_decided("area") or mapping.candidates("width") or mapping.has("width"):
        detail = "Which column gives the length? No heading says so."
        mapping.ask_column("length", detail, others, number=one_area)
    else:
        detail = "Which column gives the area? No heading names a dimension: an area, or a length and width."
        none = "None, but another column gives the length" if others else None
        mapping.ask_column(
            "area", detail, [each for each in others if each not in linear], none=none, number=one_area
        )


def _settle_width(mapping: DraftMapping) -> None:
    by_lanes = mapping.has("lanes") or "lane_width" in mapping.options
    has_width = mapping.has("width") if by_lanes else mapping.settle("width", "the width")
    if not has_width and mapping.settle("lanes", "the number of lanes"):
        if "lane_width" not in mapping.options and not mapping.settle("lane_width", "the width of a lane"):
            detail = "How wide is a lane? The file gives lanes, and no width."
            mapping.questions.append(question("lane_width", detail, number=("lane_width", "Width of a lane")))
    elif not has_width:
        detail = "Which column gives the paved width? No heading says so."
        could_be = [each for each in _could_be_sizes(mapping) if _NARROWEST <= each.quantile(0.5) <= _WIDEST]
        one_width = ("defaults/width", "One width to assume for every section")
        mapping.ask_column("width", detail, could_be, number=one_width)
    for field in ("width", "lanes"):
        if (column := mapping.column(field)) and 0 in column.numbers:
            mapping.suggest("missing", field, [0])
    settle_unit(mapping, "width", mapping.column("width") or mapping.column("lane_width"))


def _measurable_shapes(mapping: DraftMapping) -> set[str]:
    return shape_kinds(mapping.table) if mapping.table.grid.measurable else set()
