"""The `committed` work of a document."""

from collections.abc import Mapping

import numpy as np

from solver.arrays import NO_WORK, UNCOMMITTED, Ints
from solver.document.magnitudes import LARGEST
from solver.document.wording import Document, add_unknown, outside_plan, quoted
from solver.errors import Faults
from solver.problem import Contracts


def read_commitments(
    document: Document,
    years: range,
    sections: Mapping[str, int],
    treatments: Mapping[str, int],
    faults: Faults,
) -> tuple[Ints, Contracts | None]:
    committed = np.full((len(document["sections"]), len(years)), UNCOMMITTED, dtype=np.int16)
    prices: dict[tuple[int, int], float] = {}
    for place, entry in enumerate(document.get("committed") or ()):
        pointer, year, treatment = f"/committed/{place}", int(entry["year"]), entry["treatment"]
        section = sections.get(entry["section"])
        if section is None:
            add_unknown(faults, f"{pointer}/section", "section", entry["section"], sections)
        if treatment is not None and treatment not in treatments:
            add_unknown(faults, f"{pointer}/treatment", "treatment", treatment, treatments)
        price = _price(entry, pointer, faults)
        if year not in years:
            faults.add(f"{pointer}/year", outside_plan(year, years))
        elif section is not None:
            cell = section, year - years.start
            if committed[cell] != UNCOMMITTED:
                detail = f"Section {quoted(entry['section'])} already has a commitment in {year}. Keep one."
                faults.add(pointer, detail)
            committed[cell] = treatments[treatment] + 1 if treatment in treatments else NO_WORK
            if price is not None:
                prices[cell] = price
    if not prices:
        return committed, None
    cells = np.array(list(prices))
    return committed, Contracts(cells[:, 0], cells[:, 1], np.array(list(prices.values())))


def _price(entry: Document, pointer: str, faults: Faults) -> float | None:
    price = entry.get("cost")
    if price and entry["treatment"] is None:
        detail = f"This forbids work, so nothing can cost {price:,}. Name a treatment, or remove 'cost'."
        faults.add(f"{pointer}/cost", detail)
    elif price and price > LARGEST:
        detail = f"{price:g} is so large that it would overflow the totals. Give the contract's price."
        faults.add(f"{pointer}/cost", detail)
    return None if price is None or entry["treatment"] is None else float(price)
