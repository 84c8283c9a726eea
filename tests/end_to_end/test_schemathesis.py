import subprocess
import sys

import pytest

from tests.api.app_caller import streets
from tests.support.caller import Caller

CHECKS = (
    "not_a_server_error,status_code_conformance,content_type_conformance,"
    "response_headers_conformance,response_schema_conformance"
)


@pytest.mark.slow
def test_no_request_gets_a_5xx_or_an_answer_outside_the_description(start_service, tmp_path):
    service = start_service(PAVEPLAN_MAX_RUN_SECONDS=5)
    caller = Caller(service.url)
    job = caller.wait_for(caller.submit(streets()), "succeeded")
    batch = caller.request("POST", "/v1/batches", json={"problems": [streets()]}).json()
    # Drawn ids would all be 404. Deleting is left to those, so that the job lasts.
    (tmp_path / "schemathesis.toml").write_text(
        f"""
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
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    assert service.api.events("Request answered", status=200, path=job["links"]["compromise"])
    assert service.api.events("Request answered", status=202, path="/v1/jobs")[1:]
    assert not any(worker.events("The solver failed") for worker in service.workers)
