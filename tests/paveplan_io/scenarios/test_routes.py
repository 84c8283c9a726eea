import pytest

from tests.api.app_caller import faults_of, streets
from tests.paveplan_io.scenarios.batches import REBUILD, batch_form, finished, funding

TWO = {"base": streets(), "problems": [{"name": "Lean", "annual_budget": 20_000}, {}]}


def pci_of(scenario):
    return [year["average_pci_by_area"] for year in scenario["forecast"]["years"]]


def test_the_funding_preset_answers_each_question(api):
    batch = finished(api, funding())
    assert (batch["name"], batch["preset"], batch["status"]) == (
        "Three synthetic streets",
        "funding",
        "succeeded",
    )
    summary = api.get(batch["links"]["summary"]).json
    current, cut, hold, plus_five, needs = summary["scenarios"]
    today = hold["today"]["average_pci_by_area"]
    assert (current["budget"], cut["budget"], needs["budget"]) == ([150_000] * 5, [120_000] * 5, None)
    assert min(pci_of(hold)) >= today
    assert pci_of(plus_five)[4] >= today + 5
    assert hold["budget"] == [hold["budget_needed"]["amount"]] * 5
    assert sum(pci_of(needs)) > sum(pci_of(current)) > sum(pci_of(cut))

    for scenario, job, row in zip(summary["scenarios"], batch["jobs"], batch["comparison"], strict=True):
        compared = row["best_condition" if scenario is needs else "recommended"]
        plan = api.get(f"{job['links']['self']}/plans/{compared['index']}").json
        assert (scenario["plan_index"], scenario["forecast"]["years"]) == (plan["index"], plan["years"])
        assert (row["scenario"], row["budget_needed"]) == (scenario["scenario"], scenario["budget_needed"])
    idle = api.get(batch["jobs"][-1]["links"]["baselines"]).json["do_nothing"]
    assert pci_of({"forecast": summary["do_nothing"]}) == pci_of({"forecast": idle})


def test_a_scenario_that_cannot_be_met_gives_the_budget_that_would_do_and_the_rest_still_show(api):
    batch = finished(api, funding(committed=REBUILD, currency="$"))
    assert [job["status"] for job in batch["jobs"]] == ["succeeded", "failed", *["succeeded"] * 3]
    error = batch["jobs"][1]["error"]
    assert (error["rules"][0]["id"], error["rules"][0]["years"]) == ("committed", [2027])
    assert error["budget_needed"]["amount"] == pytest.approx(140_000, abs=1)
    assert batch["comparison"][1]["budget_needed"] == error["budget_needed"]
    page = api.get(batch["links"]["report"]).text
    assert "Cannot be met. A first-year budget of $140,00" in page
    assert "On the current budget, PCI by area" in page
    assert "Committed work only" in page


@pytest.mark.parametrize("fields", [{"preset": "funding"}, {"problems": [{}, {"annual_budget": 9}]}])
def test_a_form_gives_every_member_the_inventorys_sections(api, fields):
    mapping = {"inventory": {"columns": {"pci": "Score"}}}
    form = batch_form(b"id,area,Score\n007,4200,58\n415.10,2600,81\n", mapping, **fields)
    accepted = api.post("/v1/batches", data=form)
    assert accepted.status_code == 202, accepted.text
    for job in accepted.json["jobs"]:
        problem = api.get(job["links"]["problem"]).json
        assert [(each["id"], each["pci"]) for each in problem["sections"]] == [("007", 58), ("415.10", 81)]


@pytest.mark.parametrize("fields", [{"preset": "funding"}, {"problems": [{}, {}]}])
def test_a_fault_in_the_inventory_is_named_once_with_its_row(api, fields):
    answer = api.post("/v1/batches", data=batch_form(b"id,area,pci\na,5,50\nb,5,wet\n", **fields))
    (fault,) = answer.json["errors"]
    assert (fault["pointer"].startswith("/base/"), fault["row"], fault["column"]) == (True, 3, "pci")


