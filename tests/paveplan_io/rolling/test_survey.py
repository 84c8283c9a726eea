import pytest

from paveplan_io.rolling.corridors import mended_corridors
from tests.paveplan_io.rolling.years import by_id, pci_today, rolled, street, warned

RATINGS = {"1": 83, "2": 72, "3": 40, "4": 92, "5": 47, "6": 41}
FORECAST = pci_today(rolled()["problem"])


def table(heading, rows):
    return "\n".join([heading, *(",".join(map(str, row)) for row in rows)])


def resurveyed(blocks):
    """In feet, though the areas are in square yards. Its headings are not last year's."""
    rows = [
        (
            name,
            "Elm St",
            f"{start} Ave",
            f"{end} Ave",
            "RES" if start < 5 else "ART",
            ward,
            area * 9 / 30,
            30,
            70,
        )
        for name, start, end, ward, area in blocks
    ]
    return table("Ref,Street,Begins,Finishes,Class,Area Office,Length,Width,PCI", rows)


def test_ids_and_ratings_are_enough_and_surprises_are_named():
    answer = rolled(survey=table("Ref,PCI", RATINGS.items()))

    assert pci_today(answer["problem"]) == RATINGS
    for name, section in by_id(rolled()).items():
        del section["survey_year"]
        assert by_id(answer)[name] == section | {"pci": RATINGS[name]}
    assert answer["sections"]["far_from_forecast"] == ["3"]
    assert "is at 40, not 65" in warned(answer)["far-from-forecast"]


def test_a_survey_may_be_given_as_sections():
    sections = [{"id": name, "pci": pci} for name, pci in RATINGS.items()]
    assert pci_today(rolled(fields={"sections": sections})["problem"]) == RATINGS


def test_a_section_with_no_rating_keeps_its_forecast():
    answer = rolled(survey=table("id,pci", (RATINGS | {"1": "", "5": "n/a"}).items()))
    assert pci_today(answer["problem"]) == RATINGS | {name: FORECAST[name] for name in "15"}


@pytest.mark.parametrize(("sealed", "overlaid"), [(80, 56), (86, 56), (80, 95), (86, 95)])
def test_work_lifts_a_rating_of_its_own_year_only_if_that_came_before_it(sealed, overlaid):
    ratings = {"1": sealed, "2": 74, "3": 68, "4": overlaid, "5": 50, "6": 44}
    survey = table("id,pci,survey year", ((*row, 2027) for row in ratings.items()))
    assert pci_today(rolled(survey=survey)["problem"]) == FORECAST


def test_an_older_rating_is_not_news_and_repeated_ones_are_doubted():
    old = table("id,pci,survey year", ((*row, 2020) for row in RATINGS.items()))
    same = table("id,pci", pci_today(street()).items())

    assert pci_today(rolled(survey=old)["problem"]) == FORECAST
    assert "survey-unchanged" in warned(rolled(survey=same))


def test_new_sections_take_last_years_units_classes_and_tags_and_rules_follow_the_network():
    blocks = [(1, 1, 2, "North", 1000), (2, 2, 2.5, "North", 600), ("2b", 2.5, 3, "East", 500)]
    blocks += [(3, 3, 4, "North", 1200), (4, 4, 5, "South", 1300), (6, 6, 7, "South", 1500)]
    hold = {"id": "hold", "measure": "average_pci_by_area", "at_least": "current", "for_each": "ward"}
    document = street(
        corridors=[list("123456")],
        committed=[{"section": "5", "year": 2030, "treatment": "overlay"}],
        targets=[hold],
        quotas=[
            {"id": name, "measure": "area", "at_most": 0, "where": {"id": ids}, "from_year": 2031}
            for name, ids in (("dig", ["5", "3"]), ("gone", "5"))
        ],
    )
    for section in document["sections"]:
        section["aadt"] = 100 * int(section["id"])

    answer = rolled(document, resurveyed(blocks))

    problem, new = answer["problem"], by_id(answer)["2b"]
    assert answer["questions"] == []
    assert (new["area"], new["family"], new["tags"], new["aadt"]) == (500, "local", {"ward": "East"}, 250)
    assert (by_id(answer)["2"]["area"], by_id(answer)["3"]["area"]) == (600, 1200)
    assert (answer["sections"]["sections_appeared"], answer["sections"]["sections_vanished"]) == (
        ["2b"],
        ["5"],
    )
    assert problem["corridors"] == [["1", "2", "2b", "3", "4"]]
    assert "committed" not in problem
    assert [quota["where"] for quota in problem["quotas"]] == [{"id": ["3"]}]
    assert problem["targets"][-1] == hold | {"where": {"ward": ["East"]}}
    assert {"sections-resized", "commitments-dropped", "rules-ended", "traffic-assumed"} <= warned(
        answer
    ).keys()


