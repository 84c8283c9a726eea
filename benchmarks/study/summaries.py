"""Figures over many seeds, as Markdown."""

from collections.abc import Iterable, Sequence

import numpy as np

_RESAMPLES = 10_000


def spread(values: Iterable[float | None], form: str = ".3f") -> str:
    """The median, then the least and the most unless they print the same."""
    known = [value for value in values if value is not None]
    if not known:
        return ""
    least, median, most = (format(value, form) for value in np.percentile(known, [0, 50, 100]))
    return median if least == most else f"{median} ({least}–{most})"


def ratio_of_medians(ours: Sequence[float], theirs: Sequence[float]) -> str:
    """With its 95% bootstrap interval. A difference is shown only where the interval leaves out 1."""
    rng = np.random.default_rng(0)
    above, below = (np.median(rng.choice(side, (_RESAMPLES, len(side))), axis=1) for side in (ours, theirs))
    low, high = np.percentile(above / below, [2.5, 97.5])
    return f"{np.median(ours) / np.median(theirs):.3f} ({low:.3f}–{high:.3f})"


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    head, *body = ("| " + " | ".join(cells) + " |" for cells in (header, *rows))
    return "\n".join([f"### {title}", "", head, "|---" * len(header) + "|", *body, ""])
