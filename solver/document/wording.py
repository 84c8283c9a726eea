"""Phrases that the faults share."""

import difflib
from collections.abc import Collection, Mapping
from itertools import islice
from typing import Any, TypeAlias

from solver.errors import Faults

Document: TypeAlias = Mapping[str, Any]

_LONGEST_QUOTE = 60
_MOST_LISTED = 12
_MOST_COMPARED = 500


def quoted(text: str) -> str:
    return repr(text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "…")


def pointer_token(key: str) -> str:
    return key.replace("~", "~0").replace("/", "~1")


def listed(names: Collection[str]) -> str:
    more = f" and {len(names) - _MOST_LISTED:,} more" if len(names) > _MOST_LISTED else ""
    return ", ".join(map(quoted, islice(names, _MOST_LISTED))) + more


def add_unknown(faults: Faults, pointer: str, kind: str, name: str, known: Collection[str]) -> None:
    faults.add(
        pointer, "" if faults.full else f"There is no {kind} {quoted(name)}. {_remedy(kind, name, known)}"
    )


def _remedy(kind: str, name: str, known: Collection[str]) -> str:
    if not known:
        return f"Define that {kind} in the problem."
    wanted, are_many = name[:_LONGEST_QUOTE].casefold(), len(known) > _MOST_COMPARED
    # A close comparison is slow, so among many it is kept to those that begin alike.
    starts = tuple({wanted[:3], wanted[:3].upper(), wanted[:3].title()}) if are_many else ""
    alike = islice((other for other in known if other.startswith(starts)), _MOST_COMPARED)
    by_short_form = {other[:_LONGEST_QUOTE].casefold(): other for other in alike}
    nearest = difflib.get_close_matches(wanted, by_short_form, n=1)
    hint = f"Did you mean {quoted(by_short_form[nearest[0]])}? " if nearest else ""
    return hint + ("Write it just as the problem has it." if are_many else f"Use one of: {listed(known)}.")


def index_ids(entries: list[Document], field: str, faults: Faults) -> dict[str, int]:
    """Each id's place in the list."""
    places: dict[str, int] = {}
    for place, entry in enumerate(entries):
        first = places.setdefault(entry["id"], place)
        if first != place:
            detail = (
                f"The id {quoted(entry['id'])} is already used by /{field}/{first}. Give each its own id."
            )
            faults.add(f"/{field}/{place}/id", detail)
    return places


def refuse_fields(
    entries: list[Document], field: str, names: Collection[str], model: str, faults: Faults
) -> None:
    """Fields of the other model would be ignored in silence."""
    foreign = frozenset(names)
    for place, entry in enumerate(entries):
        if not foreign.isdisjoint(entry):
            for name in sorted(foreign.intersection(entry)):
                detail = (
                    f"The {model} model does not use '{name}'. Remove it, or change /deterioration/model."
                )
                faults.add(f"/{field}/{place}/{name}", detail)


def outside_plan(year: int, years: range) -> str:
    return f"Year {year} is outside the plan. Use {years[0]} to {years[-1]}, or change 'start_year'."


def wrong_length(values: Collection[float], years: int) -> str:
    return (
        f"This list has {len(values)} values, but the plan has {years} "
        "years. Give one number, or one per year."
    )
