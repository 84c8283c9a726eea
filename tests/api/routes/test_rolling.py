import io

import pytest

from paveplan_io.schemas.examples import PROBLEM_FOR_INVENTORY
from tests.api.app_caller import faults_of, form, regression, streets

FORM = {"content_type": "multipart/form-data"}


def file(content, name="file.csv"):
    return io.BytesIO(content), name


@pytest.mark.parametrize(
    "body", [{}, {"data": {}, **FORM}, {"data": {"problem": "", "built": file(b"", "")}}]
)
def test_with_no_news_the_plans_first_year_was_built_and_the_answer_can_be_submitted(api, body):
    job = api.solve(streets())
    plan = api.get(f"{job}/recommended").json
    year = plan["years"][0]["year"]

    answer = api.post(f"{job}/plans/{plan['index']}/roll", **body).json

    built = {work["section"] for work in plan["works"] if work["year"] == year}
    assert {each["id"] for each in answer["problem"]["sections"] if "past_works" in each} == built != set()
    assert (answer["problem"]["start_year"], answer["questions"]) == (year + 1, [])
    assert api.get(api.solve(answer["problem"])).json["status"] == "succeeded"


def test_a_what_if_remembers_how_its_survey_was_read(api):
    mapping = {"columns": {"pci": "Grade"}, "ratings": {"A": 85, "C": 55}}
    first = api.submit(
        data=form(PROBLEM_FOR_INVENTORY | {"inventory": mapping}, b"id,area,Grade\n007,42,A\n8,26,C\n")
    )
    job = api.solve({"base_job": first.rpartition("/")[2]})
    api.run_next()
    parts = {
        "inventory": file(b"id,Grade\n007,C\n8,A\n"),
        "built": file(api.get(f"{job}/plans/0?format=csv").data),
        "problem": '{"annual_budget": 7}',
    }

    problem = api.post(f"{job}/plans/0/roll", data=parts).json["problem"]

    assert api.get(job).json["mapping"] == mapping
    assert ([section["pci"] for section in problem["sections"]], problem["annual_budget"]) == ([55, 85], 7)


def test_questions_come_back_with_the_mapping_so_far(api):
    survey = {"inventory": file(b"id,Condition\nelm,Good\n")}
    answer = api.post(f"{api.solve(streets())}/plans/0/roll", data=survey).json

    assert [question["pointer"] for question in answer["questions"]] == ["/inventory/ratings"]
    assert answer["problem"]["inventory"]["columns"]["pci"] == "Condition"


def test_what_cannot_be_rolled_says_why(api):
    job, paper, waiting = api.solve(streets()), api.solve(regression()), api.submit(streets())

    assert [api.post(f"{path}/roll").status_code for path in (f"{job}/plans/99", f"{waiting}/plans/0")] == [
        404,
        409,
    ]
    assert list(faults_of(api.post(f"{paper}/plans/0/roll"))) == ["/deterioration/model"]
    assert '"survey"' in faults_of(api.post(f"{job}/plans/0/roll", data={"survey": file(b"x")}))[""]
    assert list(faults_of(api.post(f"{job}/plans/0/roll", data={"built": file(b"")}))) == ["/built"]
    assert api.post(f"{job}/plans/0/roll", {"annual_budget": 5}).status_code == 400
