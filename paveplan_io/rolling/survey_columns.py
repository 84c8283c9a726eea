"""Which of a survey's columns is which, told by the values that last year's sections have."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import islice

from paveplan_io.drafts.columns import Column
from paveplan_io.drafts.mapping import DraftMapping
from paveplan_io.inventory.headings import mapped_names
from paveplan_io.inventory.text import key_of
from paveplan_io.rolling.account import Document

_AGREEMENT = 0.8  # Some sections have truly changed
_ROWS_COMPARED = 2000

Known = Mapping[str, Document]  # Last year's sections, by id


def suggest_known_id(mapping: DraftMapping, known: Known) -> None:
    """The column with the most known ids. One whose heading does not say so must not repeat itself."""
    if mapping.is_decided("id"):
        return
    ratings = mapping.candidates("pci", unlikely_too=True)
    others = [each for each in mapping.unused() if each.is_unique and each not in ratings]
    for columns, least in ((mapping.candidates("id", unlikely_too=True), 0.5), (others, _AGREEMENT)):
        matches = {each: len(each.counts.keys() & known.keys()) for each in columns if each.can_be_named}
        best = max(matches, key=matches.__getitem__, default=None)
        if best is not None and matches[best] >= least * min(len(best.counts), len(known)):
            mapping.suggest("columns", "id", best.heading)
            return


def row_ids(mapping: DraftMapping) -> list[str]:
    """As the reader will give them."""
    columns = [mapping.file.find(name) for name in mapped_names(mapping.part("columns").get("id"))]
    texts = [column.texts for column in columns if column]
    if not texts:
        return [str(row + 1) for row in range(len(mapping.table.rows))]
    return ["-".join(filter(None, parts)) for parts in zip(*texts, strict=True)]


def suggest_known_families(
    mapping: DraftMapping, rows: Sequence[Document | None], families: Collection[str]
) -> None:
    """Each class stands for the family that most of its sections had. `rows` are the file's, where known."""
    chosen = mapping.column("family")
    for column in [chosen] if chosen else mapping.candidates("family", unlikely_too=True):
        votes: dict[str, Counter[str]] = defaultdict(Counter)
        for text, section in zip(column.texts, rows, strict=True):
            if section and text in column.counts and section["family"] in families:
                votes[text][section["family"]] += 1
        agreeing = sum(max(each.values()) for each in votes.values())
        if votes and agreeing >= _AGREEMENT * sum(each.total() for each in votes.values()):
            mapping.suggest("columns", "family", column.heading)
            listed = set(map(key_of, mapping.part("families")))
            for text, each in votes.items():
                if (
                    text not in families
                    and key_of(text) not in listed
                    and "*" not in mapping.part("families")
                ):
                    mapping.suggest("families", text, each.most_common(1)[0][0])
            return
    mapping.suggest("columns", "family", None)


def suggest_known_texts(mapping: DraftMapping, rows: Sequence[Document | None]) -> None:
    """The columns of the tags and the cross streets, which place a new section in its ward and corridor."""
    known = [section for section in rows if section]
    tags = {}
    for name in dict.fromkeys(name for section in known for name in section.get("tags") or ()):
        column = _agreeing(mapping, rows, name, lambda section: section.get("tags") or {})
        if column and name != "family":
            tags[name] = column.heading
    if tags:
        mapping.options.setdefault("columns", {})["tags"] = tags | mapping.part("columns").get("tags", {})
    for field in ("name", "starts_at", "ends_at"):
        if column := _agreeing(mapping, rows, field, lambda section: section):
            mapping.suggest("columns", field, column.heading)


def _agreeing(
    mapping: DraftMapping, rows: Sequence[Document | None], field: str, holder: Callable[[Document], Document]
) -> Column | None:
    values = ((row, holder(section).get(field)) for row, section in enumerate(rows) if section)
    sample = list(islice(((row, key_of(str(value))) for row, value in values if value), _ROWS_COMPARED))
    scores = {
        column: (
            sum(key_of(column.texts[row]) == value for row, value in sample),
            column.key == key_of(field),
        )
        for column in mapping.file.all
        if sample and column.can_be_named
    }
    best = max(scores, key=scores.__getitem__, default=None)
    return best if best and scores[best][0] >= _AGREEMENT * len(sample) else None
