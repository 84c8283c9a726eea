import copy
import io

import openpyxl
import pytest

from tests.api.app_caller import faults_of
from tests.paveplan_io.drafts.asking import answered, asked, codes, draft
from tests.paveplan_io.drafts.files import IN_FEET, STREETS, STREETS_AREA, send
from tests.shared_data import shared_path

OWN_TREATMENTS = [{"id": "overlay", "unit_cost": 31, "reset_pci": 95}]
OWN_CURVES = {"model": "curves", "families": {"major": [[0, 100], [20, 0]], "local": [[0, 100], [30, 0]]}}


def test_units_are_asked_and_the_answered_draft_can_be_submitted(api):
    first = send(api, "/v1/drafts", STREETS).json
    assert asked(first) == {"units/length": ["ft", "m", "mi", "km", "yd"], "units/width": ["ft", "m", "yd"]}
    assert first["inventory"] is None
    found = send(api, "/v1/drafts", STREETS, IN_FEET).json
    assert found["questions"] == []
    assert found["inventory"]["total_area"] == pytest.approx(STREETS_AREA)
    assert found["inventory"]["families"] == {"arterial": 2, "local": 2, "collector": 1}
    assert found["problem"]["inventory"]["columns"]["tags"] == {"ward": "Ward"}
    job = send(api, "/v1/jobs", STREETS, found["problem"])
    assert job.status_code == 202
    assert {"starter-costs", "starter-curves"} <= codes(first) & codes(found) & codes(job.json)


def test_with_no_budget_the_draft_finds_the_least_that_holds_todays_pci():
    problem = draft(STREETS)["problem"]
    assert (problem["annual_budget"], problem["targets"][0]["at_least"]) == ("least", "current")
    assert problem["tail_years"] > 0
    assert 0 < problem["traffic_exponent"] < 1
    assert "targets" not in draft(STREETS, {"annual_budget": 5000})["problem"]
    assert "draft-hold-with-budget" in codes(draft(STREETS, problem | {"annual_budget": 5000}))


def test_the_users_fields_are_kept_and_own_values_are_not_called_placeholders():
    given = {"years": 3, "annual_budget": None, "treatments": OWN_TREATMENTS, "deterioration": OWN_CURVES}
    assert asked(draft(STREETS, given | IN_FEET)) == {
        "units/cost_per": ["yd2", "ft2", "m2"],
        "families/Minor Arterial": ["major", "local"],
        "families/Collector": ["major", "local"],
    }
    units = {"length": "ft", "width": "ft", "cost_per": "ft2"}
    found = draft(STREETS, given | {"inventory": {"units": units, "families": {"*": "major"}}})
    assert given.items() <= found["problem"].items()
    assert "currency" not in found["problem"]
    assert found["inventory"]["total_area"] == pytest.approx(9 * STREETS_AREA)
    assert not {"starter-costs", "starter-curves"} & codes(found)


def test_a_placeholder_is_named_until_it_is_changed():
    problem = draft("id,Area (m2),pci\na,100,50\n")["problem"]
    assert (problem["area_unit"], problem["treatments"][1]["unit_cost"]) == ("m²", 21.53)
    problem["treatments"][1]["unit_cost"] = 25
    warnings = {
        each["code"]: each["detail"] for each in draft("id,Area (m2),pci\na,100,50\n", problem)["warnings"]
    }
    assert "seal-coat" in warnings["starter-costs"]
    assert "Lake Elmo" in warnings["starter-costs"]
    assert "overlay" not in warnings["starter-costs"]


