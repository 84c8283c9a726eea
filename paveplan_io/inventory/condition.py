"""From the file's own measure of condition to PCI: by a scale, a conversion or ratings in words."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from paveplan_io.inventory.cells import Cells, or_missing
from paveplan_io.inventory.errors import counted, listed, quoted, refusal
from paveplan_io.inventory.missing import many_zeros
from paveplan_io.inventory.numbers import looks_numeric
from paveplan_io.inventory.suggestions import rises_with_damage, tells_direction
from paveplan_io.inventory.text import as_text, is_not_available, rating_key
from solver.errors import Notice

BEST_PCI = 100
_CONVERSION_EXAMPLE = '"pci_conversion": [[60, 100], [95, 70], [170, 45], [300, 0]]'


@dataclass(frozen=True)
class Condition:
    values: list[float | None]  # PCI; None only in a faulty row
    surveyed: list[bool]  # False where the cell is blank, wrong or missing
    warnings: list[Notice]


def read_pci(cells: Cells, options: Mapping[str, Any]) -> Condition:
    scale, points = options.get("pci_scale", BEST_PCI), _conversion(options)
    rated, numbers, warnings = _read_cells(cells, options, signed=bool(points) and points[0][0] < 0)
    if "pci" in cells.columns and scale >= BEST_PCI and not (points and points[-1][0] <= 1):
        _show_percentages(cells, numbers, scale)
    warnings += many_zeros("pci", cells.heading("pci"), numbers)
    surveyed = [number is not None or row in rated for row, number in enumerate(numbers)]
    values = cells.required("pci", [0.0 if row in rated else number for row, number in enumerate(numbers)])
    if points:
        known, pcis = np.array(points, dtype=float).T
        converted = np.interp([value or 0.0 for value in values], known, pcis).round(10).tolist()
        values = [None if value is None else pci for value, pci in zip(values, converted, strict=True)]
    else:
        low_is_good = options.get("pci_direction") == "low_is_good"
        values = _scaled(cells, values, scale, top="worst" if low_is_good else "best")
        if low_is_good:
            values = [None if value is None else round(BEST_PCI - value, 10) for value in values]
        elif "pci" in cells.columns and not rated and "pci_direction" not in options:
            warnings += _doubtful_direction(cells.heading("pci"))
    return Condition([rated.get(row, value) for row, value in enumerate(values)], surveyed, warnings)


def _conversion(options: Mapping[str, Any]) -> list[Sequence[float]]:
    """The points, by rising value."""
    points: list[Sequence[float]] = sorted(options.get("pci_conversion", ()))
    steps = [(second[0] - first[0], second[1] - first[1]) for first, second in pairwise(points)]
    if points and options.get("pci_scale", BEST_PCI) != BEST_PCI:
        raise refusal("pci_conversion already sets the scale. Remove pci_scale.", "pci_scale")
    if points and options.get("pci_direction") == "low_is_good":
        raise refusal("pci_conversion already sets the direction. Remove pci_direction.", "pci_direction")
    if outside := [pci for _, pci in points if not 0 <= pci <= BEST_PCI]:
        detail = f"{outside[0]:g} is not a PCI from 0 to 100. Write each point as [value, pci]."
        raise refusal(detail, "pci_conversion")
    if any(run == 0 for run, _ in steps) or len({rise > 0 for _, rise in steps if rise}) > 1:
        detail = "Give each value once, and let PCI either rise or fall throughout, as in"
        raise refusal(f"{detail} {_CONVERSION_EXAMPLE}.", "pci_conversion")
    return points


def _read_cells(
    cells: Cells, options: Mapping[str, Any], signed: bool
) -> tuple[dict[int, float], list[float | None], list[Notice]]:
    """The PCI of each row that has a rating, and the number in each other row."""
    if "pci" not in cells.columns or not options.get("ratings"):
        return {}, cells.numbers("pci", signed=signed), []
    ratings, written = _ratings(options["ratings"]), cells.values("pci")
    keys = {cell: rating_key(as_text(cell)) for cell in set(written)}
    rated = {row: ratings[keys[cell]] for row, cell in enumerate(written) if keys[cell] in ratings}
    has_scale = "pci_scale" in options or "pci_conversion" in options
    # Where the ratings are codes such as 1 to 5, another number is an unknown code and not a PCI.
    takes_numbers = has_scale or not any(map(looks_numeric, options["ratings"]))
    reason = f"is not in inventory.ratings ({listed(options['ratings'], 12)}). Add it, {or_missing('pci')}"
    for row, cell in enumerate(written):
        if row in rated or is_not_available(cell):
            written[row] = None
        elif not (takes_numbers and looks_numeric(as_text(cell).removesuffix("%"))):
            cells.reject(row, "pci", reason)
            written[row] = None
    numbers = cells.numbers("pci", written, signed)
    count = len(numbers) - numbers.count(None)
    if has_scale or not count:
        return rated, numbers, []
    detail = f"Column {quoted(cells.heading('pci'))} has no rating but a number in {counted(count, 'row')}."
    return (
        rated,
        numbers,
        [Notice("inventory-ratings", f"{detail} It was read as PCI.", "/inventory/ratings")],
    )


def _ratings(given: Mapping[str, float]) -> dict[str, float]:
    ratings: dict[str, float] = {}
    for word, pci in given.items():
        if ratings.setdefault(rating_key(word), pci) != pci:
            raise refusal(
                f"{quoted(word)} has two ratings, since case and spacing do not count. Keep one.", "ratings"
            )
    return ratings


def _show_percentages(cells: Cells, numbers: list[float | None], scale: float) -> None:
    """A cell that shows 50% holds 0.5. One that shows 5000% was given the format after 50 was typed."""
    if shown := cells.table.grid.percent_rows(cells.columns["pci"][0]):
        for row, number in enumerate(numbers):
            if number and cells.row_numbers[row] in shown and number * 100 <= scale:
                numbers[row] = round(number * 100, 10)


def _scaled(cells: Cells, values: list[float | None], scale: float, top: str) -> list[float | None]:
    remedy = (
        "This measure rises as a road gets worse, so give inventory.pci_conversion."
        if rises_with_damage(cells.heading("pci"))
        else f"Correct it, set inventory.pci_scale, {or_missing('pci')}"
    )
    for row, value in enumerate(values):
        if value is not None and value > scale:
            written = cells.written(row, "pci") or f"{value:g}"
            cells.reject(row, "pci", f"is above the {top} value, {scale:g}. {remedy}", written)
    if scale == BEST_PCI:
        return values
    return [None if value is None else round(value / scale * BEST_PCI, 10) for value in values]


def _doubtful_direction(heading: str) -> list[Notice]:
    if not rises_with_damage(heading):
        if tells_direction(heading):
            return []
        detail = (
            f"The heading {quoted(heading)} does not say which way its scale runs, and high values were read "
            'as good. If low values are the good ones, add "pci_direction": "low_is_good" to the mapping, or '
            'the best roads will be treated first. If not, "high_is_good" ends this warning.'
        )
        return [Notice("inventory-pci-direction", detail, "/inventory/pci_direction")]
    detail = (
        f"Column {quoted(heading)} looks like a measure that rises as a road gets worse, but its highest "
        "values were read as the best, so the best roads would be treated first. In place of "
        f"pci_scale, give a conversion, such as {_CONVERSION_EXAMPLE} for IRI in inches a mile."
    )
    return [Notice("inventory-pci-direction", detail, "/inventory/pci_conversion")]
