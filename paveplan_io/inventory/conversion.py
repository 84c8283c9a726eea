"""Which units the dimensions are in, and what turns them into the unit that costs are quoted in."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from paveplan_io.inventory.cells import Cells
from paveplan_io.inventory.errors import quoted, refusal
from paveplan_io.inventory.units import FIELDS_IN, unit_in
from paveplan_io.units import METRES, SQUARE_METRES
from solver.errors import Notice

_USUAL_WIDTHS = {"km": "m", "mi": "ft"}
_EXAMPLE = '"inventory": {"units": {"length": "ft", "width": "ft", "cost_per": "yd2"}}'


@dataclass
class Conversion:
    units: dict[str, str] = field(default_factory=dict)
    area_factor: float = 1.0
    product_factor: float = 1.0  # For length × width
    warnings: list[Notice] = field(default_factory=list)


def conversion(cells: Cells, given: Mapping[str, str], measures: list[str]) -> Conversion:
    """`measures` are those in use of area, length and width."""
    units, notes = dict(given), []
    for measure in measures:
        for heading in map(cells.heading, FIELDS_IN[measure]):
            if (headed := unit_in(heading, measure)) and units.setdefault(measure, headed) != headed:
                notes.append(
                    f"Column {quoted(heading)} is read in {units[measure]}, although it says {headed}."
                )
    stated = set(units)
    if not stated & {*measures, "cost_per"}:
        return Conversion()
    if "length" in measures:
        _complete_length_and_width(units)
    if "cost_per" not in units:
        units["cost_per"] = units.get("area") or f"{units['width']}2"
        if units["cost_per"] not in SQUARE_METRES:
            raise refusal(f"Say what area a unit cost pays for, as in {_EXAMPLE}.", "units/cost_per")
    units.setdefault("area", units["cost_per"])
    result = Conversion({name: units[name] for name in (*measures, "cost_per")})
    assumed = [name for name in result.units if name not in stated and (name != "area" or "length" in stated)]
    if assumed:
        values = " and ".join(f"inventory.units.{name} is taken as {units[name]}" for name in assumed)
        notes.append(f"For want of a value, {values}. Check the total area.")
    result.warnings = [Notice("inventory-units", note, "/inventory/units") for note in notes]
    paid = SQUARE_METRES[units["cost_per"]]
    result.area_factor = SQUARE_METRES[units["area"]] / paid
    if "length" in measures:
        result.product_factor = METRES[units["length"]] * METRES[units["width"]] / paid
    return result


def with_measured_units(cells: Cells, given: Mapping[str, str], measures: list[str]) -> dict[str, str]:
    """What is measured has no unit of the file's own, so it takes the one that suits the others."""
    units = dict(given)
    if "area" in measures:
        units.setdefault("area", units.get("cost_per", "m2"))
    if "length" in measures and "length" not in units:
        headed = (unit_in(cells.heading(name), "width") for name in FIELDS_IN["width"])
        width = units.get("width") or next(filter(None, headed), None)
        if width is None and units.get("cost_per", "m2") != "m2":
            raise refusal(f"The unit of the width is not known. Give it, as in {_EXAMPLE}.", "units/width")
        units["length"] = width or "m"
    return units


def _complete_length_and_width(units: dict[str, str]) -> None:
    if "length" not in units:
        if f"{units.get('width')}2" not in SQUARE_METRES:
            raise refusal(f"The unit of the length is not known. Give it, as in {_EXAMPLE}.", "units/length")
        units["length"] = units["width"]
    units.setdefault("width", _USUAL_WIDTHS.get(units["length"], units["length"]))
