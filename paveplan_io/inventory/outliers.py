"""Sizes that no road has, and what they do to the network's figures."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from paveplan_io.inventory.cells import Cells
from paveplan_io.inventory.errors import counted, listed, quoted
from paveplan_io.inventory.sections import SectionsRead
from paveplan_io.units import METRES
from solver.arrays import Flags, Floats, Ints
from solver.errors import Notice

_Sections = list[dict[str, Any]]

_NARROWEST_METRES, _WIDEST_METRES = 0.5, 75.0
_WIDTHS_APART = 6  # Times the usual width. A boulevard is less, and a lost decimal point is more
_WIDE, _MATERIAL_PCI = 4, 2.0  # A less odd width is named where it moves the network's PCI this far
_SIZES_APART = 50  # Times the upper quartile, since real lengths and areas vary widely
_FEWEST_TO_COMPARE = 3
_FEW = 0.01  # A width that is too small cannot outweigh the others, so a few change nothing


def implausible_sizes(cells: Cells, read: SectionsRead) -> Iterator[Notice]:
    rows, sections = np.array(list(read.sections)), list(read.sections.values())
    named = np.zeros(len(rows), dtype=bool)
    for field, sizes in _sizes(cells, rows):
        known = sizes[~np.isnan(sizes)]
        if not len(known):
            continue
        usual = float(np.quantile(known, 0.5, method="lower"))
        metres = METRES.get(read.units.get("width", "")) if field == "width" else None
        if metres and not _NARROWEST_METRES <= usual * metres <= _WIDEST_METRES:
            detail = (
                f"A typical width in column {quoted(cells.heading(field))} is {usual:,g} "
                f"{read.units['width']}, which no road has, so every area and cost is far out. "
                "Check the column, and inventory.units.width."
            )
            yield Notice("inventory-implausible-size", detail, "/inventory/units/width")
        elif (
            len(known) >= _FEWEST_TO_COMPARE
            and (odd := _odd(field, sizes, usual, metres, sections) & ~named).any()
        ):
            named |= odd
            effect = _effect(sections, np.where(odd, usual / sizes, 1.0))
            yield _notice(cells, field, rows[odd].tolist(), sizes[odd].tolist(), usual, effect)


def _sizes(cells: Cells, rows: Ints) -> Iterator[tuple[str, Floats]]:
    """Those that give the sections' areas. A length from two distances goes by the name of the second."""

    def column(field: str) -> Floats:
        return np.array(cells.numbers(field), dtype=float)[rows]

    area = column("area")
    yield "area", area
    sizes = {field: column(field) for field in ("width", "lanes", "length")}
    sizes["to"] = np.abs(column("to") - column("from"))
    yield from ((field, np.where(np.isnan(area), each, np.nan)) for field, each in sizes.items())


def _odd(field: str, sizes: Floats, usual: float, metres: float | None, sections: _Sections) -> Flags:
    if field not in ("width", "lanes"):
        return np.asarray(sizes > _SIZES_APART * np.nanquantile(sizes, 0.75, method="lower"))
    wide = sizes > _WIDE * usual
    mended, read = _averages(sections, np.where(wide, usual / sizes, 1.0))
    odd = wide if abs(mended - read) >= _MATERIAL_PCI else sizes > _WIDTHS_APART * usual
    if metres:
        narrow = sizes * metres < _NARROWEST_METRES
        odd |= (sizes * metres > _WIDEST_METRES) | (narrow & (narrow.mean() > _FEW))
    return np.asarray(odd)


def _averages(sections: _Sections, factors: Floats) -> tuple[float, float]:
    """The network's PCI with each area multiplied by its factor, and as it is."""
    areas, pci = np.array([(section["area"], section.get("pci", 0)) for section in sections]).T
    return float(np.average(pci, weights=areas * factors)), float(np.average(pci, weights=areas))


def _effect(sections: _Sections, factors: Floats) -> str:
    areas = np.array([section["area"] for section in sections])
    effect = f"the total area would be {areas @ factors:,.0f} and not {areas.sum():,.0f}"
    mended, read = (f"{average:.1f}" for average in _averages(sections, factors))
    return effect if mended == read else f"{effect}, and the average PCI {mended} and not {read}"


def _notice(
    cells: Cells, field: str, rows: list[int], sizes: list[float], usual: float, effect: str
) -> Notice:
    what = {"to": "length", "lanes": "number of lanes"}.get(field, field)
    values = listed(dict.fromkeys(f"{size:.10g}" for size in sizes), 5)
    remedy = "" if field == "to" else f", or list them in inventory.missing.{field} and give a default"
    detail = (
        f"Column {quoted(cells.heading(field))} gives an implausible {what} in {counted(len(rows), 'row')}, "
        f"starting with {cells.place(rows[0]).lower()}: {values}, where {usual:,.6g} is typical. With the "
        f"typical {what} there, {effect}. If the values are wrong, correct them{remedy}."
    )
    return Notice("inventory-implausible-size", detail, f"/inventory/columns/{field}")
