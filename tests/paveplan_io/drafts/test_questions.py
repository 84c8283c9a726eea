import pytest

from paveplan.drafting.files import apply_settings
from tests.paveplan_io.drafts.asking import NAMES_A_FIELD, answered, asked, codes, draft
from tests.shared_data import shared_path


def table(header, row, count=12):
    return "\n".join([header, *map(row, range(count))])


def columns(found):
    return found["problem"]["inventory"]["columns"]


def sections(content, found):
    return draft(content, found["problem"], include_sections=True)["sections"]


def test_massdot_takes_one_round():
    content = shared_path("inventories/massdot_2015.geojson").read_bytes()
    first = draft(content)
    answers = {
        "pci_scale": 5,
        "units/length": "mi",
        "lane_width": 12,
        "units/width": "ft",
        "columns/aadt": None,
        "bad_rows": "skip",
    }
    assert asked(first).keys() == answers.keys()
    assert not any(NAMES_A_FIELD.search(each["detail"]) for each in first["questions"])
    apply_settings(first["problem"], [(f"/inventory/{place}", value) for place, value in answers.items()])
    found = draft(content, first["problem"])
    assert (found["questions"], found["inventory"]["sections"]) == ([], 793)
    assert (columns(found)["pci"], columns(found)["starts_at"]) == ("PSI", "ROUTEFROM")


def test_faulty_rows_are_asked_about_in_the_first_round_and_only_if_there_are_any():
    content = "id,Length,PSI\na,90,3.5\nb,80,4.1\n"
    assert "bad_rows" not in asked(draft(content))
    (question,) = [each for each in draft(content + "c,70,\n")["questions"] if "bad_rows" in each["pointer"]]
    assert 'Row 4, column "PSI"' in question["detail"]
    assert question["alternative"]["pointer"] == "/inventory/defaults/pci"


def test_a_known_index_is_preferred_to_a_few_grades_but_not_to_another_index():
    def with_rival(rival):
        return draft(table("id,Area (m2),OCI 2020,Struct Cond", lambda n: f"s{n},9,{50 + n},{rival(n)}"))

    assert columns(with_rival(lambda n: 1 + n % 2))["pci"] == "OCI 2020"
    assert "columns/pci" in asked(draft(table("id,Area (m2),RQI_X,PQI_X", lambda n: f"s{n},9,{n},{n + 1}")))


@pytest.mark.parametrize(("start", "end"), [("Km_Inicial", "Km_Final"), ("Von", "Bis")])
def test_distances_are_offered_as_a_pair_and_never_as_a_length(start, end):
    content = table(f"Route,{start},{end},PCI", lambda n: f"R1,{100 + n},{101 + n},50", 6)
    assert asked(draft(content))["columns/from"] == [start, None]
    assert end not in str(asked(draft(content)))
    answers = {"columns/from": start, "defaults/width": 7, "units/width": "m"}
    found = answered(content, answers | ({} if "Km" in start else {"units/length": "km"}))
    square_metres = {"m2": 1, "yd2": 0.9144**2}[found["inventory"]["units"]["cost_per"]]
    assert found["inventory"]["total_area"] * square_metres == pytest.approx(42_000)
    assert found["summary"]["corridors"] == 1


@pytest.mark.parametrize(("left_out", "count"), [(["Gravel", "Concrete"], 4), (["Gravel"], 8), ([], 12)])
def test_other_surfaces_can_be_left_out(left_out, count):
    surfaces = ("Asphalt", "Gravel", "Concrete")
    content = table("id,Area (m2),Surface,PCI", lambda n: f"s{n},9,{surfaces[n % 3]},50")
    (question,) = draft(content)["questions"]
    assert (question["kind"], question["suggested"]) == ("several", ["Gravel", "Concrete"])
    assert answered(content, {"leave_out/Surface": left_out})["inventory"]["sections"] == count
    fresh = draft(content, {"inventory": {"leave_out": {"Surface": left_out}}})
    assert fresh["problem"]["deterioration"]["families"].keys() == set(surfaces) - set(left_out)


def test_the_words_for_past_work_are_asked_with_a_likely_answer():
    works = ("Chip Seal,2025", "2in Mill & Fill,2023", "Crack Sealing,2025", "reclamation,2019", ",2010", ",")
    content = table("id,Area (m2),PCI,Last Treatment,Year Treated", lambda n: f"s{n},9,80,{works[n]}", 6)
    (question,) = draft(content)["questions"]
    likely = dict(zip(question["candidates"], question["suggested"], strict=True))
    assert likely == {
        "Chip Seal": "seal-coat",
        "2in Mill & Fill": "mill-and-overlay",
        "Crack Sealing": None,
        "reclamation": "reclamation",
    }
    assert question["options"][-1]["value"] is None
    found = answered(content, {"past_treatments": likely})
    assert [
        [(work["year"], work["treatment"]) for work in each.get("past_works") or ()]
        for each in sections(content, found)
    ] == [
        [(2025, "seal-coat")],
        [(2023, "mill-and-overlay")],
        [],
        [(2019, "reclamation")],
        [],
        [],
    ]
    assert "draft-past-work-ignored" in codes(found)


