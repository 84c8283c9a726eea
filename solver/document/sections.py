"""The `sections` of a document, as columns."""

import numpy as np

from solver.arrays import Floats
from solver.document.tags import read_tags
from solver.document.wording import Document, quoted, wrong_length
from solver.errors import Faults
from solver.problem import Sections


def read_sections(entries: list[Document], years: int, traffic_growth: float, faults: Faults) -> Sections:
    yearly_aadt = None
    if any(isinstance(entry.get("aadt"), list) for entry in entries):
        growth = np.power(1.0 + traffic_growth, np.arange(years))
        yearly_aadt = yearly_column(entries, "aadt", growth, faults, default=1.0)
        aadt = yearly_aadt[:, 0]
    else:
        aadt = np.array([entry.get("aadt", 1.0) for entry in entries], dtype=float)
    length = np.array([entry.get("length", np.nan) for entry in entries], dtype=float)
    return Sections(
        ids=tuple(entry["id"] for entry in entries),
        names=tuple(entry.get("name") for entry in entries),
        area=np.array([_area(entry, place, faults) for place, entry in enumerate(entries)], dtype=float),
        cost_factor=np.array([entry.get("cost_factor", 1.0) for entry in entries], dtype=float),
        aadt=aadt,
        yearly_aadt=yearly_aadt,
        tags=read_tags(entries, faults),
        starts_at=_texts(entries, "starts_at"),
        ends_at=_texts(entries, "ends_at"),
        length=None if np.isnan(length).all() else length,
    )


def _texts(entries: list[Document], field: str) -> tuple[str | None, ...] | None:
    texts = tuple(None if (text := entry.get(field)) is None else str(text) for entry in entries)
    return texts if any(texts) else None


def yearly_column(
    entries: list[Document], field: str, growth: Floats, faults: Faults, default: float | None = None
) -> Floats:
    """(sections, years) from a field that is a list, or a number to multiply by `growth`."""
    column = np.zeros((len(entries), len(growth)))
    for place, entry in enumerate(entries):
        value = entry.get(field, default)
        if value is None:
            detail = f"Section {quoted(entry['id'])} has no '{field}'. Give one number, or one per year."
            faults.add(f"/sections/{place}/{field}", detail)
        elif not isinstance(value, list):
            column[place] = float(value) * growth
        elif len(value) == len(growth):
            column[place] = value
        else:
            faults.add(f"/sections/{place}/{field}", wrong_length(value, len(growth)))
    return column


def _area(entry: Document, place: int, faults: Faults) -> float:
    """`area` prevails over `length` and `width`, since few sections are true rectangles."""
    if "area" in entry:
        return float(entry["area"])
    if "length" in entry and "width" in entry:
        return float(entry["length"]) * float(entry["width"])
    missing = "width" if "length" in entry else "length" if "width" in entry else "area"
    detail = f"Section {quoted(entry['id'])} has no '{missing}'. Give 'area', or both 'length' and 'width'."
    faults.add(f"/sections/{place}/{missing}", detail)
    return 1.0
