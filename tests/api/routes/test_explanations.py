import json

import pytest

from paveplan_io.views.explanations import unknown_section
from solver.document import problem_from_document
from tests.api.app_caller import faults_of, regression, streets
from tests.solver.explanation.audit import audit
from tests.solver.explanation.judges import by_evaluation
from tests.solver.problems import street
from tests.worker.stored_jobs.record import FOLDER, OWNER, load


def assert_tells_the_plans_years(api, job, index, **options):
    plan = api.get(f"{job}/plans/{index}?include=sections", **options).json
    done = {(work["section"], work["year"]): work["treatment"] for work in plan["works"]}
    years = [year["year"] for year in plan["years"]]
    for section in plan["sections"]:
        id = section["section"]
        answer = api.get(f"{job}/plans/{index}/explanation?section={id}", **options).json
        assert answer["section"] == id
        assert [(each["year"], each["pci"], each["treatment"]) for each in answer["years"]] == [
            (year, pci, done.get((id, year))) for year, pci in zip(years, section["pci"], strict=False)
        ]


@pytest.mark.parametrize("problem", [streets, regression])
def test_a_sections_years_are_those_of_the_plan(api, problem):
    job = api.solve(problem())

    for index in (0, len(api.get(f"{job}/archive").json["plans"]) - 1):
        assert_tells_the_plans_years(api, job, index)


def test_a_least_budget_job_is_explained_on_the_budget_that_it_found(api):
    hold = {"id": "hold", "measure": "average_pci_by_area", "at_least": "current", "to_year": 2031}
    sections = [{"id": "elm", "area": 10, "pci": 40}, {"id": "oak", "area": 100, "pci": 40}]
    job = api.solve(street(annual_budget="least", targets=[hold], sections=sections, currency="$"))

    elm, oak = (api.get(f"{job}/plans/0/explanation?section={id}").json["years"] for id in ("elm", "oak"))

    assert [(year["reason"], year["rule"]) for year in elm if year["treatment"]] == [
        ("needed_for_target", "hold")
    ]
    assert oak[0]["reason"] == "over_budget"


def test_a_job_stored_in_format_1_has_true_reasons(make_api, store, redis_server):
    load(redis_server.client, json.loads((FOLDER / "format-1.json").read_bytes())["keys"])
    (job,) = store.list_jobs(OWNER, "succeeded").jobs
    plans = store.result(job).result.plans
    api, key = make_api(api_keys=(OWNER,)), {"Authorization": f"Bearer {OWNER}"}

    assert_tells_the_plans_years(api, f"/v1/jobs/{job.id}", 1, headers=key)
    reasons = {reason for plan in plans for reason in audit(store.problem(job), plan.works(), by_evaluation)}
    assert reasons >= {"chosen", "money_unspent"}


def test_what_cannot_be_explained_is_refused_with_the_remedy(api):
    job = api.submit(streets())
    assert api.get(f"{job}/plans/0/explanation?section=elm").status_code == 409
    api.run_next()

    assert "plans are 0 to" in api.get(f"{job}/plans/99/explanation?section=elm").json["detail"]
    assert "nearest id is 'elm'" in faults_of(api.get(f"{job}/plans/0/explanation?section=Elms"))[""]
    assert "?section=" in faults_of(api.get(f"{job}/plans/0/explanation"))[""]
    assert "format" in faults_of(api.get(f"{job}/plans/0/explanation?section=elm&format=csv"))[""]


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        ("mn-1234 ", "nearest id is 'MN-1234'"),
        ("XN-1234", "nearest id is 'MN-1234'"),
        ("MN-1234x", "nearest id is 'MN-1234'"),
        ("1234", "nearest id is 'MN-1234'"),
        ("highway 7", "'MN-7', 'MN-1007', 'MN-2007'"),
        ("", "nearest id is 'MN-"),
    ],
)
def test_the_nearest_id_is_found_in_a_large_network(asked, words):
    sections = [{"id": f"MN-{n}", "name": f"Highway {n % 1000}", "area": 1, "pci": 50} for n in range(3000)]

    assert words in unknown_section(problem_from_document(street(sections=sections)).sections, asked)
