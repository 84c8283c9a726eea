"""A DataFrame or a GeoDataFrame is read as its file would be."""

import io

import geopandas
import pandas
import pytest
import shapely

import paveplan
from tests.paveplan_io.drafts.files import history_csv
from tests.support.village import village

WITHOUT_SECTIONS = {name: value for name, value in village().items() if name != "sections"}


def sections_of(frame, **mapping):
    return paveplan.solve(WITHOUT_SECTIONS | {"inventory": mapping}, frame).problem["sections"]


def test_ids_names_and_numbers_keep_their_values():
    frame = pandas.DataFrame(
        {
            "id": ["007", "415.10"],
            "name": ["Rue d'Été", 'The "Mews", east'],
            "area": [1.234, 2.345],
            "pci": [61, 70],
        }
    )
    read = [[each[field] for field in frame] for each in sections_of(frame.set_index("id"))]
    assert read == frame.to_numpy().tolist()


def test_whole_numbers_with_a_gap_stay_whole():
    frame = pandas.DataFrame({"id": [415, 416], "area": 900, "pci": [61, 70], "ward": [3, None]})
    first, second = sections_of(frame, columns={"tags": {"ward": "ward"}})
    assert (first["id"], first["tags"], second.get("tags", {})) == ("415", {"ward": "3"}, {})


def test_a_bad_cell_is_named_by_its_row_and_column():
    with pytest.raises(paveplan.InvalidProblem) as raised:
        sections_of(pandas.DataFrame({"id": ["a", "b"], "area": 900, "pci": [61, 101]}))
    assert [(fault["row"], fault["column"]) for fault in raised.value.faults] == [(3, "pci")]


def test_what_is_no_table_is_refused():
    with pytest.raises(TypeError, match="not a list"):
        paveplan.draft([{"id": "a"}])


def test_a_projected_geodataframe_is_measured_and_mapped(tmp_path):
    lines = [shapely.LineString([(330_000 + x, 4_690_000), (330_100 + x, 4_690_000)]) for x in (0, 100)]
    columns = {"id": [1, 2], "pci": [50, 60], "width": 8.0, "edited": pandas.Timestamp("2026-05-01")}
    frame = geopandas.GeoDataFrame(columns, geometry=lines, crs="EPSG:32619")

    draft = paveplan.draft(frame, annual_budget=50_000, years=3, inventory={"units": {"width": "m"}})
    result = paveplan.solve(draft["problem"], frame)

    assert draft["inventory"]["measured_from_geometry"]["length_km"] == pytest.approx(0.2, rel=1e-3)
    assert result.problem["sections"][0]["geometry"]["coordinates"][0] == pytest.approx(
        [-71.06, 42.34], abs=0.01
    )
    assert (result.write(tmp_path).parent / "recommended.geojson").exists()


def test_a_plans_frames_add_up_and_can_be_scored_again():
    result = paveplan.solve(village())
    works, spend = result.works_frame(), sum(year["spend"] for year in result.recommended["years"])
    assert works["spend"].sum() == pytest.approx(spend) == result.projects_frame()["spend"].sum()
    assert paveplan.evaluate(village(), works)["objectives"] == pytest.approx(
        result.recommended["objectives"]
    )
    assert result.works_frame(0).empty
    assert list(result.works_frame(0))[:3] == ["section", "year", "treatment"]


def test_a_draft_and_a_fit_are_those_of_their_routes(api, caplog):
    def answer_of(route, part, content):
        return api.post(route, data={part: (io.BytesIO(content), "table")}).json

    streets = pandas.DataFrame({"id": ["a", "b"], "length": [300, 400], "width": 24, "pci": [61, 70]})
    draft = paveplan.draft(inventory=streets)
    assert (
        draft["questions"]
        == answer_of("/v1/drafts", "inventory", streets.to_csv(index=False).encode())["questions"]
    )
    assert draft["questions"][0]["detail"] in caplog.messages[0]
    history = history_csv().encode()
    assert paveplan.fit(pandas.read_csv(io.BytesIO(history))) == answer_of(
        "/v1/curve-fits", "inventory", history
    )
    with pytest.raises(paveplan.InvalidProblem, match="noise is -1"):
        paveplan.fit(streets, noise=-1)


def test_a_frame_within_a_problem_keeps_its_ids_too():
    sections = pandas.DataFrame({"id": [415.0, 416.0], "area": 900, "pci": [61, 70]}).set_index("id")
    assert [each["id"] for each in paveplan.solve(village(sections=sections)).problem["sections"]] == [
        "415",
        "416",
    ]