def test_a_year_of_work_with_no_word_is_asked_about():
    content = "id,Area (m2),PCI,Year Paved\na,9,95,2024\nb,9,60,\n"
    found = answered(content, {"past_treatments/*": "mill-and-overlay"})
    assert sections(content, found)[0]["past_works"][0]["treatment"] == "mill-and-overlay"


def test_a_name_is_asked_for_where_no_heading_says_it():
    content = table("id,Area (m2),PCI,Tie,Koodi", lambda n: f"s{n},9,50,Koulukatu {n},X{n}")
    assert asked(draft(content)) == {"columns/name": ["Tie", None]}
    assert sections(content, answered(content, {"columns/name": "Tie"}))[0]["name"] == "Koulukatu 0"


@pytest.mark.parametrize(
    ("header", "row", "name"),
    [
        ("Name,RoadName", lambda n: f"{1000 + n},Oak Road", "RoadName"),
        ("Name", lambda n: f"{1000 + n}", None),
        ("Highway,DIR", lambda n: f"QEW,{'EW'[n % 2]}", ["Highway", "DIR"]),
        ("Highway,DIR", lambda n: f"H{n % 2},{'EW'[n % 2]}", "Highway"),
        ("Route Number,Link,DIR", lambda n: f"35,{('I35-D', 'US35-I')[n % 2]},{'DI'[n % 2]}", "Link"),
    ],
)
def test_which_columns_make_the_name(header, row, name):
    assert (
        columns(draft(table(f"id,Area (m2),PCI,{header}", lambda n: f"s{n},9,50,{row(n)}")))["name"] == name
    )


@pytest.mark.parametrize(
    ("values", "is_tag"),
    [
        (["2/19/2021 9:28:12 PM +00:00", "2/19/2021 9:29:12 PM +00:00"], False),
        (["2021-02-19T09:28:12Z", "2021-03-19T09:28:12Z"], False),
        (["Mar 2021", "19-Apr-21"], False),
        (["Poor", "Very Good"], False),
        (["Mayfair", "Goodwood"], True),
    ],
)
def test_timestamps_and_ratings_are_no_tags(values, is_tag):
    content = table("id,Area (m2),PCI,Extra", lambda n: f"s{n},9,{50 + n},{values[n % 2]}")
    assert ("tags" in columns(draft(content))) == is_tag


def test_words_in_any_language_that_follow_the_ratings_are_no_tag():
    content = table(
        "id,Area (m2),PCI,Estado", lambda n: f"s{n},9,{30 + 5 * n},{'Malo' if n < 5 else 'Bueno'}"
    )
    assert "tags" not in columns(draft(content))


def test_traffic_and_classes_are_found_behind_odd_headings():
    classes = ("Arterial", "Primary Collector", "Access")
    header = "inp_id,inp_area_m2,inp_adt,inp_onrc,inp_surf_class,PCI"
    found = draft(table(header, lambda n: f"s{n},9,{100 * n + 1},{classes[n % 3]},{('cs', 'ac')[n % 2]},50"))
    assert (columns(found)["aadt"], columns(found)["family"]) == ("inp_adt", "inp_onrc")


def test_a_question_about_opening_the_file_names_no_field():
    (question,) = draft("id,area,pci\na,9,50\n", {"inventory": {"encoding": "no-such"}})["questions"]
    assert question["detail"].startswith("Which code page")
    assert not NAMES_A_FIELD.search(question["detail"])


@pytest.mark.parametrize(("blocks_named", "limit"), [(1, "From Street"), (6, "Begin MP")])
def test_distances_give_the_limits_where_cross_streets_would_not_join(blocks_named, limit):
    def row(n):
        return (
            f"Route 9,Cross {n // blocks_named},Cross {n // blocks_named + 1},{n / 10},{(n + 1) / 10},900,50"
        )

    found = draft(table("Road,From Street,To Street,Begin MP,End MP,Area (m2),PCI", row))
    assert (columns(found)["starts_at"], found["summary"]["sections_alone"]) == (limit, 0)


def test_a_fault_that_no_answer_mends_names_no_field():
    (question,) = draft("id,Area (m2),pci\na,9,\nb,0,50\n", {"inventory": {"bad_rows": "skip"}})["questions"][
        :1
    ]
    assert (question["kind"], question["detail"]) == ("fault", 'Row 2, column "pci": the cell is blank.')


def test_the_top_of_a_scale_does_not_tell_its_direction():
    assert list(asked(draft("id,Area (m2),Rating\na,9,2\n", {"inventory": {"pci_scale": 5}}))) == [
        "pci_direction"
    ]


def test_a_column_in_a_unit_of_length_is_never_offered_as_the_area():
    content = table("id,Panjang (km),Lebar (m),PCI", lambda n: f"s{n},{1 + n % 5},{4 + n % 3},50")
    assert list(asked(draft(content))) == ["columns/length"]


def test_past_work_costs_no_section_and_no_idle_question():
    content = "id,Area (m2),PCI,Year Paved\na,9,95,2024\nb,9,60,2023\nc,9,60,TBD\n"
    assert answered(content, {"past_treatments/*": "mill-and-overlay"})["inventory"]["sections"] == 3
    assert draft("id,Area (m2),PCI,Year Built\na,9,95,1950\nb,9,60,1973\n")["questions"] == []
