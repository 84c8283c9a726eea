"""Taking in a problem's files, with the intake's own errors and not the library's."""

from pathlib import Path

from paveplan.library.intake import submission_of
from paveplan_io.intake.problem import AcceptedProblem, accept_problem
from paveplan_io.limits import Limits


def accept_file(file: Path, inventory: Path | None) -> AcceptedProblem:
    limits = Limits.from_environment()
    return accept_problem(submission_of(file, inventory, limits), limits)
