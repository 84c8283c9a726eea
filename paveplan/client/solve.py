"""`paveplan solve`: the service's own intake, solver and answers, in this process."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from types import FrameType

from api.exports import plan_geojson, plan_xlsx
from api.intake.problem import AcceptedProblem, accept_problem
from api.intake.refusals import InvalidInputError, UnreadableError
from api.intake.submission import InventoryFile, read_submission
from api.limits import Limits
from api.report import render_report
from api.views.encoding import as_json
from api.views.results import archive_view, baselines_view, geometries_of, plan_view
from paveplan.client import FAILED, INTERRUPTED, SUCCEEDED, CommandError, outputs
from paveplan.client.summaries import headline, note_inventory, print_choices
from paveplan.client.terminal import note, note_faults, note_warnings, printable, progress_bars, say
from solver.appraisal import Appraisal
from solver.errors import NoPlanError
from solver.result import Result
from solver.solve import solve
from worker.records import JobError, Status

_EXIT_STATUSES = {"succeeded": SUCCEEDED, "failed": FAILED, "cancelled": INTERRUPTED}


def solve_file(file: Path, inventory: Path | None, out: Path | None) -> int:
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
        outputs.prepare_folder(out, [file, inventory])
    if inventory is not None and accepted.inventory is not None:
        note_inventory(inventory.name, asdict(accepted.inventory))
    note_warnings(source, map(asdict, accepted.warnings))

    status, outcome = _run(accepted, file.name)
    if isinstance(outcome, Result):
        note_warnings(source, (asdict(found) for found in outcome.warnings if found not in accepted.warnings))
        archive = archive_view(outcome, final=True)
        say(f"{source}: {headline(archive, asdict(outcome.metrics))}")
        print_choices(archive)
    else:
        note(f"{source}: failed ({outcome.type}). {outcome.detail}" if outcome else f"{source}: cancelled.")
    if out is not None:
        outputs.write_outputs(out, _files(accepted, status, outcome))
        say(f"Written to {out}")
    return _EXIT_STATUSES[status]


def accept_file(file: Path, inventory: Path | None) -> AcceptedProblem:
    limits = Limits.from_environment()
    table = None if inventory is None else InventoryFile(_read(inventory, limits), inventory.name)
    return accept_problem(read_submission(_read(file, limits), limits, inventory=table), limits)


def _read(file: Path, limits: Limits) -> bytes:
    if file.stat().st_size > limits.unpacked_bytes:
        raise CommandError(printable(f"{file} has more bytes than {limits.stated('unpacked_bytes')}."))
    return file.read_bytes()


def _run(accepted: AcceptedProblem, label: str) -> tuple[Status, Result | JobError | None]:
    with stop_on_signal() as stop, progress_bars() as bars:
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


def _files(
    accepted: AcceptedProblem, status: Status, outcome: Result | JobError | None
) -> Iterator[tuple[str, bytes]]:
    yield outputs.PROBLEM, as_json(accepted.document)
    job = {"name": accepted.problem.name, "status": status, "warnings": accepted.warnings, "error": outcome}
    if isinstance(outcome, Result):
        yield from result_files(accepted, outcome)
        job |= {"warnings": tuple(dict.fromkeys(accepted.warnings + outcome.warnings)), "error": None}
    yield outputs.JOB, as_json(job)


def result_files(accepted: AcceptedProblem, result: Result) -> Iterator[tuple[str, bytes]]:
    problem = accepted.problem
    compromise = Appraisal(problem, result.plans[result.compromise_index].works())
    yield "archive.json", as_json(archive_view(result, final=True))
    yield "metrics.json", as_json(result.metrics)
    yield "compromise.json", as_json(plan_view(problem, result, result.compromise_index))
    yield "baselines.json", as_json(baselines_view(problem, result))
    yield "compromise.xlsx", plan_xlsx(compromise)
    if geometries := geometries_of(accepted.document):
        yield outputs.GEOJSON, plan_geojson(compromise, geometries)
    yield outputs.REPORT, render_report(problem, result, accepted.warnings).encode()
