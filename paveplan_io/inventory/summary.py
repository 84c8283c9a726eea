"""The account of a file that lets its user see a wrong column, unit or code page."""

from collections import Counter

from paveplan_io.inventory.cells import Cells
from paveplan_io.inventory.gis.location import location_of
from paveplan_io.inventory.result import InventorySummary, Measured
from paveplan_io.inventory.sections import SectionsRead

SECTIONS_SHOWN = 3
_LONGEST_HEADING_SHOWN = 100


def summarise(cells: Cells, read: SectionsRead, rows_read: int) -> InventorySummary:
    table, grid, sections = cells.table, cells.table.grid, list(read.sections.values())
    total_area = sum(section["area"] for section in sections)
    rated = "pci" in sections[0] and total_area > 0
    used = {column for columns in cells.columns.values() for column in columns}
    columns = {field: cells.heading(field) for field in cells.columns}
    if grid.geometry_column is not None:
        used.add(grid.geometry_column)
        columns["geometry"] = table.headings[grid.geometry_column]
    years = {section["survey_year"] for section in sections if "survey_year" in section}
    return InventorySummary(
        format=grid.format,
        encoding=grid.encoding,
        sheet=grid.sheet,
        columns=columns,
        units=read.units,
        defaults_used=cells.defaults_used(),
        rows_read=rows_read,
        rows_skipped=rows_read - read.rows_used,
        sections=len(sections),
        total_area=total_area,
        average_pci=sum(each["area"] * each["pci"] for each in sections) / total_area if rated else None,
        families=dict(Counter(section["family"] for section in sections if "family" in section)),
        layer=grid.layer,
        projection=grid.projection,
        unused_columns=[
            heading[:_LONGEST_HEADING_SHOWN]
            for column, heading in enumerate(table.headings)
            if heading and column not in used
        ],
        measured_from_geometry=_measured(read),
        survey_years=[min(years), max(years)] if years else None,
        first_sections=list(map(dict, sections[:SECTIONS_SHOWN])),  # Copies, which get no geometry
        location=location_of(grid),
    )


def _measured(read: SectionsRead) -> Measured | None:
    sizes = [read.measured[row] for row in read.sections if row in read.measured]
    if not sizes:
        return None
    return Measured(len(sizes), sum(size.length for size in sizes) / 1000, sum(size.area for size in sizes))
