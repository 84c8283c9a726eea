"""Taking in a batch that lists its problems, with each member's arrays kept."""

from typing import Any

from paveplan_io.intake.problem import AcceptedProblem
from paveplan_io.intake.structure import check_structure
from paveplan_io.intake.submission import Submission
from paveplan_io.limits import Limits
from paveplan_io.scenarios.batch import check_count, variations
from paveplan_io.scenarios.members import MemberIntake
from paveplan_io.schemas.batches import BatchRequestSchema


def accept_batch(body: Any, limits: Limits) -> list[AcceptedProblem]:
    """A batch that lists its problems, each ready to solve."""
    check_count(body, limits)
    check_structure(body, BatchRequestSchema)
    return list(variations(Submission(body), MemberIntake(limits)))
