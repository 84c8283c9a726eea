"""Takes in all the problems of a batch, or none."""

from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from paveplan_io.intake.problem import AcceptedProblem
from paveplan_io.intake.refusals import InputFault, InvalidInputError
from paveplan_io.intake.structure import check_structure
from paveplan_io.intake.submission import Submission
from paveplan_io.inventory import InventorySummary
from paveplan_io.limits import Limits
from paveplan_io.records import NewJob
from paveplan_io.scenarios.members import MemberIntake
from paveplan_io.scenarios.preset import accept_base, funding_members
from paveplan_io.schemas.batches import BatchRequestSchema, InventoryBatchSchema, PresetRequestSchema
from paveplan_io.submissions import new_job

_CHOICE = 'Give either "problems", a list of variations on "base", or a "preset", such as "council".'


@dataclass(frozen=True)
class AcceptedBatch:
    members: Sequence[NewJob]  # Those that share a network share its list of sections
    name: str | None
    preset: str | None
    inventory: InventorySummary | None


def accept_members(submission: Submission, limits: Limits) -> AcceptedBatch:
    """Any kind of batch. Each member's arrays are dropped as soon as it has passed."""
    body, intake = submission.body, MemberIntake(limits)
    _check_envelope(submission, limits)
    base = body.get("base", {})
    if "preset" in body:
        funding = accept_base(base, submission.inventory, intake, body["preset"])
        _check_size([document for _, document in funding.scenarios()], intake, "/preset")
        members = funding_members(funding, intake)
    else:
        members = [new_job(one) for one in variations(submission, intake)]
    summary = intake.inventory.summary if intake.inventory else None
    return AcceptedBatch(members, body.get("name") or base.get("name"), body.get("preset"), summary)


def _check_envelope(submission: Submission, limits: Limits) -> None:
    body = submission.body
    has_preset = isinstance(body, dict) and "preset" in body
    if isinstance(body, dict) and ("problems" in body) == has_preset:
        found = "both" if has_preset else "neither"
        raise InvalidInputError.at("/problems", f"{_CHOICE} This batch has {found}.")
    check_count(body, limits)
    as_json = PresetRequestSchema if has_preset else BatchRequestSchema
    check_structure(body, InventoryBatchSchema if submission.inventory else as_json)


def variations(submission: Submission, intake: MemberIntake) -> Iterator[AcceptedProblem]:
    base, entries = submission.body.get("base", {}), submission.body["problems"]
    documents = [base | entry for entry in entries]
    shared = {*base, "", "inventory", "sections"} if submission.inventory else base  # The file is the base's
    try:
        intake.read(submission.inventory, documents[0])
    except InvalidInputError as error:
        found = [_placed(fault, 0, entries[0], shared) for fault in error.faults]
        raise InvalidInputError(found, error.count) from None
    _check_size(documents, intake, "/problems")
    faults: dict[InputFault, int] = {}  # With the first problem to show it: those of `base` recur
    unlisted: dict[tuple[InputFault, ...], int] = {}
    for index, (document, entry) in enumerate(zip(documents, entries, strict=True)):
        try:
            yield intake.accept(document)
        except InvalidInputError as error:
            placed = tuple(_placed(fault, index, entry, shared) for fault in error.faults)
            faults |= {fault: index for fault in placed if fault not in faults}
            unlisted[placed] = error.count - len(placed)
    if faults:
        named = [_naming_problem(fault, index) for fault, index in faults.items()]
        raise InvalidInputError(named, len(named) + sum(unlisted.values()))


def check_count(body: Any, limits: Limits) -> None:
    problems = body.get("problems") if isinstance(body, dict) else None
    if isinstance(problems, list) and len(problems) > limits.batch_problems:
        _refuse_size(f"{len(problems):,} problems", "batch_problems", limits, "/problems")


def _check_size(documents: Sequence[Mapping[str, Any]], intake: MemberIntake, pointer: str) -> None:
    limits, sections = intake.limits, sum(map(intake.section_count, documents))
    if len(documents) > limits.batch_problems:
        _refuse_size(f"{len(documents):,} problems", "batch_problems", limits, pointer)
    if sections > limits.batch_sections:
        _refuse_size(f"{sections:,} sections in all", "batch_sections", limits, pointer)


def _refuse_size(size: str, limit: str, limits: Limits, pointer: str) -> None:
    remedy = "Split the batch." if pointer == "/problems" else "Submit the scenarios as separate jobs."
    raise InvalidInputError.at(pointer, f"That makes {size}, past {limits.stated(limit)}. {remedy}")


def _placed(fault: InputFault, index: int, entry: Mapping[str, Any], shared: Container[str]) -> InputFault:
    field = fault.pointer.removeprefix("/").partition("/")[0]
    root = "/base" if field in shared and field not in entry else f"/problems/{index}"
    return replace(fault, pointer=root + fault.pointer)


def _naming_problem(fault: InputFault, index: int) -> InputFault:
    if fault.pointer.startswith("/base"):
        return replace(fault, detail=f"{fault.detail} (As used by /problems/{index}.)")
    return fault
