import subprocess
import sys

import pytest

from tests.api.app_caller import streets
from tests.support.caller import Caller

CHECKS = (
    "not_a_server_error,status_code_conformance,content_type_conformance,"
    "response_headers_conformance,response_schema_conformance"
)
MOST_SECONDS = 900


@pytest.mark.slow
def test_no_request_gets_a_5xx_or_an_answer_outside_the_description(start_service, tmp_path):
    service = start_service(PAVEPLAN_MAX_RUN_SECONDS=5)
    caller = Caller(service.url)
    job = caller.wait_for(caller.submit(streets()), "succeeded")
    batch = caller.request("POST", "/v1/batches", json={"problems": [streets()]}).json()
    caller.wait_for(batch["jobs"][0]["id"], "succeeded")
    section = streets()["sections"][0]["id"]
    # Drawn ids would all be 404. Deleting is left to those, so that the job lasts.
    (tmp_path / "schemathesis.toml").write_text(
        f"""
        # This phase tries the limits of every field. It does so for a problem in submitJob. These two and
        # rolling have the same intake, and would repeat that in thousands of requests.
        # They are still fuzzed.
        [[operations]]
        include-operation-id = ["submitBatch", "validateProblem"]
        phases.coverage.enabled = false

        [[operations]]
        include-path-regex = "/explanation$"
        parameters = {{ "path.id" = "{job["id"]}", "path.index" = 0, "query.section" = "{section}" }}

        [[operations]]
        include-path-regex = "/roll$"
        parameters = {{ "path.id" = "{job["id"]}", "path.index" = 0 }}
        phases.coverage.enabled = false

        [[operations]]
        include-path-regex = "^/v1/jobs/"
        exclude-method = "DELETE"
        parameters = {{ "path.id" = "{job["id"]}" }}

        [[operations]]
        include-path-regex = "^/v1/batches/"
        exclude-method = "DELETE"
        parameters = {{ "path.id" = "{batch["id"]}" }}
        """
    )
    options = ["--checks", CHECKS, "--seed", "1", "--max-examples", "25", "--generation-database", "none"]
    command = [sys.executable, "-m", "schemathesis.cli", "run", f"{service.url}/openapi.yaml", *options]
    with (tmp_path / "output").open("w") as output:  # Can be read while it runs, and after a timeout
        done = subprocess.run(command, cwd=tmp_path, stdout=output, stderr=output, timeout=MOST_SECONDS)
    assert done.returncode == 0, (tmp_path / "output").read_text()
    reached = {event["path"] for event in service.api.events("Request answered", status=200)}
    assert reached >= {
        *(job["links"][name] for name in ("compromise", "recommended", "report")),
        *(f"{job['links']['self']}/{part}" for part in ("plans/0/explanation", "plans/0/roll", "pin")),
        *(batch["links"][name] for name in ("report", "summary")),
    }
    assert service.api.events("Request answered", status=202, path="/v1/jobs")[1:]
    assert not any(worker.events("The solver failed") for worker in service.workers)
