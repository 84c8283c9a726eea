"""What was understood of an inventory, printed before the run so that a wrong unit or column is seen."""

from collections.abc import Iterator, Mapping
from typing import Any

from paveplan.library.terminal import note

_UNUSED_COLUMNS_NAMED = 12
_SECTION_FIELDS = {
    "id": "{}",
    "name": "{}",
    "starts_at": "from {}",
    "ends_at": "to {}",
    "area": "area {:,.0f}",
    "pci": "PCI {:.4g}",
    "family": "{}",
    "aadt": "AADT {:,.0f}",
    "survey_year": "surveyed {}",
}


def note_inventory(source: str, inventory: Mapping[str, Any], pci_today: float | None = None) -> None:
    """`pci_today` is the figure that the report starts from, with old surveys aged."""
    unit = inventory["units"].get("cost_per", "")
    if pci_today is not None:
        pci = f", average PCI today {pci_today:.1f} by area"
    elif inventory["average_pci"] is not None:
        pci = f", average PCI as surveyed {inventory['average_pci']:.1f}"
    else:
        pci = ""
    note(
        f"{source}: {inventory['rows_read']:,} rows read, {inventory['rows_skipped']:,} skipped. "
        f"{inventory['sections']:,} sections, area {inventory['total_area']:,.0f} {unit}".rstrip()
        + f"{pci}."
    )
    for line in _details(inventory):
        note(f"  {line}")


def _details(inventory: Mapping[str, Any]) -> Iterator[str]:
    parts = [f"{part} {inventory[part]}" for part in ("sheet", "layer") if inventory.get(part)]
    coding = filter(None, (inventory["encoding"], inventory.get("projection")))
    yield "Read as: " + ", ".join([inventory["format"], *parts, *coding])
    yield "Columns: " + ", ".join(f"{field} = {column}" for field, column in inventory["columns"].items())
    if unused := inventory.get("unused_columns"):
        more = len(unused) - _UNUSED_COLUMNS_NAMED
        yield f"Not used: {', '.join(unused[:_UNUSED_COLUMNS_NAMED])}" + (
            f" and {more} more" if more > 0 else ""
        )
    if measured := inventory.get("measured_from_geometry"):
        forms = {"length_km": "{:,.1f} km", "area_m2": "{:,.0f} m2"}
        sizes = " and ".join(form.format(measured[size]) for size, form in forms.items() if measured[size])
        yield f"Measured from the geometry: {sizes} in {measured['sections']:,} sections"
    if location := inventory.get("location"):
        yield f"Lies at: {location['description']}"
    if years := inventory.get("survey_years"):
        yield "Surveyed: " + " to ".join(map(str, dict.fromkeys(years)))
    if inventory["families"]:
        yield "Families: " + ", ".join(f"{name} {count:,}" for name, count in inventory["families"].items())
    if sections := inventory.get("first_sections"):
        yield "First sections as read:"
        yield from (f"  {_section(section)}" for section in sections)


def _section(section: Mapping[str, Any]) -> str:
    # A field of the regression model may have a value for each year, which is too much for one line.
    single = {field: value for field, value in section.items() if isinstance(value, str | int | float)}
    cells = [form.format(single[field]) for field, form in _SECTION_FIELDS.items() if field in single]
    return "  ".join([*cells, *(f"{tag} {value}" for tag, value in (section.get("tags") or {}).items())])
