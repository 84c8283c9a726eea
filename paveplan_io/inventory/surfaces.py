"""Sections that are not asphalt, known by the values of a column, whatever its heading."""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping
from typing import Any, NamedTuple

from paveplan_io.inventory.cells import Cells
from paveplan_io.inventory.errors import counted, listed, quoted
from paveplan_io.inventory.suggestions import sample
from paveplan_io.inventory.table import Table
from paveplan_io.inventory.text import as_text, is_not_available
from solver.errors import Notice

_MOST_SURFACES = 40
# The first kind that matches counts: "Bituminous concrete" and "Gravel, sealed" are asphalt.
_KINDS = {
    "asphalt": r"as(?:ph|f|p)al|bitum|betum|enrobe|hot.?mix|macadam|tarmac|\bseal|chip|slurry|composite|flexi"
    r"|\b(?:a?ac|apc|acp|hma|bst|cbuq|tar)\b|surface.treat|асфальт|沥青|アスファルト|아스",
    "unpaved": r"un-?(?:paved|sealed|surfaced|improved|metalled)|n(?:o|ot|ao|on)[ -](?:pav|revet)|sin pavim"
    r"|gravel|dirt|\b(?:earth(?:en)?|soil|sand|grass|ground|native|compacted|aggregate|tierra|terra|terre)\b"
    r"|laterit|murram|grav(?:a|ier)\b|ripio|afirmado|lastre|terraceria|cascalho|leito natural|sterrat|ghiaia"
    r"|schotter|\b(?:kies|grus|sora)\b|unbefestigt|onverhard|tanah|kerikil|грунт|грави|щеб|砂|土路|未舗装|비포장",
    "concrete": r"concret|\b(?:pcc|jpcp?|jrcp?|crcp?)\b|[cs]emen|rigid|beton|hormigon|calcestruzzo|бетон|水泥"
    r"|コンクリート|콘크리트",
    "other": r"\bpaved|pavimentad|brick|paver|paving|block|cobble|\bsett|stone|adoquin|pflaster",
}


class OtherSurfaces(NamedTuple):
    heading: str
    unpaved: dict[str, int]  # The rows that have each value
    concrete: dict[str, int]


def other_surfaces(table: Table) -> OtherSurfaces | None:
    """From the first column that mostly names surfaces. One street called Gravel Road does not make it so."""
    for column, heading in enumerate(table.headings):
        firsts = {as_text(cell) for cell in sample(table, column) if isinstance(cell, str)}
        if not heading or not any(map(_kind_of, firsts)):
            continue
        counts = Counter(text for text in table.texts(column) if not is_not_available(text))
        kinds = {value: _kind_of(value) for value in counts} if len(counts) <= _MOST_SURFACES else {}
        unpaved, concrete = (
            {value: counts[value] for value in kinds if kinds[value] == kind}
            for kind in ("unpaved", "concrete")
        )
        named = sum(counts[value] for value in kinds if kinds[value])
        if (unpaved or concrete) and 2 * named > counts.total():
            return OtherSurfaces(heading, unpaved, concrete)
    return None


def surface_doubts(cells: Cells, document: Mapping[str, Any]) -> list[Notice]:
    """Treatments that are each for some families may already keep the surfaces apart."""
    if "leave_out" in document.get("inventory", {}) or (found := other_surfaces(cells.table)) is None:
        return []
    by_family = any("families" in treatment for treatment in document.get("treatments", ()))
    if by_family and cells.heading("family") == found.heading:
        return []
    values = found.unpaved | found.concrete
    detail = (
        f"Column {quoted(found.heading)} is {listed(values, 10)} in {counted(sum(values.values()), 'row')}, "
        "which may get the same treatments as asphalt. To leave those sections out, add "
        f'"leave_out": {{{quoted(found.heading)}: [{listed(values, _MOST_SURFACES)}]}} to the mapping. '
        'To keep them, add "leave_out": {}.'
    )
    return [Notice("inventory-surfaces", detail, "/inventory/leave_out")]


def _kind_of(value: str) -> str | None:
    letters = unicodedata.normalize("NFKD", value[:100].casefold().replace("_", " "))
    plain = unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", letters))
    return next((kind for kind, words in _KINDS.items() if re.search(words, plain)), None)
