"""`paveplan solve`: the service's own intake, solver and answers, in this process."""

import signal
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path
from types import FrameType

from paveplan.client import FAILED, INTERRUPTED, SUCCEEDED
from paveplan.client.summaries import note_failure, note_inventory, print_result
from paveplan.library import outputs
from paveplan.library.errors import InvalidProblem
from paveplan.library.intake import accept
from paveplan.library.result_files import job_files
from paveplan.library.solving import LocalResult, run_until
from paveplan.library.terminal import note, note_faults, note_warnings, say
from paveplan_io.views.overview import today
from solver.result import Result

_EXIT_STATUSES = {"succeeded": SUCCEEDED, "failed": FAILED, "cancelled": INTERRUPTED}


def solve_file(file: Path, inventory: Path | None, out: Path | None, plans: Sequence[int] = ()) -> int:
    """Returns the exit status."""
    source = str(file)
    try:
        accepted, mapping = accept(file, inventory)
    except InvalidProblem as refusal:
        note_faults(source, refusal.faults, refusal.count)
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
        result = LocalResult(accepted, status, outcome, mapping)
        print_result(source, result.recommended, result.archive, result.metrics)
        found = outputs.plans_within(source, plans, len(outcome.plans))
    elif outcome is None:
        note(f"{source}: cancelled.")
    else:
        note_failure(source, asdict(outcome))
    if out is not None:
        outputs.write_outputs(out, job_files(accepted, status, outcome, found, mapping))
        say(f"Written to {out}")
    return _EXIT_STATUSES[status] or (SUCCEEDED if len(found) == len(plans) else FAILED)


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