@pytest.mark.parametrize(
    ("content", "answers", "sections", "pci"),
    [
        ("id,Area (sy),PCI,Current PCI\na,9,80,50\n", {"columns/pci": "Current PCI"}, 1, 50),
        ("id,Area (sy),PCI,IRI\na,9,80,50\n", {}, 1, 80),
        (
            "id,Area (sy),Zustand\na,9,40\n",
            {"columns/pci": "Zustand", "pci_direction": "high_is_good"},
            1,
            40,
        ),
        ("id,Area (sy),ICM\na,9,25\n", {"columns/pci": "ICM", "pci_direction": "low_is_good"}, 1, 75),
        ("id,Area (sy),Rating\na,9,1\nb,9,3\n", {"pci_direction": "low_is_good", "pci_scale": 5}, 2, 60),
        ("id,Area (sy)\na,9\n", {"defaults/pci": 65}, 1, 65),
        ("id,Area (sy),PASER\na,9,7\nb,9,4\n", {"pci_scale": 10}, 2, 55),
        ("id,Area (sy),Condition\na,9,Good\nb,9,fair\n", {"ratings": {"Good": 80, "fair": 60}}, 2, 70),
        ("id,Area (sy),IRI\na,9,60\nb,9,80\n", {"pci_conversion": [[60, 90], [80, 70]]}, 2, 80),
        ("id,Area (sy),pci\na,9,0\nb,9,70\n", {"missing/pci": [0], "bad_rows": "skip"}, 1, 70),
        ("id,Area (sy),pci\na,9,0\nb,9,70\n", {"missing/pci": []}, 2, 35),
        ("id,Area (sy),pci\na,9,0\nb,9,5\nc,9,70\n", {}, 3, 25),
        ("id,Area (sy),pci,ADT\na,9,50,\nb,9,70,100\n", {"defaults/aadt": 50}, 2, 60),
        ("id,Area (sy),pci,ADT\na,9,50,\nb,9,70,100\n", {"columns/aadt": None}, 2, 60),
        ("id,Area (sy),pci,Survey Year\na,9,40,2024\na,9,90,2015\n", {"repeated_ids": "latest"}, 1, 40),
        ("id,Area (sy),pci,ADT\na,9,50,0\nb,9,70,0\n", {}, 2, 60),
        ("id,Area (sy),pci,Street,Street,Ward,Ward\na,9,50,A,B,1,2\nb,9,70,C,D,3,4\n", {}, 2, 60),
        ("id,Area (sy),pci\na,9,40\na,9,90\n", {"columns/id": None}, 2, 65),
        ("id,Area (sy),pci,Class\na,9,40,\nb,9,90,Local\nc,9,50,LOCAL\n", {}, 3, 60),
    ],
)
def test_what_a_file_cannot_tell_is_asked(content, answers, sections, pci):
    inventory = answered(content, answers)["inventory"]
    assert (inventory["sections"], inventory["average_pci"]) == (sections, pytest.approx(pci))


@pytest.mark.parametrize(
    ("content", "answers", "square_yards"),
    [
        ("id,area,pci\na,90,50\n", {"units/area": "ft2"}, 10),
        ("id,Length (mi),Lanes,pci\na,1,2,50\n", {"lane_width": 12, "units/width": "ft"}, 14080),
        ("id,Length (ft),pci\na,90,50\n", {"defaults/width": 20, "units/width": "ft"}, 200),
        ("id,Length (ft),Width (ft),pci\na,9,10,50\nb,9,0,50\n", {"defaults/width": 20}, 30),
        ("id,Begin MP,End MP,Width (ft),pci\na,2,3,9,50\n", {"units/length": "mi"}, 5280),
        ("id,Superficie,pci\na,70,50\n", {"columns/area": "Superficie", "units/area": "yd2"}, 70),
        ("id,pci\na,50\n", {"defaults/area": 70, "units/area": "yd2"}, 70),
        (
            "id,Longueur,Largeur,pci\na,90,20,50\n",
            {
                "columns/area": None,
                "columns/length": "Longueur",
                "units/length": "ft",
                "columns/width": "Largeur",
                "units/width": "ft",
            },
            200,
        ),
    ],
)
def test_each_way_of_giving_a_size(content, answers, square_yards):
    assert answered(content, answers)["inventory"]["total_area"] == pytest.approx(square_yards)


def test_cells_shown_as_percentages_need_no_scale():
    book, content = openpyxl.Workbook(), io.BytesIO()
    for row in (["id", "Area (sy)", "pci"], ["a", 9, 0.5]):
        book.active.append(row)
    book.active["C2"].number_format = "0%"
    book.save(content)
    assert answered(content.getvalue(), {})["inventory"]["average_pci"] == 50


