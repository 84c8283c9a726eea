"""A problem's files to a service, and its results to a folder."""

from collections.abc import Sequence
from pathlib import Path

from paveplan.client.summaries import note_inventory
from paveplan.library import outputs
from paveplan.library.connection import ServiceClient
from paveplan.library.inputs import table_file
from paveplan.library.jobs import Answer, downloads, post


def send_problem(client: ServiceClient, file: Path, inventory: Path | None = None) -> Answer:
    problem, table = file.read_bytes(), None if inventory is None else table_file(inventory)
    if inventory is not None:
        validation = post(client, "/v1/validations", problem, table)
        note_inventory(inventory.name, validation["inventory"], validation["summary"]["average_pci"])
    return post(client, "/v1/jobs", problem, table)


def download(client: ServiceClient, job: Answer, folder: Path, plans: Sequence[int] = ()) -> None:
    """`plans` are the indices of further plans to write."""
    outputs.write_outputs(folder, downloads(client, job, plans))
