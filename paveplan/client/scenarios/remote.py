"""Has a service run a batch, and fetches its results."""

import uuid

from paveplan.client.connection import ServiceClient, json_of
from paveplan.client.jobs import download, wait_for
from paveplan.client.scenarios.folders import Folders
from paveplan.client.scenarios.summary import extra_plans, note_each_once
from paveplan.client.summaries import Answer, note_inventory
from paveplan.client.terminal import note, printable, say
from paveplan_io.intake.submission import InventoryFile, Submission
from paveplan_io.scenario_kinds import folder_of, kind_of, title_of
from paveplan_io.views.encoding import as_json
from solver.errors import Notice


def run_on_service(client: ServiceClient, submission: Submission, source: str, folders: Folders) -> Answer:
    """Returns the summary."""
    folders.prepare(())
    batch = _send(client, submission)
    path = f"/v1/batches/{batch['id']}"
    say(client.url + path)
    names, warnings = {}, []
    for place, job in enumerate(batch["jobs"]):
        kind = kind_of(batch["preset"], job["name"])
        names[job["id"]] = folder_of(kind, place)  # Here, so that no service chooses where a file is written
        notices = [Notice(found["code"], found["detail"]) for found in job["warnings"]]
        warnings.append((title_of(kind, job["name"], place), notices))
    folders.prepare(names.values())
    note_each_once(source, warnings)
    try:
        wait_for(client, batch, "scenarios", path)
    except KeyboardInterrupt:
        note("Stopped waiting. The batch goes on, at the address above.")
        raise
    answer = client.get(f"{path}/summary")
    summary = json_of(answer, "scenarios")
    for each in summary["scenarios"]:
        plans = extra_plans(each["scenario"], each["plan_index"])
        download(client, each, folders.of(names[each["id"]]), plans)
    folders.finish(list(names.values()), client.get(f"{path}/report?links=folders").content, answer.content)
    return summary


def _send(client: ServiceClient, submission: Submission) -> Answer:
    body, inventory = submission.body, submission.inventory
    headers = {"Idempotency-Key": uuid.uuid4().hex}
    if inventory is None:
        answer = client.post(
            "/v1/batches", headers | {"Content-Type": "application/json"}, data=as_json(body)
        )
        return json_of(answer, "id", "preset", "jobs")
    batch = json_of(client.post("/v1/batches", headers, files=_form("batch", body, inventory)), "id", "jobs")
    first = body.get("base", {}) | body.get("problems", [{}])[0]
    checked = json_of(client.post("/v1/validations", {}, files=_form("problem", first, inventory)))
    note_inventory(inventory.name or "", checked["inventory"], checked["summary"]["average_pci"])
    return batch


def _form(name: str, document: object, inventory: InventoryFile) -> dict[str, tuple[str | bytes, ...]]:
    return {
        name: (f"{name}.json", as_json(document), "application/json"),
        "inventory": (printable(inventory.name or ""), inventory.content),
    }