def test_todays_pci_is_the_reports_with_old_surveys_aged():
    found = draft("id,Area (sy),PCI,Survey Year\na,9,100,2020\n", {"start_year": 2025})
    assert (found["inventory"]["average_pci"], found["pci_today"]) == (100, pytest.approx(89))


def test_a_date_is_used_only_if_it_is_that_of_the_chosen_condition():
    def date_for(condition):
        found = draft(
            "id,Area (sy),PCI,PCI Date,Current PCI\na,9,80,2015,50\n",
            {"inventory": {"columns": {"pci": condition}}},
        )
        assert found["questions"] == []
        return found["problem"]["inventory"]["columns"].get("survey_date")

    assert (date_for("PCI"), date_for("Current PCI")) == ("PCI Date", None)


def test_a_mapping_for_another_file_is_asked_about():
    given = copy.deepcopy(IN_FEET)
    given["inventory"]["columns"] = {"pci": "OCI"}
    assert "PCI" in asked(draft(STREETS, given))["columns/pci"]


@pytest.mark.parametrize(
    ("content", "problem", "pointer"),
    [
        (b"%PDF-1.7", None, "/inventory"),
        (b"", None, "/inventory"),
        (STREETS, [], ""),
        (STREETS, {"years": "ten"}, "/years"),
        (STREETS, {"sections": []}, "/sections"),
        (STREETS, {"deterioration": {"model": "regression"}}, "/deterioration/model"),
        (STREETS, IN_FEET | {"annual_budget": [1, 2]}, "/annual_budget"),
    ],
)
def test_faults_that_no_answer_would_mend_are_refused(api, content, problem, pointer):
    assert list(faults_of(send(api, "/v1/drafts", content, problem))) == [pointer]


@pytest.mark.parametrize(
    ("name", "answers", "sections", "area"),
    [
        ("somerville_2012_PCI.csv", {"units/length": "ft", "units/width": "ft"}, 573, 1_655_899),
        (
            "oregon_2018.geojson",
            {
                "ratings": {"Poor": 35, "Very Poor": 15},
                "columns/survey_date": None,
                "units/length": "mi",
                "defaults/width": 24,
                "units/width": "ft",
            },
            320,
            9_535_748 / 0.9144**2,
        ),
    ],
)
def test_real_files(name, answers, sections, area):
    inventory = answered(shared_path(f"inventories/{name}").read_bytes(), answers)["inventory"]
    assert (inventory["sections"], inventory["total_area"]) == (sections, pytest.approx(area, abs=2))


def test_a_question_about_opening_the_file_does_not_cost_the_draft_its_families():
    unopened = draft(STREETS, {"inventory": {"encoding": "no-such-code-page"}})
    assert list(asked(unopened)) == ["encoding"]
    problem = unopened["problem"] | {"inventory": IN_FEET["inventory"] | {"encoding": "utf-8"}}
    assert len(draft(STREETS, problem)["inventory"]["families"]) == 3


def test_questions_of_several_kinds_are_as_the_description_says(api):
    content = "id,Length,Condition,ADT\na,9,Good,\na,9,Poor,5\n"
    kinds = {each["kind"] for each in send(api, "/v1/drafts", content).json["questions"]}
    kinds |= {each["kind"] for each in send(api, "/v1/drafts", "id,IRI\na,0\nb,90\n").json["questions"]}
    assert kinds == {"choice", "ratings", "conversion"}


def test_an_earlier_systems_verdicts_are_not_taken_as_tags():
    rows = "".join(f"{n},9,50,{'Seal' if n % 2 else 'Mill'},{'Yes' if n % 3 else 'No'}\n" for n in range(8))
    columns = draft(f"id,Area (sy),PCI,PlanActivi,Bus Route\n{rows}")["problem"]["inventory"]["columns"]
    assert columns["tags"] == {"bus_route": "Bus Route"}
