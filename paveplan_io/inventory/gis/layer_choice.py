"""Which of a GIS file's layers is the inventory."""

from collections.abc import Sequence
from typing import NamedTuple

from paveplan_io.inventory.errors import listed, quoted, refusal
from paveplan_io.inventory.headings import Vocabulary
from paveplan_io.inventory.text import key_of
from solver.errors import Notice

MOST_LAYERS = 200  # That are compared when the mapping names none


class Outline(NamedTuple):
    """What is known of a layer before it is read."""

    name: str
    headings: Sequence[str]
    geometry_type: str


def named_layer(names: Sequence[str], wanted: str) -> int:
    matches = [place for place, name in enumerate(names) if name == wanted]
    matches = matches or [place for place, name in enumerate(names) if key_of(name) == key_of(wanted)]
    if len(matches) != 1:
        detail = f"The inventory has no layer {quoted(wanted)}. Layers: {listed(names)}."
        raise refusal(detail, "layer", candidates=names)
    return matches[0]


def likeliest_layer(layers: Sequence[Outline], vocabulary: Vocabulary) -> tuple[int, list[Notice]]:
    ranks = [_rank(layer, vocabulary) for layer in layers]
    best = [layer.name for layer, rank in zip(layers, ranks, strict=True) if rank == max(ranks)]
    if len(best) > 1:
        raise ask_for_layer(best)
    others = [layer.name for layer in layers if layer.name != best[0]]
    detail = f"Layer {quoted(best[0])} was read, and not {listed(others, 20)}. inventory.layer chooses."
    return ranks.index(max(ranks)), [Notice("inventory-layer", detail, "/inventory/layer")] if others else []


def ask_for_layer(names: Sequence[str]) -> Exception:
    detail = (
        f"Any of the layers {listed(names)} could be the inventory. "
        f'Say which, as in "inventory": {{"layer": {quoted(names[0])}}}.'
    )
    return refusal(detail, "layer", candidates=names)


def _rank(layer: Outline, vocabulary: Vocabulary) -> tuple[int, ...]:
    """The mapped columns, then a condition, then the kind of shape. Layers alike in these need a choice."""
    keys = set(map(key_of, layer.headings))
    mapped = sum(key_of(name) in keys for names in vocabulary.mapping.values() for name in names)
    fields = {known[0] for known in map(vocabulary.recognise, layer.headings) if known}
    return mapped, "pci" in fields, "Line" in layer.geometry_type, "Polygon" in layer.geometry_type
