"""Which column is the condition, and how its values become PCI."""

from collections.abc import Sequence

from paveplan_io.drafts.columns import Column
from paveplan_io.drafts.mapping import DraftMapping
from paveplan_io.drafts.questions import Question, question
from paveplan_io.inventory.errors import listed, quoted
from paveplan_io.inventory.suggestions import rises_with_damage, tells_direction
from paveplan_io.inventory.text import rating_key

_MOST_WORDS = 15
_MOST_GRADES = 5
_ROUGHEST = 500  # No network's typical rating is higher, even as IRI in inches a mile
_USUAL_SCALES = (1, 4.5, 5, 10, 20)
_WHOLE_MEANINGS = {"pci_conversion", "ratings"}
_NEARLY_ALL = 0.98  # The rest may be slips, or codes such as 999
_FAILED = 0.2  # Of the best rating


def suggest_condition(mapping: DraftMapping) -> None:
    if not mapping.settle("pci", "the condition", _rivals(mapping)):
        mapping.ask_column(
            "pci",
            "Which column gives the condition? No heading says so.",
            [each for each in mapping.unused_but_for("id") if _could_be_ratings(each)],
            number=("defaults/pci", "One PCI, from 0 to 100, to assume for every section"),
        )
    if (column := mapping.column("pci")) and column.counts:
        asked = [] if _WHOLE_MEANINGS & mapping.options.keys() else _about_meaning(mapping, column)
        if "pci" not in mapping.part("missing"):
            asked.append(_about_zeros(column))
        mapping.questions += filter(None, asked)


def _rivals(mapping: DraftMapping) -> list[Column]:
    """Any heading that says PCI is a rival. An index says more than words do."""
    likeliest = mapping.candidates("pci")
    found = [
        each
        for each in mapping.candidates("pci", unlikely_too=True)
        if each in likeliest or "pci" in each.key
    ]
    found = [column for column in found if column.is_numeric] or found
    named = [column for column in found if tells_direction(column.heading)]
    if (
        len(named) != 1
        or len(found) == 1
        or rises_with_damage(named[0].heading)
        or not _are_codes(found, named[0])
    ):
        return found
    others = listed([column.heading for column in found if column not in named])
    detail = f"{quoted(named[0].heading)} is taken as the condition, and not the coarser {others}."
    mapping.warn("draft-condition-column", detail, "columns/pci")
    return named


def _are_codes(rivals: list[Column], index: Column) -> bool:
    """A few grades are no rival to a known index with many values."""
    return all(each is index or len(each.counts) <= _MOST_GRADES < len(index.counts) for each in rivals)


def _could_be_ratings(column: Column) -> bool:
    return column.quantile(0.5) <= _ROUGHEST if column.is_numeric else len(column.counts) <= _MOST_WORDS


def _about_meaning(mapping: DraftMapping, column: Column) -> list[Question | None]:
    """Ratings in words and a conversion tell the direction by themselves."""
    is_known = "pci_direction" in mapping.options or tells_direction(column.heading)
    scale = None if "pci_scale" in mapping.options else _about_scale(column)
    if is_known or not column.numbers or (scale and scale.kind != "choice"):
        return [scale]
    detail = f"In {quoted(column.heading)}, does a high or a low number mean a good road? {_range_of(column)}"
    directions = [("high_is_good", "A high number is good"), ("low_is_good", "A low number is good")]
    return [question("pci_direction", detail, directions), scale]


def _range_of(column: Column) -> str:
    return f"Its values run from {column.numbers[0]:.4g} to {column.numbers[-1]:.4g}."


def _about_scale(column: Column) -> Question | None:
    heading = quoted(column.heading)
    if not column.is_numeric:
        words = {rating_key(word): word for word, _ in column.counts.most_common(_MOST_WORDS)}
        detail = (
            f"What PCI, from 0 to 100, does each rating in {heading} stand for? Agencies differ, so use the "
            "middle of your own band: if Fair means 50 to 70, give 60."
        )
        return question("ratings", detail, ((word, word) for word in words.values()), kind="ratings")
    best = column.quantile(_NEARLY_ALL)
    if rises_with_damage(column.heading) or best > 100:
        values = sorted({float(f"{column.quantile(share):.2g}") for share in (0.02, 0.5, _NEARLY_ALL)})
        values = values if len(values) > 1 else [values[0], 2 * values[0] + 1]
        detail = (
            f"What PCI, from 0 to 100, does each of these values of {heading} stand for? The column is not "
            "a PCI, and no one formula converts it. Values in between are read along a straight line."
        )
        labelled = ((value, f"{value:g}") for value in values)
        return question("pci_conversion", detail, labelled, kind="conversion")
    scales = [scale for scale in _USUAL_SCALES if scale >= best]
    if scales and not column.shows_percentages:
        detail = f"What is the highest rating on the scale of {heading}? {_range_of(column)}"
        labelled = ((scale, f"Out of {scale:g}") for scale in (*scales[:3], 100))
        return question("pci_scale", detail, labelled, number=("pci_scale", "The highest rating"))
    return None


def suspect_zeros(ratings: Sequence[float]) -> int:
    """How many ratings are 0, if they stand apart as unrated streets do. Real failures trail down to 0."""
    zeros, failed_below = ratings.count(0), _FAILED * max(ratings, default=0)
    return zeros if zeros > sum(0 < rating <= failed_below for rating in ratings) else 0


def _about_zeros(column: Column) -> Question | None:
    if not (zeros := suspect_zeros(column.numbers)):
        return None
    detail = f"What does 0 mean in {quoted(column.heading)}? It is the value of {zeros:,} row(s)."
    return question("missing/pci", detail, [([0], "The section was not rated"), ([], "It is a real rating")])