def test_an_entry_of_a_form_may_not_bring_its_own_sections(api):
    form = batch_form(problems=[{"sections": streets()["sections"]}])
    assert "from the inventory file" in faults_of(api.post("/v1/batches", data=form))["/problems/0/sections"]


@pytest.mark.parametrize(
    ("body", "pointer", "words"),
    [
        (TWO | {"preset": "funding"}, "/problems", "This batch has both"),
        ({"base": streets()}, "/problems", "This batch has neither"),
        (funding() | {"preset": "fundng"}, "/preset", 'Did you mean "funding"?'),
        ({"preset": "funding"}, "/base", "is missing"),
        (funding(inventory={}), "/base/inventory", "none was sent"),
        ([], "", "Expected an object"),
    ],
)
def test_a_batch_that_asks_unclearly_is_refused(api, body, pointer, words):
    assert words in faults_of(api.post("/v1/batches", body))[pointer]


def test_batches_are_listed_newest_first_and_by_status(api):
    old, new = finished(api, TWO), api.post("/v1/batches", funding(annual_budget=None)).json
    first = api.get("/v1/batches?limit=1").json
    second = api.get(f"/v1/batches?limit=1&cursor={first['next_cursor']}").json
    assert (first["batches"], second["batches"], second["next_cursor"]) == ([new], [old], None)
    assert api.get("/v1/batches?status=succeeded").json["batches"] == [old]
    assert (old["progress"], new["progress"], new["warnings"][0]["code"]) == (1, 0, "scenario-left-out")


def test_the_report_waits_for_every_member_and_a_cancel_keeps_those_that_finished(api):
    links = api.post("/v1/batches", TWO).json["links"]
    api.run_next()
    early = api.get(links["report"])
    assert (early.status_code, "Retry-After" in early.headers) == (409, True)
    cancelled = api.post(links["cancel"])
    assert cancelled.status_code == 200
    assert [job["status"] for job in cancelled.json["jobs"]] == ["succeeded", "cancelled"]
    page = api.get(links["report"]).text
    assert "1 of 2 scenarios gave a plan" in page
    assert "Cancelled before it had a plan" in page


def test_deleting_a_batch_removes_its_jobs(api):
    path = api.post("/v1/batches", TWO).headers["Location"]
    assert api.request("DELETE", path).status_code == 204
    assert (api.get(path).status_code, api.request("DELETE", path).status_code) == (404, 404)
    assert (api.get("/v1/jobs").json["jobs"], api.get("/v1/batches").json["batches"]) == ([], [])


def test_another_key_can_do_nothing_with_a_batch(make_api):
    api = make_api(api_keys=("first-key-of-the-test", "second-key-of-the-test"))
    mine, theirs = ({"Authorization": f"Bearer {which}-key-of-the-test"} for which in ("first", "second"))
    path = api.post("/v1/batches", TWO, headers=mine).headers["Location"]
    for method, part in (("GET", "/report"), ("GET", "/summary"), ("POST", "/cancel"), ("DELETE", "")):
        assert api.request(method, path + part, headers=theirs).status_code == 404
    assert api.get("/v1/batches", headers=theirs).json["batches"] == []
    assert api.get(path, headers=mine).json["status"] == "queued"


def test_a_goal_that_no_money_can_meet_says_what_can_be_reached(api):
    batch = finished(api, funding(treatments=[]))
    summary = api.get(batch["links"]["summary"]).json
    hold, idle = summary["scenarios"][2], summary["do_nothing"]["years"][-1]["average_pci_by_area"]
    assert (hold["budget_needed"], hold["error"]["rules"][0]["years"]) == (None, [2028, 2029, 2030, 2031])
    assert hold["finding"] == (
        "Cannot be met. The goal is a PCI by area of 60.3, but with unlimited money the best plan found has "
        f"{idle:.1f} in 2031."
    )
