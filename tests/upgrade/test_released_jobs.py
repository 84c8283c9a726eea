"""Installs each released version from Git's history, and upgrades from it in both documented ways."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.caller import Caller, endless_problem, quick_problem
from tests.support.processes import clean_environment
from tests.support.service import Serve, Service
from tests.support.village import QUOTAS, TARGETS, WITH_COMMITMENT, village
from tests.upgrade.test_public_names import RELEASES
from tests.worker.stored_jobs.record import as_known_then

pytestmark = pytest.mark.slow

FOLDER = Path(__file__).parent
REPOSITORY = FOLDER.parents[1]

COMMITTED = village(**WITH_COMMITMENT)
UNAFFORDABLE = COMMITTED | {"annual_budget": 1}
WITH_RULES = village(targets=TARGETS, quotas=QUOTAS, annual_budget="least")
SCENARIOS = {
    "base": COMMITTED,
    "problems": [{"name": "Funded"}, {"name": "Unlimited", "annual_budget": None}],
}


def run(*command, folder):
    environment = clean_environment(PYTHONPATH="")
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, timeout=1200)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module", params=RELEASES)
def commit(request):
    return request.param


@pytest.fixture(scope="module")
def released(commit, tmp_path_factory):
    """The programs of an environment that holds the released version, with the dependencies pinned then."""
    lookup = subprocess.run(["git", "cat-file", "-e", commit], cwd=REPOSITORY, capture_output=True)
    if lookup.returncode:
        pytest.skip(f"Needs the released commit {commit}, which this copy's history lacks")
    folder = tmp_path_factory.mktemp("released")
    run("git", "archive", "--prefix=source/", "-o", folder / "source.tar", commit, folder=REPOSITORY)
    run("tar", "xf", "source.tar", folder=folder)
    run(sys.executable, "-m", "venv", "venv", folder=folder)
    run(
        "venv/bin/pip", "install", "--constraint", "source/constraints.txt", "./source[rivals]", folder=folder
    )
    return folder / "venv" / "bin"


def post(caller, path, body=None):
    response = caller.request("POST", path, json=body)
    assert response.ok, response.text
    return response.json()


def own_plan(caller, job_id):
    """The first treatment on the first section at once. In COMMITTED, its hold covers the committed work."""
    problem = caller.get(f"/v1/jobs/{job_id}/problem")
    section, treatment = problem["sections"][0]["id"], problem["treatments"][0]["id"]
    work = {"section": section, "year": problem["start_year"], "treatment": treatment}
    return post(caller, f"/v1/jobs/{job_id}/evaluations", {"works": [work]})


def broken_rules(caller, job_id):
    return [(one["rule"], one["section"], one["year"]) for one in own_plan(caller, job_id)["violations"]]


def answers(caller, job_id):
    """All that can be asked of a finished job, but for the wording of violations."""
    parts = ("problem", "archive", "metrics", "compromise?include=sections", "plans/0", "baselines")
    shown = {part: caller.get(f"/v1/jobs/{job_id}/{part}") for part in parts}
    shown["own plan"] = own_plan(caller, job_id)
    for plan in (shown["own plan"], *shown["baselines"].values()):
        for violation in plan["violations"]:
            del violation["detail"]
    return shown | {"job": caller.job(job_id)}


def assert_same(now, then):
    """A later release may add up the same terms in another order."""
    nearly = json.loads(json.dumps(then), parse_float=lambda text: pytest.approx(float(text), rel=1e-12))
    assert as_known_then(now, then) == nearly


def test_one_machine_opens_and_runs_what_the_released_version_stored(commit, released, tmp_path):
    data, options = tmp_path / "data", ("--workers", "1")
    old = Serve(
        data,
        tmp_path / "old.log",
        *options,
        program=[str(released / "paveplan")],
        folder=tmp_path,
        PYTHONPATH="",
    )
    new = Serve(data, tmp_path / "new.log", *options)
    try:
        caller = Caller(old.start().url)
        example = released.parents[1] / "source" / "examples" / "synthetic-town.json"
        town = json.loads(example.read_bytes()) | {"solver": {"iterations": 2}}
        has_rules = commit != "eaa2af5"  # Targets, quotas, and no hold over committed work
        problems = (COMMITTED, quick_problem(), town, *[WITH_RULES] * has_rules)
        finished = [caller.submit(problem) for problem in problems]
        solved = post(caller, "/v1/batches", SCENARIOS)
        failed = caller.wait_for(caller.submit(UNAFFORDABLE), "failed", timeout=300)
        solved = caller.get(f"/v1/batches/{solved['id']}")
        before = [answers(caller, job_id) for job_id in finished]
        rules_then = broken_rules(caller, finished[0])
        running, waiting = caller.submit(endless_problem()), caller.submit(COMMITTED)
        unwanted, wanted = (post(caller, "/v1/batches", SCENARIOS) for _ in range(2))
        caller.wait_for(running, "running")
        assert old.stop() == 0

        caller = Caller(new.start().url)
        assert_same([answers(caller, job_id) for job_id in finished], before)
        assert_same([caller.job(failed["id"]), caller.get(f"/v1/batches/{solved['id']}")], [failed, solved])
        for job_id in finished:
            for part in ("report", "recommended", "compromise?format=xlsx", "compromise?format=csv"):
                assert caller.request("GET", f"/v1/jobs/{job_id}/{part}").status_code == 200
        assert caller.request("GET", f"/v1/batches/{solved['id']}/report").status_code == 200

        listed = caller.get("/v1/batches")["batches"]
        assert [batch["id"] for batch in listed] == [wanted["id"], unwanted["id"], solved["id"]]
        assert post(caller, f"/v1/batches/{unwanted['id']}/cancel")["status"] == "cancelled"
        assert caller.request("DELETE", f"/v1/batches/{solved['id']}").status_code == 204

        caller.wait_for(running, "running")
        caller.cancel(running)
        fresh = caller.submit(COMMITTED)
        for job_id in (waiting, *(job["id"] for job in wanted["jobs"])):
            caller.wait_for(job_id, "succeeded")
            assert caller.get(f"/v1/jobs/{job_id}/problem")["hold_before_commitments"] is has_rules
            assert broken_rules(caller, job_id) == rules_then
        caller.wait_for(fresh, "succeeded")
        assert (broken_rules(caller, fresh) == rules_then) == has_rules
    finally:
        old.kill()
        new.kill()


def test_a_released_api_works_with_upgraded_workers_and_beside_an_upgraded_api(released, own_redis, tmp_path):
    (tmp_path / "old").mkdir()
    keys = {"PAVEPLAN_API_KEYS": "flooding-key,patient-key", "PYTHONPATH": ""}
    old, new = Service(tmp_path / "old", own_redis, **keys), Service(tmp_path, own_redis, **keys)
    old.api.command = [str(released / "paveplan"), *old.api.command[old.api.command.index("api") :]]
    old.api.folder = tmp_path
    flooding, patient, upgraded = Caller(old.url), Caller(old.url), Caller(new.url)
    for caller, key in ((flooding, "flooding-key"), (patient, "patient-key"), (upgraded, "patient-key")):
        caller.session.headers["Authorization"] = f"Bearer {key}"
    try:
        for service in (old, new):
            service.api.start()
            service.wait_until_ready()
        flood = [flooding.submit(problem) for problem in (COMMITTED, quick_problem(), UNAFFORDABLE)]
        late = patient.submit(COMMITTED)

        worker = new.add_worker()

        assert flooding.wait_for(flood[-1], "failed")["error"]["type"] == "infeasible"
        assert [event["job_id"] for event in worker.events("Job started")] == [flood[0], late, *flood[1:]]
        assert_same(answers(upgraded, late), answers(patient, late))
        assert patient.request("GET", f"/v1/jobs/{upgraded.submit(COMMITTED)}").status_code == 503
    finally:
        old.kill()
        new.kill()


def test_the_recorded_names_are_those_of_the_released_version(commit, released, tmp_path):
    listing = run(released / "python", "-P", FOLDER / "public_names.py", folder=tmp_path)
    assert json.loads(listing) == json.loads((FOLDER / f"names-{commit}.json").read_bytes())
