"""Takes in the base of a preset, and makes its members."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from paveplan_io.intake.refusals import InvalidInputError
from paveplan_io.intake.submission import InventoryFile
from paveplan_io.records import NewJob
from paveplan_io.scenario_kinds import BATCH_WARNING, COUNCIL, FUNDING
from paveplan_io.scenarios.council import Council
from paveplan_io.scenarios.funding import Funding, check_supported
from paveplan_io.scenarios.members import MemberIntake
from paveplan_io.submissions import new_job
from solver.errors import Notice


def accept_base(
    base: Mapping[str, Any], file: InventoryFile | None, intake: MemberIntake, preset: str = FUNDING
) -> Funding:
    """As it was given, so that no fault in it is hidden by a scenario that replaces the field."""
    try:
        check_supported(base, preset)
        intake.read(file, base)
        accepted = intake.accept(base)
        if preset == COUNCIL:
            return Council(base, accepted.problem, accepted.document["sections"])
        return Funding(base, accepted.problem)
    except InvalidInputError as error:
        faults = [replace(fault, pointer=f"/base{fault.pointer}") for fault in error.faults]
        raise InvalidInputError(faults, error.count) from None


def funding_members(funding: Funding, intake: MemberIntake) -> list[NewJob]:
    """A scenario that the base's own rules or a limit rule out does not stop the others."""
    members, warnings = [], list(funding.warnings())
    for kind, document in funding.scenarios():
        try:
            accepted = intake.accept(document)
        except InvalidInputError as error:
            detail = f'"{kind.title}" was left out, because it cannot be run. {error.faults[0].detail}'
            warnings.append(Notice(f"{BATCH_WARNING}left-out", detail))
        else:
            labels = {"scenario": kind.key} if isinstance(funding, Council) else {}
            members.append(new_job(accepted, **labels))
    # The unconstrained needs ask for no more than the base did, so there is always a member.
    return [replace(members[0], warnings=(*warnings, *members[0].warnings)), *members[1:]]
