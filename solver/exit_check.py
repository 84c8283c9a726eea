"""No plan leaves the solver unless the plain evaluation, which trusts nothing of the search, passes it."""

import logging
from collections.abc import Iterable, Iterator

import numpy as np

from solver.arrays import Works
from solver.errors import Notice
from solver.evaluation import Judge
from solver.problem import Problem

_log = logging.getLogger(__name__)


def verdicts(problem: Problem, plans: Iterable[Works]) -> Iterator[bool]:
    """Whether each plan keeps every rule. One that does not is logged."""
    judge, passed = Judge(problem), None
    for works in plans:
        # A section whose work is as in a plan that passed keeps its own rules here too.
        changed = None if passed is None else np.unique(np.flatnonzero(works != passed) // problem.years)
        if broken := judge.violations(works, changed):
            rules = ", ".join(sorted({violation.rule for violation in broken}))
            _log.error("Dropped a plan that failed the final check %d time(s): %s", len(broken), rules)
        else:
            passed = works
        yield not broken


def dropped_warnings(count: int) -> tuple[Notice, ...]:
    detail = (
        f"The final check found that {count:,} of the search's plans broke a rule, so they were dropped. The "
        "plans given here keep every rule. This is a fault in Paveplan, not in the problem: please report it."
    )
    return (Notice("plans-dropped", detail),) if count else ()
