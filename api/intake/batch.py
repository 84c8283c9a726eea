"""Takes in all the problems of a batch, or none."""

from collections.abc import Mapping
from typing import Any

from api.intake.problem import AcceptedProblem, accept_document, draw_seed
from api.intake.refusals import InputFault, InvalidInputError
from api.intake.structure import check_structure
from api.limits import Limits
from api.schemas.problem import BatchRequestSchema


def accept_batch(body: Any, limits: Limits) -> list[AcceptedProblem]:
    problems = body.get("problems") if isinstance(body, dict) else None
    if isinstance(problems, list) and len(problems) > limits.batch_problems:
        _refuse_size(f"{len(problems):,} problems", "batch_problems", limits)
    check_structure(body, BatchRequestSchema)
    base = body.get("base", {})
    documents = [base | entry for entry in body["problems"]]
    sections = sum(len(document.get("sections", ())) for document in documents)
    if sections > limits.batch_sections:
        _refuse_size(f"{sections:,} sections in all", "batch_sections", limits)

    # One seed for all, so that scenarios differ only in what the user varied.
    seed = draw_seed()
    accepted: list[AcceptedProblem] = []
    faults: dict[InputFault, int] = {}  # With the first problem to show it: those of `base` recur
    unlisted: dict[tuple[InputFault, ...], int] = {}
    for index, (document, entry) in enumerate(zip(documents, body["problems"], strict=True)):
        try:
            accepted.append(accept_document(document, limits, seed))
        except InvalidInputError as error:
            placed = tuple(_placed(fault, index, entry, base) for fault in error.faults)
            faults |= {fault: index for fault in placed if fault not in faults}
            unlisted[placed] = error.count - len(placed)
    if faults:
        named = [_naming_problem(fault, index) for fault, index in faults.items()]
        raise InvalidInputError(named, len(named) + sum(unlisted.values()))
    return accepted


def _refuse_size(size: str, limit: str, limits: Limits) -> None:
    raise InvalidInputError.at(
        "/problems", f"That makes {size}, past {limits.stated(limit)}. Split the batch."
    )


def _placed(fault: InputFault, index: int, entry: Mapping[str, Any], base: Mapping[str, Any]) -> InputFault:
    field = fault.pointer.removeprefix("/").partition("/")[0]
    root = "/base" if field in base and field not in entry else f"/problems/{index}"
    return InputFault(root + fault.pointer, fault.detail)


def _naming_problem(fault: InputFault, index: int) -> InputFault:
    if fault.pointer.startswith("/base"):
        return InputFault(fault.pointer, f"{fault.detail} (As used by /problems/{index}.)")
    return fault
