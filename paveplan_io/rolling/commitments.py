"""Commitments, a year on. Their years are dates, so they stay where they are."""

from collections.abc import Iterable, Mapping
from typing import Any

from paveplan_io.intake.refusals import quoted
from paveplan_io.rolling.account import Account, Document, called
from paveplan_io.rolling.built import Built


def next_commitments(
    entries: list[Document],
    built: Built,
    years: range,
    sections: Iterable[Mapping[str, Any]],
    account: Account,
) -> list[Document]:
    """A promise that was not kept still stands, so it moves to the new first year."""
    by_id = {section["id"]: section for section in sections}
    taken = {entry["section"] for entry in entries if entry["year"] == years[0]}
    kept, moved, dropped = [], {}, {}
    for entry in entries:
        name, is_due = entry["section"], entry["year"] == built.year
        if is_due and entry["treatment"] in (None, built.treatments.get(name)):
            continue
        words = f"{quoted(entry['treatment'])} on {called(by_id.get(name, {'id': name}))}"
        if name in by_id and entry["year"] in years:
            kept.append(entry)
        elif name in by_id and is_due and name not in taken and name not in built.treatments:
            kept.append(entry | {"year": years[0]})
            moved[name] = words
        elif entry["treatment"] is not None:
            dropped[f"{name} {entry['year']}"] = f"{words} in {entry['year']}"
    lead = f"Work promised for {built.year} was not built, so it is now promised for {years[0]}"
    account.name("commitments-moved", lead, moved, "/committed")
    lead = "Promises were dropped, because the section is gone, had other work, or has no free year"
    account.name("commitments-dropped", lead, dropped, "/committed")
    return kept
