"""`import paveplan` gives the API's answers, and refuses what the API refuses."""

import json
import pickle
import subprocess
import sys

import numpy as np
import pytest

import paveplan
from solver.version import VERSION
from tests.paveplan.client.commands import WRITTEN, names_in, saved
from tests.shared_data import ROOT
from tests.support.caller import Caller
from tests.support.village import TARGETS, village


@pytest.fixture(scope="module")
def here():
    return paveplan.solve(village())


@pytest.fixture(scope="module")
def client(service):
    return paveplan.Client(service.url)


@pytest.fixture(scope="module")
def there(client):
    return client.solve(village())


@pytest.fixture(params=["here", "on a service"])
def solve(request):
    return paveplan.solve if request.param == "here" else request.getfixturevalue("client").solve


def with_first_section(**fields):
    first, *others = village()["sections"]
    return village(sections=[first | fields, *others])


def test_a_result_holds_the_apis_answers(here, there, service):
    job = f"/v1/jobs/{there.id}"
    for part in ("archive", "recommended", "compromise", "baselines", "problem"):
        assert getattr(here, part) == getattr(there, part) == Caller(service.url).get(f"{job}/{part}")
    assert here.metrics | {"seconds": 0} == there.metrics | {"seconds": 0}
    assert here.metrics["version"] == paveplan.__version__ == VERSION
    assert here.warnings == there.warnings
    assert here.plan(-1) == there.plan(np.int64(len(there.archive["plans"]) - 1))
    with pytest.raises(IndexError, match="There is no plan 99"):
        here.plan(99)


def test_both_write_the_same_files(here, there, tmp_path):
    for name, result in (("here", here), ("there", there)):
        assert result.write(tmp_path / name) == tmp_path / name / "report.html"
        assert names_in(tmp_path / name) == WRITTEN
        assert json.loads((tmp_path / name / "recommended.json").read_bytes()) == here.recommended


def test_a_problem_may_be_a_path_or_hold_numpys_numbers(here, tmp_path):
    assert paveplan.solve(str(saved(tmp_path / "village.json", village()))).archive == here.archive
    assert (
        paveplan.solve(village(annual_budget=np.full(3, 90_000), years=np.int32(3))).archive == here.archive
    )


@pytest.mark.parametrize(
    ("problem", "pointer", "words"),
    [
        (with_first_section(pci=101), "/sections/0/pci", "101"),
        (with_first_section(pci=float("nan")), "/sections/0/pci", "NaN"),
        (village(anual_budget=1), "/anual_budget", "annual_budget"),
        (village(name={1, 2}), "", "a set"),
    ],
)
def test_a_fault_is_raised_with_its_place_and_its_value(solve, problem, pointer, words):
    with pytest.raises(paveplan.InvalidProblem) as raised:
        solve(problem)
    (fault,) = raised.value.faults
    assert (fault["pointer"], words in fault["detail"]) == (pointer, True)
    assert str(pickle.loads(pickle.dumps(raised.value))).endswith(fault["detail"])


def test_too_little_money_is_raised_with_advice_that_works(solve):
    with pytest.raises(paveplan.NoPlan) as raised:
        solve(village(annual_budget=1, targets=TARGETS))
    error = pickle.loads(pickle.dumps(raised.value))
    assert (error.type, [rule["id"] for rule in error.rules]) == ("infeasible", ["hold"])
    assert solve(village(annual_budget=error.budget_needed["amount"], targets=TARGETS)).recommended["works"]


def test_a_what_if_changes_only_its_own_fields(here, there, client):
    changes = {"annual_budget": None, "years": 2, "labels": {"asked-by": "council"}}
    mine, theirs = here.what_if(**changes), there.what_if(**changes)
    assert mine.problem == theirs.problem == client.result(theirs.id).problem
    assert (mine.problem["years"], mine.problem.get("annual_budget")) == (2, None)
    assert mine.problem["sections"] == here.problem["sections"]


def test_a_job_that_is_not_there_is_an_error_of_the_librarys_own(client):
    with pytest.raises(paveplan.PaveplanError, match="There is no job"):
        client.result("0" * 32)


def test_a_plan_of_ones_own_is_scored_as_the_route_scores_it(here, there, service):
    works = [{"section": "V5", "year": 1, "treatment": "seal"}]
    scored = paveplan.evaluate(village(), works)
    route = Caller(service.url).request("POST", f"/v1/jobs/{there.id}/evaluations", json={"works": works})
    assert scored == route.json()
    assert [each["section"] for each in scored["violations"]] == ["V5"]
    with pytest.raises(paveplan.InvalidProblem, match="V9"):
        paveplan.evaluate(village(), [works[0] | {"section": "V9"}])


def test_warnings_are_logged_as_plain_text(caplog):
    result = paveplan.solve(village(annual_budget="least", targets=TARGETS))
    assert result.warnings
    assert [record.args[0] for record in caplog.records] == [each["detail"] for each in result.warnings]


def test_the_library_loads_none_of_the_service_and_works_without_pandas(tmp_path):
    program = f"""
import sys
sys.modules["pandas"] = None
import paveplan
assert "numpy" not in sys.modules
result = paveplan.solve({village()!r})
result.write({str(tmp_path)!r})
[getattr(paveplan, name) for name in paveplan.__all__]
print(sorted({{"flask", "celery", "redis", "api", "worker"}} & set(sys.modules)))
result.works_frame()
"""
    done = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True)
    assert done.stdout == "[]\n", done.stderr
    assert "works_frame needs pandas" in done.stderr


def test_writing_loses_none_of_the_users_own_files(here, tmp_path):
    (tmp_path / "recommended.csv").write_text("mine")
    here.write(tmp_path)
    here.write(tmp_path)
    assert names_in(tmp_path) == {*WRITTEN, "recommended.csv.1.bak"}
    assert (tmp_path / "recommended.csv.1.bak").read_text() == "mine"
    with pytest.raises(paveplan.PaveplanError, match="would overwrite"):
        paveplan.solve(saved(tmp_path / "job.json", village())).write(tmp_path)


def test_a_result_can_come_back_from_another_process(here):
    copy = pickle.loads(pickle.dumps(here))
    assert (copy.plan(1), copy.baselines) == (here.plan(1), here.baselines)
