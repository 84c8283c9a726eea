"""A problem's files to a service, and its results to a folder."""

import json
import re
from collections.abc import Sequence
from pathlib import Path

from paveplan.client.summaries import note_inventory
from paveplan.library import outputs
from paveplan.library.connection import ServiceClient
from paveplan.library.inputs import table_file
from paveplan.library.jobs import Answer, downloads, post


def send_problem(
    client: ServiceClient, file: Path, inventory: Path | None = None, base_job: str | None = None
) -> Answer:
    problem, table = file.read_bytes(), None if inventory is None else table_file(inventory)
    if base_job is not None:
        problem = _on_base_job(problem, base_job)
    if inventory is not None:
        validation = post(client, "/v1/validations", problem, table)
        note_inventory(inventory.name, validation["inventory"], validation["summary"]["average_pci"])
    return post(client, "/v1/jobs", problem, table)


def download(client: ServiceClient, job: Answer, folder: Path, plans: Sequence[int] = ()) -> None:
    """`plans` are the indices of further plans to write."""
    outputs.write_outputs(folder, downloads(client, job, plans))


def _on_base_job(changes: bytes, base_job: str) -> bytes:
    """Adds the field to the text, so that an id such as 415.10 stays as written. An address will do too."""
    field = f'"base_job": {json.dumps(base_job.rstrip("/").rpartition("/")[2])}'
    try:
        text = changes.decode(json.detect_encoding(changes))
    except UnicodeDecodeError:
        return changes  # The service says what is wrong with it
    return re.sub(r"\A\s*\{(\s*\})?", lambda found: f"{{{field}{found[1] or ','}", text).encode()
