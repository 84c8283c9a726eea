from itertools import count

import pytest
from prometheus_client.parser import text_string_to_metric_families

from tests.api.app_caller import streets
from tests.support.processes import free_port
from worker.settings import JobSettings


def test_with_no_worker_it_is_alive_but_not_ready(api):
    ready = api.get("/readyz")
    assert (api.get("/healthz").status_code, ready.status_code) == (200, 503)
    assert "No worker" in ready.json["detail"]


def test_with_no_redis_it_is_alive_and_says_when_to_retry(make_api):
    api = make_api(JobSettings(f"redis://:secret@127.0.0.1:{free_port()}"))
    answers = [api.post("/v1/jobs", streets()), api.get("/v1/jobs"), api.get("/readyz"), api.get("/metrics")]
    assert [(answer.status_code, answer.headers["Retry-After"]) for answer in answers] == [(503, "2")] * 4
    assert not any("secret" in answer.text for answer in answers)
    assert api.get("/healthz").status_code == api.post("/v1/validations", streets()).status_code == 200


def test_one_api_process_counts_the_jobs_of_another(api, make_api):
    api.solve(streets())
    api.submit(streets())
    families = text_string_to_metric_families(make_api().get("/metrics").text)
    samples = {(one.name, *one.labels.values()): one.value for family in families for one in family.samples}
    assert samples["paveplan_queue_depth",] == samples["paveplan_jobs", "succeeded"] == 1
    assert samples["paveplan_jobs_submitted_total",] == 2
    assert (
        samples["paveplan_job_run_seconds_count",] == samples["paveplan_job_run_seconds_bucket", "+Inf"] == 1
    )
    assert samples["paveplan_oldest_wait_seconds",] > 0
    assert samples["paveplan_live_workers",] == 0


@pytest.mark.parametrize("failing", [1, None])
def test_plans_that_fail_the_final_check_are_counted(api, monkeypatch, failing):
    """One plan fails, or all do."""
    checked = count(1)

    def verdicts(_, plans):
        return [failing not in (None, next(checked)) for _ in plans]

    monkeypatch.setattr("solver.run.verdicts", verdicts)
    path = api.solve(streets())

    dropped = (api.get(f"{path}/metrics").json if failing else api.get(path).json["error"])["dropped_plans"]
    assert dropped == 1 if failing else dropped > 1
    assert f"paveplan_dropped_plans_total {dropped:.1f}" in api.get("/metrics").text
