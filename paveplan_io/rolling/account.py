"""What a roll tells the engineer: its warnings, and every section that they are about."""

from collections.abc import Mapping
from itertools import islice
from typing import Any

from paveplan_io.intake.refusals import quoted
from paveplan_io.schemas.rolling import NamedSectionsSchema
from solver.errors import Notice
from solver.programme.labels import street_label

Document = dict[str, Any]

_MOST_NAMED, _LONGEST_LABEL = 30, 200


class Account:
    def __init__(self) -> None:
        self.warnings: list[Notice] = []
        self.sections: dict[str, list[str]] = {kind: [] for kind in NamedSectionsSchema().fields}

    def warn(self, code: str, detail: str, pointer: str | None = None) -> None:
        self.warnings.append(Notice(code, detail, pointer))

    def name(self, code: str, lead: str, by_id: Mapping[str, str], pointer: str = "/sections") -> None:
        """Warns of some sections, if there are any. `by_id` has the words for each."""
        if not by_id:
            return
        if (kind := code.replace("-", "_")) in self.sections:
            self.sections[kind] = list(by_id)
        rest = f"; and {len(by_id) - _MOST_NAMED:,} more" if len(by_id) > _MOST_NAMED else ""
        self.warn(
            code, f"{lead} ({len(by_id):,}): {'; '.join(islice(by_id.values(), _MOST_NAMED))}{rest}.", pointer
        )


def called(section: Mapping[str, Any]) -> str:
    """By its street if it has one, and always by its id."""
    if not section.get("name"):
        return f"section {quoted(section['id'])}"
    label = street_label(section["name"], section.get("starts_at"), section.get("ends_at"))
    printable = "".join(letter if letter.isprintable() else " " for letter in label[:_LONGEST_LABEL])
    return f"{printable} (id {quoted(section['id'])})"


def tidy(number: float) -> float:
    """Without the noise of binary fractions, and well within the tolerance of any rule."""
    return float(f"{number:.12g}")
