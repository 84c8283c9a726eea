"""The scenarios of the presets, and how any batch's members and warnings are told apart."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from solver.errors import Notice

FUNDING, COUNCIL = "funding", "council"
PRESETS = (FUNDING, COUNCIL)

# Warnings about a whole batch are stored with its first member, under codes that start like this.
BATCH_WARNING = "scenario-"

_LONGEST_NAME = 1000


@dataclass(frozen=True)
class Kind:
    key: str
    title: str
    meaning: str
    goals: int = 0  # How many targets the preset adds

    def job_name(self, base_name: str | None) -> str:
        return f"{self.title}: {base_name}"[:_LONGEST_NAME] if base_name else self.title


CURRENT = Kind("current", "Current budget", "The best condition that the current budget can buy.")
CUT = Kind("cut", "20% cut", "The best condition with a fifth less money in every year.")
HOLD = Kind(
    "hold",
    "Hold today's PCI",
    "The least budget that keeps PCI by area at today's level in every year.",
    goals=1,
)
RAISE = Kind(
    "plus-five",
    "Add five points",
    "The least budget that raises PCI by area by five points within five years, and keeps it there.",
    goals=1,
)
OWN = Kind("own", "Your own targets", "The least budget that keeps every target and rule of your problem.")
NEEDS = Kind(
    "needs",
    "Unconstrained needs",
    "The best condition that the treatments allow, with no limit on money. It is not a proposal.",
)
SUSTAIN = Kind(
    "sustain",
    "Sustain every class",
    "The least budget that holds each class's PCI by area, and from the fifth year leaves no class with more "
    "pavement below PCI 25 than it has today.",
    goals=2,
)
DEARER = Kind(
    "dearer", "Sustain, if dearer", "The same goal, with every price and set-up 20% higher.", goals=2
)
FASTER_WEAR = Kind(
    "faster-wear",
    "Sustain, if wear is faster",
    "The same goal, with every curve's life 20% shorter.",
    goals=2,
)
KINDS = (CURRENT, CUT, HOLD, RAISE, OWN, NEEDS, SUSTAIN, DEARER, FASTER_WEAR)


def kind_of(preset: str | None, job_name: str | None) -> Kind | None:
    title = (job_name or "").partition(": ")[0]
    return next((kind for kind in KINDS if preset in PRESETS and kind.title == title), None)


def title_of(kind: Kind | None, job_name: str | None, place: int) -> str:
    return kind.title if kind else job_name or f"Scenario {place + 1}"


def folder_of(kind: Kind | None, place: int) -> str:
    return kind.key if kind else f"scenario-{place + 1}"


def merged_warnings(members: Sequence[tuple[str, Iterable[Notice]]]) -> list[str]:
    """From each member's title and warnings: each warning once, with who has it unless all do."""
    having: dict[str, list[str]] = {}
    for title, warnings in members:
        for detail in dict.fromkeys(found.detail for found in warnings if not is_about_batch(found)):
            having.setdefault(detail, []).append(title)
    # Its curves are changed, so a warning about the problem's own curves passes it by.
    everyone = Counter(title for title, _ in members if title != FASTER_WEAR.title)
    return [
        detail if Counter(titles) >= everyone else f"{detail} (In: {'; '.join(titles)}.)"
        for detail, titles in having.items()
    ]


def is_about_batch(warning: Notice) -> bool:
    return warning.code.startswith(BATCH_WARNING)
