import pytest

from paveplan_io.intake.old_surveys import old_survey_notices
from solver.document import problem_from_document
from tests.solver.problems import street


def details(*survey_years):
    document = {
        "years": 2,
        "start_year": 2027,
        "deterioration": {"model": "curves", "families": {"all": [[0, 100], [25, 0]]}},
        "treatments": [],
        "sections": [
            {"id": str(place), "area": 10, "pci": 80} | ({"survey_year": year} if year else {})
            for place, year in enumerate(survey_years)
        ],
    }
    return [notice.detail for notice in old_survey_notices(document, problem_from_document(document))]


def test_the_warning_says_what_ageing_took_from_the_network():
    (detail,) = details(2013, 2021, 2027, None)
    assert "2 of the 4 sections had their last survey in 2021 or before" in detail
    assert "from 80.0 to 60.0" in detail


@pytest.mark.parametrize("years", [(None,), (2023, 2023), (2020, *[2026] * 9)])
def test_recent_surveys_and_a_few_old_ones_draw_no_warning(years):
    assert details(*years) == []


def test_a_validation_gives_the_warning(api):
    problem = street(sections=[{"id": "elm", "area": 10, "pci": 90, "survey_year": 2022}])
    assert "old-surveys" in [
        warning["code"] for warning in api.post("/v1/validations", problem).json["warnings"]
    ]
