import csv
import io
import json

import openpyxl
import pytest

from tests.api.app_caller import faults_of, form, streets
from tests.worker.stored_jobs.record import FOLDER, OWNER, load


@pytest.fixture
def job(api):
    return api.solve(streets(tail_years=2))


def test_a_result_that_is_still_to_come_is_409(api):
    path = api.submit(streets())
    for part in (
        "archive",
        "metrics",
        "recommended",
        "files/archive.csv",
        "compromise",
        "plans/0",
        "baselines",
        "report",
        "plans/0/lookup",
    ):
        answer = api.get(f"{path}/{part}")
        assert (answer.status_code, answer.headers["Retry-After"]) == (409, "2")


def test_the_archive_rises_in_cost_and_agrees_with_its_plans(api, job):
    archive = api.get(f"{job}/archive").json
    costs = [plan["objectives"]["cost"] for plan in archive["plans"]]
    assert archive["final"]
    assert len(costs) > 2
    assert costs == sorted(costs)
    for entry in archive["plans"]:
        plan = api.get(f"{job}/plans/{entry['index']}").json
        assert (plan["index"], plan["objectives"]) == (entry["index"], entry["objectives"])
        discounted = sum(work["spend"] / 1.04 ** (work["year"] - 2026) for work in plan["works"])
        assert discounted == pytest.approx(entry["objectives"]["cost"])
    assert api.get(f"{job}/compromise").json == api.get(f"{job}/plans/{archive['compromise_index']}").json


def test_the_recommended_plan_is_the_best_that_the_budget_buys(api, job):
    archive, plan = api.get(f"{job}/archive").json, api.get(f"{job}/recommended").json
    assert plan == api.get(f"{job}/plans/{len(archive['plans']) - 1}").json
    assert plan["index"] == archive["recommended_index"] != archive["compromise_index"]
    about = openpyxl.load_workbook(io.BytesIO(api.get(f"{job}/recommended?format=xlsx").data))["About"]
    assert dict(about.values)["Plan"] == "Recommended plan"


def test_the_report_opens_on_the_recommended_plan_or_the_one_asked_for(api, job):
    assert 'id="plan-label">Recommended plan<' in api.get(f"{job}/report").text
    assert 'id="plan-label">Cheapest plan<' in api.get(f"{job}/report?plan=0").text
    assert [api.get(f"{job}/report?plan={plan}").status_code for plan in (999, -1, "best")] == [404, 422, 422]


def test_a_job_stored_in_format_1_has_its_report_and_its_files(make_api, store, redis_server):
    load(redis_server.client, json.loads((FOLDER / "format-1.json").read_bytes())["keys"])
    (job,) = store.list_jobs(OWNER, "succeeded").jobs
    api, key = make_api(api_keys=(OWNER,)), {"Authorization": f"Bearer {OWNER}"}
    parts = (
        "recommended",
        "report",
        "files/recommended.xlsx",
        "files/archive.csv",
        "files/baselines.xlsx",
        "plans/0/lookup",
    )
    plan, report, *files = (api.get(f"/v1/jobs/{job.id}/{part}", headers=key) for part in parts)
    assert f"→ {plan.json['years'][-1]['average_pci_by_area']:.1f}<" in report.text
    assert f"{job.finished_at.day} {job.finished_at:%B %Y}" in report.text
    assert [file.status_code for file in files] == [200] * 4


def test_the_archive_and_the_baselines_come_as_tables(api, job):
    archive, baselines = api.get(f"{job}/archive").json, api.get(f"{job}/baselines").json
    rows = list(csv.DictReader(io.StringIO(api.get(f"{job}/archive?format=csv").data.decode("utf-8-sig"))))
    assert [float(row["cost"]) for row in rows] == [plan["objectives"]["cost"] for plan in archive["plans"]]
    assert [row["recommended"] for row in rows].index("yes") == archive["recommended_index"]
    works = sorted((name, work["section"]) for name, plan in baselines.items() for work in plan["works"])
    table = list(csv.reader(io.StringIO(api.get(f"{job}/baselines?format=csv").text)))
    books = [
        openpyxl.load_workbook(io.BytesIO(api.get(f"{job}/{part}?format=xlsx").data))
        for part in ("archive", "baselines")
    ]
    assert books[0]["Plans"].max_row == len(rows) + 1
    for listed in (table, list(books[1]["Works"].values)):
        assert sorted((row[0], row[1]) for row in listed[1:]) == works != []


def test_no_result_route_answers_a_format_that_it_does_not_have(api, job):
    asked = ["archive?format=geojson", "baselines?format=pdf", "metrics?format=csv", "report?format=pdf"]
    answers = [api.get(f"{job}/{route}") for route in asked]
    answers.append(api.post(f"{job}/evaluations?format=csv", {"works": []}))
    assert [(answer.status_code, "Must be one of" in answer.text) for answer in answers] == [(422, True)] * 5


def test_each_file_can_be_downloaded_by_its_name(api, job):
    routes = {"recommended.xlsx": "recommended", "plan-1.csv": "plans/1", "baselines.csv": "baselines"}
    for name, route in routes.items():
        assert (
            api.get(f"{job}/files/{name}").data == api.get(f"{job}/{route}?format={name.split('.')[1]}").data
        )
    assert "plan-INDEX" in api.get(f"{job}/files/archive.geojson").json["detail"]
    assert api.get(f"{job}/files/plan-999.csv").status_code == 404


def test_a_plan_past_the_archive_names_the_range(api, job):
    count = len(api.get(f"{job}/archive").json["plans"])
    answer = api.get(f"{job}/plans/{count}")
    assert answer.status_code == 404
    assert f"0 to {count - 1}" in answer.json["detail"]


