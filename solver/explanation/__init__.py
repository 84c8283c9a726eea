"""Why a plan treats a section in a year, or why it does not.

Everything is worked out from the problem and the plan's works, so each reason is a fact that can be checked.
The report's `reason*.js` scripts follow these modules step for step, and a browser test holds them together.
"""

from solver.explanation.changes import Change, Changes, changes_of
from solver.explanation.explainer import Explainer, SectionYear
from solver.explanation.needs import Need, unfunded_needs
from solver.explanation.wording import CAUSES, NEEDS_NOTE, TITLES, VALUE_NOTE

__all__ = [
    "CAUSES",
    "NEEDS_NOTE",
    "TITLES",
    "VALUE_NOTE",
    "Change",
    "Changes",
    "Explainer",
    "Need",
    "SectionYear",
    "changes_of",
    "unfunded_needs",
]
