"""`paveplan solve`: the service's own intake, solver and answers, in this process."""

import signal
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, replace
from pathlib import Path
from types import FrameType

import orjson

from paveplan.client import FAILED, INTERRUPTED, SUCCEEDED, CommandError, outputs
from paveplan.client.result_files import job_files
from paveplan.client.summaries import note_failure, note_inventory, print_result
from paveplan.client.terminal import note, note_faults, note_warnings, printable, progress_bars, say
from paveplan_io.intake.problem import AcceptedProblem, accept_problem
from paveplan_io.intake.refusals import InvalidInputError, UnreadableError
from paveplan_io.intake.submission import InventoryFile, read_submission
from paveplan_io.limits import Limits
from paveplan_io.records import JobError, Status
from paveplan_io.views.encoding import as_json
from paveplan_io.views.labels import recommended_of
from paveplan_io.views.overview import today
from paveplan_io.views.results import archive_view, plan_view
from solver.errors import NoPlanError
from solver.policy import as_solved
from solver.result import Result
from solver.solve import solve

_EXIT_STATUSES = {"succeeded": SUCCEEDED, "failed": FAILED, "cancelled": INTERRUPTED}


def solve_file(file: Path, inventory: Path | None, out: Path | None, plans: Sequence[int] = ()) -> int:
    """Returns the exit status."""
    source = str(file)
    try:
        accepted = accept_file(file, inventory)
    except InvalidInputError as refusal:
        note_faults(source, [asdict(fault) for fault in refusal.faults], refusal.count)
        return FAILED
    except UnreadableError as refusal:
        note(f"{source}: {refusal}")
        return FAILED
    if out is not None:
        outputs.prepare_folder(out, [file, inventory], plans)
    if inventory is not None and accepted.inventory is not None:
        note_inventory(
            inventory.name, asdict(accepted.inventory), today(accepted.problem).average_pci_by_area
        )
    note_warnings(source, map(asdict, accepted.warnings))

    with stop_on_signal() as stop:
        status, outcome = run_until(stop, accepted, file.name)
    found = plans
    if isinstance(outcome, Result):
        note_warnings(source, (asdict(each) for each in outcome.warnings if each not in accepted.warnings))
        _print_result(source, accepted, outcome)
        found = outputs.plans_within(source, plans, len(outcome.plans))
    elif outcome is None:
        note(f"{source}: cancelled.")
    else:
        note_failure(source, asdict(outcome))
    if out is not None:
        outputs.write_outputs(out, job_files(accepted, status, outcome, found))
        say(f"Written to {out}")
    return _EXIT_STATUSES[status] or (SUCCEEDED if len(found) == len(plans) else FAILED)


def accept_file(file: Path, inventory: Path | None) -> AcceptedProblem:
    limits = Limits.from_environment()
    table = None if inventory is None else InventoryFile(read_file(inventory, limits), inventory.name)
    return accept_problem(read_submission(read_file(file, limits), limits, inventory=table), limits)


def read_file(file: Path, limits: Limits) -> bytes:
    if file.stat().st_size > limits.unpacked_bytes:
        raise CommandError(printable(f"{file} has more bytes than {limits.stated('unpacked_bytes')}."))
    return file.read_bytes()


def run_until(
    stop: threading.Event, accepted: AcceptedProblem, label: str
) -> tuple[Status, Result | JobError | None]:
    with progress_bars() as bars:
        bar = bars.add_task(printable(label), total=1.0)
        try:
            result = solve(
                accepted.problem,
                accepted.settings,
                stop.is_set,
                lambda progress: bars.update(bar, completed=progress.fraction),
            )
        except NoPlanError as error:
            return ("cancelled", None) if stop.is_set() else ("failed", JobError.from_no_plan(error))
        result = replace(result, recommended_index=recommended_of(accepted.problem, result))
        return "cancelled" if stop.is_set() else "succeeded", result


@contextmanager
def stop_on_signal() -> Iterator[threading.Event]:
    """The first Ctrl-C or SIGTERM asks the solver to stop. A second does not wait for it."""
    stop = threading.Event()

    def handle(_number: int, _frame: FrameType | None) -> None:
        if stop.is_set():
            raise KeyboardInterrupt
        stop.set()

    before = {number: signal.signal(number, handle) for number in (signal.SIGINT, signal.SIGTERM)}
    try:
        yield stop
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def _print_result(source: str, accepted: AcceptedProblem, result: Result) -> None:
    problem = as_solved(accepted.problem, result)
    plan = orjson.loads(as_json(plan_view(problem, result, recommended_of(problem, result))))
    print_result(source, plan, archive_view(result, final=True), asdict(result.metrics))
