"""The `corridors` of a document."""

from collections.abc import Mapping

from solver.document.wording import Document, add_unknown, quoted
from solver.errors import Faults
from solver.programme.corridors import Corridors


def read_corridors(document: Document, sections: Mapping[str, int], faults: Faults) -> Corridors | None:
    given = document.get("corridors")
    if not given:
        return None
    if isinstance(given, str):
        detail = (
            f"The solver takes lists of sections' ids, not {quoted(given)}. Use paveplan.solve or the API, "
            'which find the corridors of "auto", or give the lists.'
        )
        faults.add("/corridors", detail)
        return None
    lists: list[list[int]] = [[] for _ in given]
    first_use: dict[str, tuple[int, int]] = {}
    for number, corridor in enumerate(given):
        for position, name in enumerate(corridor):
            first = first_use.setdefault(name, (number, position))
            if name not in sections:
                add_unknown(faults, f"/corridors/{number}/{position}", "section", name, sections)
            elif first != (number, position):
                detail = (
                    f"Section {quoted(name)} is already at /corridors/{first[0]}/{first[1]}. A section lies "
                    "in one corridor, once: remove one of the two, and break the corridors where roads fork."
                )
                faults.add(f"/corridors/{number}/{position}", detail)
            else:
                lists[number].append(sections[name])
    return Corridors.of(len(document["sections"]), lists)
