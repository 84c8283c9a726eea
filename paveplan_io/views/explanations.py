"""A section's years and reasons, or help in finding the section that was meant."""

import difflib
import heapq
from collections.abc import Collection
from typing import Any

from solver.appraisal import Appraisal
from solver.document.wording import listed, quoted
from solver.explanation import Explainer
from solver.problem import Sections

# A close comparison is slow, so it is kept to so many letters, and to so many of a large network's ids.
_LETTERS_COMPARED = 60
_NEIGHBOURS = 100


def explanation_view(appraisal: Appraisal, place: int) -> dict[str, Any]:
    sections = appraisal.problem.sections
    years = Explainer(appraisal).years(place)
    return {
        "section": sections.ids[place],
        "name": sections.names[place],
        "years": years,
        "label": sections.label(place),
    }


def unknown_section(sections: Sections, asked: str) -> str:
    """What to tell someone who asked for an id that no section has."""
    opening, wanted = f"There is no section {quoted(asked)}.", _plain(asked)
    named = [
        id for id, name in zip(sections.ids, sections.names, strict=True) if name and _plain(name) == wanted
    ]
    if named:
        return f"{opening} That is a name. Give the id of a section that has it: {listed(named)}."
    ids = {_plain(id): id for id in sections.ids}
    nearest = difflib.get_close_matches(wanted, _neighbours(wanted, ids), n=1, cutoff=0)[0]
    return f"{opening} The nearest id is {quoted(ids[nearest])}. Give the id just as the problem has it."


def _plain(text: str) -> str:
    return text.strip()[:_LETTERS_COMPARED].casefold()


def _neighbours(wanted: str, ids: Collection[str]) -> set[str]:
    """A slip leaves the start or the end of an id whole, so look beside it in both alphabetical orders."""
    found: set[str] = set()
    for step in (1, -1):
        own, keys = wanted[::step], [id[::step] for id in ids]
        earlier = heapq.nlargest(_NEIGHBOURS, (key for key in keys if key < own))
        later = heapq.nsmallest(_NEIGHBOURS, (key for key in keys if key >= own))
        found.update(key[::step] for key in earlier + later)
    return found
