"""What units the sizes are in, where a heading does not say."""

from statistics import median

from paveplan_io.drafts.columns import Column
from paveplan_io.drafts.mapping import DraftMapping
from paveplan_io.drafts.questions import question
from paveplan_io.inventory.errors import quoted
from paveplan_io.inventory.units import unit_in

AREA_UNITS = {"yd2": "Square yards", "ft2": "Square feet", "m2": "Square metres"}
_UNITS = {
    "area": AREA_UNITS,
    "length": {"ft": "Feet", "m": "Metres", "mi": "Miles", "km": "Kilometres", "yd": "Yards"},
    "width": {"ft": "Feet", "m": "Metres", "yd": "Yards"},
}


def settle_unit(mapping: DraftMapping, measure: str, column: Column | None, follows: str = "") -> None:
    units = mapping.part("units")
    if measure in units:
        return
    if column and (unit := unit_in(column.heading, measure)):
        mapping.suggest("units", measure, unit)
    elif follows in units:  # As in any mapping
        mapping.suggest("units", measure, units[follows])
        unit = AREA_UNITS[units[follows]].lower()
        detail = f"The areas are taken to be in {unit}, as the costs are. Check the total area."
        mapping.warn("draft-area-unit", detail, "units/area")
    else:
        detail = f"What unit is the {measure} in?"
        if column and any(column.numbers):
            typical = median(filter(None, column.numbers))
            detail += f" A typical value of {quoted(column.heading)} is {typical:,.6g}."
        mapping.questions.append(question(f"units/{measure}", detail, _UNITS[measure].items()))


def settle_distance_unit(mapping: DraftMapping, start: Column | None, end: Column | None) -> None:
    if (
        not (start and start.counts and end and end.counts)
        or "length" in mapping.part("units")
        or unit_in(end.heading, "length")
    ):
        settle_unit(mapping, "length", end)
        return
    detail = (
        f"What unit are {quoted(start.heading)} and {quoted(end.heading)} in? The first section runs from "
        f"{start.examples[0]} to {end.examples[0]}."
    )
    mapping.questions.append(question("units/length", detail, _UNITS["length"].items()))
