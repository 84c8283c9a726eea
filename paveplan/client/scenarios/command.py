"""Reads the files, has the batch run, and says what came of it."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from paveplan.client import FAILED, INTERRUPTED, SUCCEEDED, CommandError
from paveplan.client.scenarios.folders import Folders
from paveplan.client.scenarios.local import run_here
from paveplan.client.scenarios.remote import run_on_service
from paveplan.client.scenarios.summary import print_summary
from paveplan.library import outputs
from paveplan.library.connection import RefusedError, ServiceClient
from paveplan.library.intake import inventory_file, read_file
from paveplan.library.jobs import Answer
from paveplan.library.terminal import note, note_faults, say
from paveplan_io.intake.refusals import InvalidInputError, UnreadableError
from paveplan_io.intake.submission import Submission, read_submission
from paveplan_io.limits import Limits
from paveplan_io.scenario_kinds import COUNCIL
from paveplan_io.scenarios.findings import NO_PLAN_TYPES

_BATCH_FIELDS = {"base", "problems", "preset"}


def run_scenarios(
    file: Path, inventory: Path | None, url: str | None, out: Path, preset: str | None = None
) -> int:
    """Returns the exit status."""
    source, limits, is_batch = str(file), Limits.from_environment(), False
    client = None if url is None else ServiceClient.from_environment(url)
    folders = Folders(out, [file, inventory])
    table = None if inventory is None else inventory_file(inventory, limits)
    try:
        body = read_submission(read_file(file, limits), limits).body
        is_batch = isinstance(body, dict) and not _BATCH_FIELDS.isdisjoint(body)
        if is_batch and preset:
            raise CommandError(f"{source} is a batch, which names its own scenarios. Leave out --preset.")
        batch = Submission(body if is_batch else {"base": body, "preset": preset or COUNCIL}, table)
        summary = (
            run_on_service(client, batch, source, folders)
            if client
            else run_here(batch, limits, source, folders)
        )
    except InvalidInputError as refusal:
        _note_faults(source, [asdict(fault) for fault in refusal.faults], refusal.count, is_batch)
        return FAILED
    except (UnreadableError, RefusedError) as refusal:
        if isinstance(refusal, RefusedError) and "errors" in refusal.problem:
            _note_faults(source, refusal.problem["errors"], refusal.problem["error_count"], is_batch)
        else:
            note(f"{source}: {refusal}")
        return FAILED
    print_summary(summary)
    say(f"Open {out / outputs.REPORT}. Each scenario's work programme is in a folder beside it.")
    return _exit_status(summary["scenarios"])


def _note_faults(source: str, faults: Sequence[Mapping[str, Any]], count: int, is_batch: bool) -> None:
    """Points into the user's own file, which has no `base` unless it is a batch."""
    if not is_batch:
        faults = [{**fault, "pointer": fault["pointer"].removeprefix("/base")} for fault in faults]
    note_faults(source, faults, count)


def _exit_status(scenarios: Sequence[Answer]) -> int:
    """That a scenario cannot be met is an answer, as long as another has a plan."""
    if any(each["status"] == "cancelled" for each in scenarios):
        return INTERRUPTED
    errors = [each["error"] for each in scenarios if each["error"]]
    answered = len(errors) < len(scenarios) and all(error["type"] in NO_PLAN_TYPES for error in errors)
    return SUCCEEDED if answered else FAILED
