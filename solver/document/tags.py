"""The sections' tags, as columns."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from solver.document.wording import Document, pointer_token, quoted
from solver.errors import Faults
from solver.models.curves import CurvesModel
from solver.policy.tags import UNTAGGED, Tag
from solver.problem import Sections

MOST_TAGS = 100  # Each is a column as long as the network
_NAMELESS = "(no name)"


def read_tags(entries: list[Document], faults: Faults) -> dict[str, Tag]:
    places: defaultdict[str, list[int]] = defaultdict(list)
    for place, entry in enumerate(entries):
        for name in entry.get("tags") or ():
            places[name].append(place)
        if len(places) > MOST_TAGS:
            extra = list(places)[MOST_TAGS]
            detail = (
                f"{quoted(extra)} takes the tags past the limit of {MOST_TAGS} different names. A tag's name "
                'is what sections have in common, as "ward" is in {"ward": "3"}. Use fewer names.'
            )
            faults.add(f"/sections/{place}/tags/{pointer_token(extra)}", detail)
            return {}
    return {name: _column(entries, name, tagged) for name, tagged in places.items()}


def with_family_tag(sections: Sections, model: CurvesModel, faults: Faults) -> Sections:
    family = Tag(model.families, model.family[model.start])
    if (own := sections.tags.get("family")) is not None:
        for place in np.flatnonzero(own.codes != UNTAGGED).tolist():
            given, true = own.values[own.codes[place]], family.values[family.codes[place]]
            if given != true:
                detail = (
                    f"The tag 'family' is always the section's own family, {quoted(true)}, so it cannot be "
                    f"{quoted(given)}. Give this tag another name."
                )
                faults.add(f"/sections/{place}/tags/family", detail)
    return replace(sections, tags={**sections.tags, "family": family})


def with_identity_tags(sections: Sections, wanted: Collection[str]) -> Sections:
    """With `id` and `name` as tags, where `wanted`. Only rules see these; lists would repeat them."""
    tags = dict(sections.tags)
    for name, given in (("id", sections.ids), ("name", sections.names)):
        if name in wanted:
            texts = [_NAMELESS if text is None else text for text in given]
            if (own := tags.get(name)) is not None:
                for place in np.flatnonzero(own.codes != UNTAGGED).tolist():
                    texts[place] = own.values[own.codes[place]]
            tags[name] = _tag(len(texts), range(len(texts)), texts)
    return replace(sections, tags=tags)


def _column(entries: list[Document], name: str, tagged: list[int]) -> Tag:
    return _tag(len(entries), tagged, [str(entries[place]["tags"][name]) for place in tagged])


def _tag(sections: int, tagged: Sequence[int], texts: list[str]) -> Tag:
    values = sorted(set(texts), key=_numbers_first)
    numbers = {value: number for number, value in enumerate(values)}
    codes = np.full(sections, UNTAGGED, dtype=np.int32)
    codes[tagged] = [numbers[text] for text in texts]
    return Tag(tuple(values), codes)


def _numbers_first(value: str) -> tuple[bool, int, str]:
    """Ward 2 comes before ward 10."""
    return (False, len(value), value) if value.isdigit() else (True, 0, value)
