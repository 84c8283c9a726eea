"""Has a service run a batch, and fetches its results."""

from paveplan.client.jobs import download
from paveplan.client.scenarios.folders import Folders
from paveplan.client.scenarios.summary import extra_plans, note_each_once
from paveplan.client.summaries import note_inventory
from paveplan.library.connection import ServiceClient, json_of
from paveplan.library.inputs import File
from paveplan.library.jobs import Answer, post, wait_for
from paveplan.library.terminal import note, say
from paveplan_io.intake.submission import Submission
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
    table = None if inventory is None else File(inventory.content, inventory.name)
    batch = post(client, "/v1/batches", as_json(body), table, "batch")
    if table:
        first = body.get("base", {}) | body.get("problems", [{}])[0]
        checked = post(client, "/v1/validations", as_json(first), table)
        note_inventory(table.name or "", checked["inventory"], checked["summary"]["average_pci"])
    return batch