def test_each_sections_pci_comes_only_on_request(api, job):
    assert "sections" not in api.get(f"{job}/plans/0").json
    elm = api.get(f"{job}/plans/0?include=sections").json["sections"][0]
    assert elm == {"section": "elm", "pci": [58.0, 55.8, 53.3, 50.6, 47.9, 45.2, 42.5]}


def test_a_plan_comes_as_csv_and_xlsx(api, job):
    works = api.get(f"{job}/compromise").json["works"]
    table = api.get(f"{job}/compromise?format=csv")
    assert len(list(csv.DictReader(io.StringIO(table.text)))) == len(works) > 0
    assert table.headers["Content-Disposition"].endswith('.csv"')
    workbook = openpyxl.load_workbook(io.BytesIO(api.get(f"{job}/compromise?format=xlsx").data))
    assert len(workbook.sheetnames) >= 3


def test_geojson_gives_back_the_inventorys_geometry(api):
    line = {"type": "LineString", "coordinates": [[4.1, 52.0], [4.2, 52.1]]}
    feature = {"type": "Feature", "geometry": line, "properties": {"id": "a", "area": 900, "pci": 60}}
    inventory = json.dumps({"type": "FeatureCollection", "features": [feature]}).encode()
    job = api.solve(data=form(inventory=inventory, filename="streets.geojson"))
    assert api.get(f"{job}/compromise?format=geojson").json["features"][0]["geometry"] == line


@pytest.mark.parametrize(("kind", "words"), [("geojson", "geometry"), ("pdf", "json, csv, xlsx")])
def test_a_format_that_cannot_be_given_is_explained(api, job, kind, words):
    answer = api.get(f"{job}/compromise?format={kind}")
    assert answer.status_code == 422
    assert words in answer.json["detail"]


def test_a_baseline_shows_the_rules_that_it_breaks(api):
    sections = [{"id": "elm", "area": 4200, "pci": 58}]
    baselines = api.get(f"{api.solve(streets(sections=sections, min_pci=55))}/baselines").json
    assert baselines["do_nothing"]["works"] == []
    assert {violation["section"] for violation in baselines["do_nothing"]["violations"]} == {"elm"}
    assert baselines["worst_first"]["violations"] == baselines["benefit_cost"]["violations"] == []


def test_the_report_is_served_with_its_policy(api, job):
    report = api.get(f"{job}/report")
    assert "Three synthetic streets" in report.text
    assert "default-src 'none'" in report.headers["Content-Security-Policy"]


def test_the_residents_page_is_served_with_its_policy(api, job):
    page = api.get(f"{job}/plans/1/lookup")
    assert (page.mimetype, "What is planned for my street?" in page.text) == ("text/html", True)
    assert "default-src 'none'" in page.headers["Content-Security-Policy"]
    assert api.get(f"{job}/plans/999/lookup").status_code == 404


def test_a_plans_projects_come_as_csv(api, job):
    table = api.get(f"{job}/recommended?format=csv&rows=projects").data
    listed = [row["id"] for row in csv.DictReader(io.StringIO(table.decode("utf-8-sig")))]
    assert listed == [project["id"] for project in api.get(f"{job}/recommended").json["projects"]] != []
    assert api.get(f"{job}/files/recommended-projects.csv").data == table
    assert api.get(f"{job}/recommended?format=csv&rows=streets").status_code == 422


def test_the_workbook_has_the_jobs_warnings_and_the_plans_headline(api):
    hold = {"id": "hold", "measure": "average_pci_by_area", "at_least": "current"}
    job = api.solve(streets(annual_budget="least", targets=[hold]))
    book = openpyxl.load_workbook(io.BytesIO(api.get(f"{job}/recommended?format=xlsx").data))
    warnings = [warning["detail"] for warning in api.get(job).json["warnings"]]
    assert [row[0] for row in book["Warnings"].values][1:] == warnings != []
    headline = api.get(f"{job}/recommended").json["overview"]["headline"]
    assert dict(book["About"].values)["Headline"] == headline
    assert headline.startswith("The budget needed")


def test_a_fetched_plans_works_can_be_posted_back(api, job):
    plan = api.get(f"{job}/compromise").json
    scored = api.post(f"{job}/evaluations", {"works": plan["works"]}).json
    assert (scored["violations"], scored["works"], scored["years"]) == ([], plan["works"], plan["years"])
    assert scored["objectives"] == pytest.approx(plan["objectives"], rel=1e-12)


def test_a_plan_of_ones_own_is_scored_with_its_violations(api):
    works = [{"section": "elm", "year": 2027, "treatment": "rebuild"}]
    scored = api.post(f"{api.submit(streets())}/evaluations", {"works": works}).json
    assert scored["objectives"]["cost"] == pytest.approx(4200 * 80 / 1.04)
    assert {(found["section"], found["year"]) for found in scored["violations"]} == {
        ("elm", 2027),
        (None, 2027),
    }


def test_a_plan_with_unknown_names_is_refused(api):
    works = [
        {"section": "ash", "year": 2027, "treatment": "seal"},
        {"section": "elm", "year": 2027, "treatment": "x"},
    ]
    answer = api.post(f"{api.submit(streets())}/evaluations", {"works": works})
    assert list(faults_of(answer)) == ["/works/0/section", "/works/1/treatment"]


def test_section_415_10_is_not_section_415_1(api):
    sections = [{"id": name, "area": area, "pci": 60} for name, area in (("415.1", 100), ("415.10", 200))]
    path = api.submit(streets(sections=sections))
    scored = api.post(
        f"{path}/evaluations", b'{"works": [{"section": 415.10, "year": 2027, "treatment": "overlay"}]}'
    )
    assert [(work["section"], work["spend"]) for work in scored.json["works"]] == [("415.10", 6000)]