def test_questions_are_answered_as_in_a_draft_or_by_last_years_mapping():
    survey = table("id,Condition", ((name, "Good" if pci > 60 else "Poor") for name, pci in RATINGS.items()))
    words = {"Good": 80, "Poor": 45}

    asked = rolled(survey=survey, fields={"annual_budget": 5})
    assert [question.pointer for question in asked["questions"]] == ["/inventory/ratings"]
    assert "sections" not in asked["problem"]

    asked["problem"]["inventory"]["ratings"] = words
    answered = rolled(survey=survey, fields=asked["problem"])
    assert (answered["problem"]["annual_budget"], by_id(answered)["3"]["pci"]) == (5, 45)

    earlier = {
        "columns": {"pci": "Condition", "length": "Feet"},
        "ratings": words,
        "defaults": {"survey_date": 2020},
    }
    assert by_id(rolled(survey=survey, mapping=earlier)) == by_id(answered)


def test_last_years_scale_is_not_put_on_another_column():
    earlier = {"columns": {"pci": "PSI"}, "pci_scale": 5}
    assert pci_today(rolled(survey=table("id,pci", RATINGS.items()), mapping=earlier)["problem"]) == RATINGS


@pytest.mark.parametrize(
    ("survey", "pointer"),
    [
        (table("id,pci", [("a", 50), ("b", 60)]), "/inventory/columns/id"),
        (table("name,pci", [("Elm", 50), ("Oak", 60)]), "/inventory/columns/id"),
        (table("id,pci", (RATINGS | {"2": "7 2x"}).items()), "/inventory/bad_rows"),
        (table("id,pci", (RATINGS | {"7": 90}).items()), "/inventory/columns/area"),
    ],
)
def test_what_the_survey_cannot_tell_is_asked(survey, pointer):
    assert rolled(survey=survey)["questions"][0].pointer == pointer


def test_a_default_is_for_new_sections_alone():
    defaults = {
        "inventory": {"defaults": {"area": 77, "family": "main"}, "units": {"area": "m2", "cost_per": "m2"}}
    }
    sections = by_id(rolled(survey=table("id,pci", (RATINGS | {"7": 90}).items()), fields=defaults))
    assert [(sections[name]["area"], sections[name]["family"]) for name in "17"] == [
        (1000, "local"),
        (77, "main"),
    ]


@pytest.mark.parametrize(("choice", "count"), [("keep", 30), ("remove", 10)])
def test_a_survey_of_a_part_of_the_network_drops_nothing_unasked(choice, count):
    document = street(
        sections=[{"id": str(name), "area": 9, "pci": 60, "family": "main"} for name in range(30)]
    )
    survey = table("id,pci", ((name, 50 + name) for name in range(10)))

    (question,) = rolled(document, survey)["questions"]
    answer = rolled(document, survey, fields={"inventory": {"absent_sections": choice}})

    assert (question.pointer, question.candidates) == ("/inventory/absent_sections", ["keep", "remove"])
    assert len(answer["problem"]["sections"]) == count


@pytest.mark.parametrize(
    ("blocks", "corridors"),
    [
        ("a01 b12 d34 e45", ["ab", "de"]),
        ("a01 b13 d34 e45", ["abde"]),  # b took c's place
        ("a01 b12 x23 d34 e45", ["abxde"]),
        ("a01 b12 c23 d34 e45 x56 y67", ["abcdexy"]),
        ("a01 b12 c23 d34 e45 x78 y89", ["abcde", "xy"]),
    ],
)
def test_corridors_are_mended_where_the_network_changed(blocks, corridors):
    sections = [
        {"id": name, "name": "Elm St", "starts_at": f"{start} Ave", "ends_at": f"{end} Ave"}
        for name, start, end in blocks.split()
    ]
    assert mended_corridors([list("abcde")], "abcde", sections) == list(map(list, corridors))


def test_a_surveys_own_record_of_work_is_added_to_what_was_built():
    work = {"1": ("overlay", 2027), "2": ("seal", 2026)}
    survey = table(
        "id,pci,Last Treatment,Last Treatment Year",
        ((*row, *work.get(row[0], ("", ""))) for row in RATINGS.items()),
    )

    sections = by_id(rolled(survey=survey))

    assert sections["1"]["past_works"] == [{"year": 2027, "treatment": "seal"}]
    assert [(work["year"], work["treatment"]) for work in sections["2"]["past_works"]] == [(2026, "seal")]


@pytest.mark.parametrize(("name", "is_doubted"), [("Oak St", True), ("ELM STREET", False)])
def test_ids_that_now_belong_to_other_streets_are_doubted(name, is_doubted):
    survey = table("id,pci,Street", ((*row, name) for row in RATINGS.items()))
    answer = rolled(survey=survey, mapping={"columns": {"name": "Street"}})
    assert ("ids-in-doubt" in warned(answer)) == is_doubted
