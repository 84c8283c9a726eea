"""The scenarios of the `funding` preset, and how a stored job is known to be one of them."""

from dataclasses import dataclass

from solver.errors import Notice

FUNDING = "funding"
PRESETS = (FUNDING,)

# Warnings about a whole batch are stored with its first member, under codes that start like this.
BATCH_WARNING = "scenario-"

_LONGEST_NAME = 1000


@dataclass(frozen=True)
class Kind:
    key: str
    title: str
    meaning: str

    def job_name(self, base_name: str | None) -> str:
        return f"{self.title}: {base_name}"[:_LONGEST_NAME] if base_name else self.title


CURRENT = Kind("current", "Current budget", "The best condition that the current budget can buy.")
CUT = Kind("cut", "20% cut", "The best condition with a fifth less money in every year.")
HOLD = Kind(
    "hold", "Hold today's PCI", "The least budget that keeps PCI by area at today's level in every year."
)
RAISE = Kind(
    "plus-five",
    "Add five points",
    "The least budget that raises PCI by area by five points within five years, and keeps it there.",
)
OWN = Kind("own", "Your own targets", "The least budget that keeps every target and rule of your problem.")
NEEDS = Kind(
    "needs",
    "Unconstrained needs",
    "The best condition that the treatments allow, with no limit on money. It is a ceiling, not a proposal.",
)
KINDS = (CURRENT, CUT, HOLD, RAISE, OWN, NEEDS)


def kind_of(preset: str | None, job_name: str | None) -> Kind | None:
    title = (job_name or "").partition(": ")[0]
    return next((kind for kind in KINDS if preset == FUNDING and kind.title == title), None)


def is_about_batch(warning: Notice) -> bool:
    return warning.code.startswith(BATCH_WARNING)
