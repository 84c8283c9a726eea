"""`paveplan submit`. One file's failure does not stop the others."""

from collections.abc import Sequence
from pathlib import Path

from paveplan.client import FAILED, SUCCEEDED
from paveplan.client.jobs import download, send_problem
from paveplan.client.summaries import note_failure, print_result
from paveplan.library import outputs
from paveplan.library.connection import RefusedError, ServiceClient
from paveplan.library.jobs import Answer, fetch, job_path, wait_for
from paveplan.library.terminal import note, note_faults, note_warnings, say


def submit_files(
    client: ServiceClient,
    files: Sequence[Path],
    inventory: Path | None,
    *,
    wait: bool,
    out: Path | None,
    plans: Sequence[int] = (),
    base_job: str | None = None,
) -> int:
    """Returns the exit status."""
    folders = [None] * len(files) if out is None else outputs.folders_for(files, out)
    for folder in folders:
        if folder is not None:
            outputs.prepare_folder(folder, [*files, inventory], plans)
    # All are sent before any is waited for, so that the workers can take them side by side.
    jobs = [_send(client, file, inventory, base_job) for file in files]
    outcomes = [job is not None for job in jobs]
    try:
        for file, job, folder in zip(files, jobs, folders, strict=True):
            if wait and job is not None:
                outcomes.append(_finish(client, job, str(file), folder, plans))
    except KeyboardInterrupt:
        note("Stopped waiting. The jobs go on, at the addresses above.")
        raise
    return SUCCEEDED if all(outcomes) else FAILED


def _send(client: ServiceClient, file: Path, inventory: Path | None, base_job: str | None) -> Answer | None:
    try:
        job = send_problem(client, file, inventory, base_job)
    except RefusedError as error:
        note_refusal(str(file), error)
        return None
    say(client.url + job_path(job))
    note_warnings(str(file), job["warnings"])
    return job


def _finish(
    client: ServiceClient, sent: Answer, source: str, folder: Path | None, plans: Sequence[int]
) -> bool:
    found: list[int] = []
    try:
        job = wait_for(client, sent, Path(source).name)
        note_warnings(source, [warning for warning in job["warnings"] if warning not in sent["warnings"]])
        if job["status"] == "succeeded":
            archive = fetch(client, job, "archive")
            print_result(source, fetch(client, job, "recommended"), archive, fetch(client, job, "metrics"))
            found = outputs.plans_within(source, plans, len(archive["plans"]))
        elif job["error"]:
            note_failure(source, job["error"])
        else:
            note(f"{source}: {job['status']}.")
        if folder is not None:
            download(client, job, folder, found)
            say(f"Written to {folder}")
    except RefusedError as error:
        note_refusal(source, error)
        return False
    return job["status"] == "succeeded" and len(found) == len(plans)


def note_refusal(source: str, error: RefusedError) -> None:
    if "errors" in error.problem:
        note_faults(source, error.problem["errors"], error.problem["error_count"])
    else:
        note(f"{source}: {error}")
