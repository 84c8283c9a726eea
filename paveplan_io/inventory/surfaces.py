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
from paveplan_io.inventory.text import as_text, is_not_available, key_of
from solver.errors import Notice

_MOST_SURFACES = 40
_BESIDE_THE_ROAD = re.compile(
    "curb|kerb|gutter|walk|foot|sh(?:ou)?ld|base|subgr|median|soil|ditch|drain|verge|culvert"
    "|treat|work|recomm|activit"  # Or what was done to it
)
_OF_THE_ROAD = re.compile("surf|superf|pav|revet|belag")
# The first kind that matches counts: "Bituminous concrete" and "Gravel, sealed" are asphalt.
_KINDS = {
    "asphalt": r"as(?:ph|f|p)al|bitum|betum|enrobe|hot.?mix|macadam|tarmac|\bseal|chip|slurry|composite|flexi"
    r"|\b(?:a?ac|apc|acp|hma|bst|cbuq|tar)\b|surface.treat|асфальт|沥青|アスファルト|아스",
    "unpaved": r"un-?(?:paved|sealed|surfaced|improved|metalled)|n(?:o|ot|ao|on)[ -](?:pav|revet)|sin pavim"
    r"|gravel|^gr(?:vl?)?$|dirt|\b(?:earth(?:en)?|soil|sand|grass|ground|native|compacted|aggregate|tierra|terra|terre)\b"
    r"|laterit|murram|grav(?:a|ier)\b|ripio|afirmado|lastre|terraceria|cascalho|leito natural|sterrat|ghiaia"
    r"|schotter|\b(?:kies|grus|sora)\b|unbefestigt|onverhard|tanah|kerikil|грунт|грави|щеб|砂|土路|未舗装|비포장",
    "concrete": r"concret|\b(?:pcc|jpcp?|jrcp?|crcp?)\b|[cs]emen|rigid|beton|hormigon|calcestruzzo|бетон|水泥"
    r"|コンクリート|콘크리트|^(?:pc|conc)$|brick|paver|paving.stone|cobble|\bsett\b|adoquin|pflaster|paralelep",
    "other": r"\bpaved|pavimentad|paving|block|stone",
}


class OtherSurfaces(NamedTuple):
    heading: str
    unpaved: dict[str, int]  # The rows that have each value
    concrete: dict[str, int]  # With bricks and setts


def other_surfaces(table: Table) -> OtherSurfaces | None:
    """From the column that mostly names surfaces. One street called Gravel Road does not make it so."""
    found = [
        (heading, counts)
        for column, heading in enumerate(table.headings)
        if heading
        and not _BESIDE_THE_ROAD.search(key_of(heading))
        and (counts := _surfaces_in(table, column))
    ]
    if not found:
        return None
    heading, counts = max(
        found,
        key=lambda each: ("asphalt" in map(_kind_of, each[1]), bool(_OF_THE_ROAD.search(key_of(each[0])))),
    )
    unpaved, concrete = (
        {value: rows for value, rows in counts.items() if _kind_of(value) == kind}
        for kind in ("unpaved", "concrete")
    )
    return OtherSurfaces(heading, unpaved, concrete) if unpaved or concrete else None


def _surfaces_in(table: Table, column: int) -> Counter[str] | None:
    firsts = {as_text(cell) for cell in sample(table, column) if isinstance(cell, str)}
    if not any(map(_kind_of, firsts)):
        return None
    counts = Counter(text for text in table.texts(column) if not is_not_available(text))
    if len(counts) > _MOST_SURFACES:
        return None
    return counts if 2 * sum(counts[value] for value in counts if _kind_of(value)) > counts.total() else None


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
