"""From the file's road classes to the problem's families."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

from paveplan_io.inventory.cells import Cells
from paveplan_io.inventory.errors import InventoryError, InventoryFault, counted, listed, pointer_to, quoted
from paveplan_io.inventory.text import as_text, folded, is_not_available, key_of, words_of
from solver.errors import Notice

ANY_OTHER = "*"
_NAMES_OF_LOCAL_STREETS = {"local", "residential"}


class _Lookup:
    """Finds a text as it is, or else as it was probably meant."""

    def __init__(self, texts: Iterable[str]) -> None:
        self._exact = {as_text(text): text for text in texts}
        keys = Counter(map(self._loosely, self._exact))
        self._loose = {
            self._loosely(clean): text
            for clean, text in self._exact.items()
            if keys[self._loosely(clean)] == 1
        }

    def find(self, value: str) -> str | None:
        return self._exact[value] if value in self._exact else self._loose.get(self._loosely(value))

    @staticmethod
    def _loosely(text: str) -> str:
        # Punctuation tells codes apart: 1.1 is not 11, and A+ is not A.
        text = folded(text)
        is_code = "+" in text or len(text) < 3 or any(map(str.isdigit, text))
        return "".join(text.split()) if is_code else key_of(text) or text


class Families:
    def __init__(self, names: Iterable[str], options: Mapping[str, Any]) -> None:
        self.names = list(names)
        self.mapping: Mapping[str, str] = options.get("families", {})
        self._names = _Lookup(self.names)
        self._values = _Lookup(value for value in self.mapping if value != ANY_OTHER)
        self._default = options.get("defaults", {}).get("family")
        targets = {
            f"families/{value.replace('~', '~0').replace('/', '~1')}": family
            for value, family in self.mapping.items()
        }
        if self._default is not None:
            targets["defaults/family"] = self._default
        if faults := [
            InventoryFault(
                pointer_to(option), f"{quoted(family)} is not a family. Families: {listed(self.names)}."
            )
            for option, family in targets.items()
            if family not in self.names
        ]:
            raise InventoryError(faults)

    @property
    def needs_column(self) -> bool:
        return len(self.names) > 1 and self._default is None and ANY_OTHER not in self.mapping

    @property
    def lists_values(self) -> bool:
        return bool(self.mapping.keys() - {ANY_OTHER})

    def recognised(self, values: Iterable[str]) -> int:
        known = (self._values, self._names)
        return sum(any(lookup.find(value) is not None for lookup in known) for value in set(values) if value)

    def read(self, cells: Cells) -> tuple[list[str | None], list[Notice]]:
        values = cells.texts("family")
        unknown = {value for value in set(values) if is_not_available(value) and not self.recognised([value])}
        values = ["" if value in unknown else value for value in values]
        by_value = {value: self._family_of(value) for value in set(values)}
        families = [by_value[value] for value in values]
        for row, value in enumerate(values):
            if families[row] is None and value:
                reason = f"is not a family. Map it in inventory.families to one of {listed(self.names, 10)}."
                cells.reject(row, "family", reason)
        if len(self.names) == 1 and self._default is None:
            families = [family or self.names[0] for family in families]
        return cells.required("family", families), self._caught(Counter(values))

    def _family_of(self, value: str) -> str | None:
        if (listed_value := self._values.find(value)) is not None:
            return self.mapping[listed_value]
        if not value and self._default is not None:
            return None
        return self.mapping[ANY_OTHER] if ANY_OTHER in self.mapping else self._names.find(value)

    def _caught(self, counts: Counter[str]) -> list[Notice]:
        """A misspelt or forgotten value sends its rows to the catch-all, where nobody would notice them."""
        family = self.mapping.get(ANY_OTHER)
        used = {value: self._values.find(value) for value, _ in counts.most_common()}
        unused = [value for value in self.mapping if value != ANY_OTHER and value not in used.values()]
        caught = [value for value, match in used.items() if value and match is None]
        if family is None or not self.lists_values or not caught:
            return []
        if not unused and all(_speaks_of(value, family) for value in caught):
            return []
        rows = counted(sum(counts[value] for value in caught), "row")
        detail = (
            f'"*" put {rows} in the family {quoted(family)}: those with {listed(caught, 20)}. '
            "List each value in inventory.families to choose its family."
        )
        if unused:
            detail += f" No row has {listed(unused, 10)}, so check the spelling."
        return [Notice("inventory-families", detail, "/inventory/families")]


def _speaks_of(value: str, family: str) -> bool:
    """As "RT - Residential Local" does of the family "local"."""
    words, name = set(words_of(value)), set(words_of(family))
    return name <= words or (name <= _NAMES_OF_LOCAL_STREETS and bool(words & _NAMES_OF_LOCAL_STREETS))
