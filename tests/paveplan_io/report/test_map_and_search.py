"""A street is found on the map or by its name, whether or not it gets work."""

import base64
import json
import shutil
import subprocess
import zlib
from functools import cache

import numpy as np
import pytest
from matplotlib.image import imread

from paveplan_io.exports import plan_csv
from paveplan_io.report import render_report, shapes
from solver.appraisal import Appraisal
from tests.paveplan_io.report.runs import HOSTILE, solved, street_document

RED, GREEN, GREY = [181, 55, 31], [47, 143, 111], [195, 204, 213]
# Three streets, one above the other, and where the middle of each falls in the map's frame.
NORTH, MIDDLE, SOUTH = 0.03, 0.5, 0.97


def line(latitude):
    return {"type": "LineString", "coordinates": [[10.0, latitude], [10.01, latitude]]}


@cache
def village():
    sections = [
        {"id": "1", "name": "Église Road", "area": 100, "pci": 40, "aadt": 900},
        {"id": "2", "name": "Waiting Lane", "area": 90_000, "pci": 30, "aadt": 5},
        {"id": "3", "name": HOSTILE, "area": 100, "pci": 45, "aadt": 800},
        {"id": "4", "name": "Unmapped Way", "area": 100, "pci": 45, "aadt": 700},
    ]
    contract = {"section": "4", "year": 2028, "treatment": "overlay", "cost": 1234}
    sections = [section | {"family": "plain"} for section in sections]
    return solved(street_document(sections=sections, committed=[contract], currency="$"))


@pytest.fixture(scope="module")
def page(open_report):
    return open_report(render_report(*village(), [], geometries=[line(50.02), line(50.01), line(50.0), None]))


def colour_at(page, down):
    page.locator('#map[aria-busy="false"]').wait_for()
    return page.evaluate(
        """(down) => {
          const canvas = document.getElementById("map-roads");
          return [...canvas.getContext("2d").getImageData(canvas.width / 2, down * canvas.height, 1, 1).data];
        }""",
        down,
    )[:3]


def click_map(page, down):
    box = page.locator("#map").bounding_box()
    page.click("#map", position={"x": box["width"] / 2, "y": down * box["height"]})


def unpacked(geometries):
    return json.loads(zlib.decompress(base64.b64decode(shapes.pack_shapes(geometries))))


def test_the_map_is_coloured_by_the_pci_of_the_chosen_year_or_by_work(page):
    assert page.inner_text("#map-caption").startswith("The projects from 2027 to 2029.")
    page.select_option("#map-colour", "pci")
    assert [colour_at(page, NORTH), colour_at(page, MIDDLE)] == [GREEN, RED]
    page.locator("#map-year").press("Home")
    assert colour_at(page, NORTH) == RED
    assert "leaves out 1 section" in page.inner_text("#map-caption")
    page.select_option("#map-colour", "work")
    assert colour_at(page, MIDDLE) == GREY != colour_at(page, NORTH)
    assert "No work: 1 section" in page.inner_text("#map-legend")


def test_a_click_tells_the_sections_years_and_reasons(page):
    click_map(page, MIDDLE)
    card = page.inner_text("#map-street")
    assert "Waiting Lane\n" in card
    assert "it gets no work. Its PCI goes from 30.0 today" in card
    assert "budget" in card
    click_map(page, SOUTH)
    assert page.text_content("#map-street h3") == HOSTILE
    assert page.locator("#map-street img").count() == 0


def test_a_click_finds_the_street_after_a_zoom_and_a_drag(page):
    page.click("#map-in")
    page.locator("#map").evaluate("map => map.scrollIntoView()")
    box = page.locator("#map").bounding_box()
    page.mouse.move(box["x"] + 50, box["y"] + 0.02 * box["height"])
    page.mouse.down()
    page.mouse.move(box["x"] + 50, box["y"] + 0.96 * box["height"], steps=3)
    page.mouse.up()
    click_map(page, MIDDLE)
    assert page.text_content("#map-street h3") == "Église Road"
    page.click("#map-home")


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("pdftoppm"), reason="needs pdftoppm")
def test_the_map_is_on_the_printed_page(page, tmp_path):
    page.select_option("#map-colour", "work")
    subprocess.run(["pdftoppm", "-r", "60", "-l", "4", "-", tmp_path / "page"], input=page.pdf(), check=True)
    pages = [imread(file) for file in tmp_path.glob("*.ppm")]
    # The street that gets no work is a long, level line, and nothing else is of its colour.
    assert max((pixels == GREY).all(axis=2).sum(axis=1).max() for pixels in pages) > 80


def test_the_map_is_moved_and_a_street_opened_by_keyboard(page):
    for key in ["+", "+", *["ArrowDown"] * 14, "Enter"]:
        page.locator("#map").press(key)
    assert page.text_content("#map-street h3") == HOSTILE
    page.click("#map-home")


def test_an_untreated_street_does_not_look_like_a_misspelt_one(page):
    page.fill("#work-search", "waiting lane")
    assert "it gets no work" in page.inner_text("#search-street")
    page.fill("#work-search", "wating lane")
    assert page.inner_text("#search-result").endswith("in its id or name. Did you mean “Waiting Lane”?")
    assert page.is_hidden("#search-street")
    page.fill("#work-search", "EGLISE")
    assert page.text_content("#search-street h3") == "Église Road"


def test_the_list_is_by_street_and_has_a_contracts_own_price(page):
    page.fill("#work-search", "")
    page.select_option("#work-order", "street")
    names = dict.fromkeys(page.locator("#works td:nth-child(3)").all_inner_texts())
    assert list(names) == [HOSTILE, "Église Road", "Unmapped Way"]
    assert "Own price\t2028\tUnmapped Way\t100\toverlay\t1,234" in page.inner_text("#works")
    problem, result = village()
    assert b",1234.0," in plan_csv(Appraisal(problem, result.plans[-1].works()))
    assert [trouble for trouble in page.troubles if "willReadFrequently" not in trouble] == []


@pytest.mark.parametrize(
    "geometry",
    [
        None,
        {},
        {"type": ["LineString"]},
        {"type": "LineString", "coordinates": "here"},
        {"type": "LineString", "coordinates": [[1, None], [2, 3]]},
        {"type": "LineString", "coordinates": [[1], [2, 3]]},
        {"type": "Polygon", "coordinates": [1, 2]},
        {"type": "Point", "coordinates": [1e300, 0]},
        {"type": "GeometryCollection", "geometries": 4},
    ],
)
def test_what_cannot_be_drawn_is_passed_over(geometry):
    assert shapes.pack_shapes([geometry]) is None
    assert unpacked([geometry, line(50)])["sectionSteps"] == [1]


def test_every_type_of_geometry_is_drawn():
    ring = [[0, 0], [0, 1, 99], [1, 1], [0, 0]]
    geometries = [
        {"type": "Point", "coordinates": [0, 0]},
        {"type": "MultiPoint", "coordinates": [[0, 0], [1, 1]]},
        {"type": "MultiLineString", "coordinates": [ring[:2], ring[2:]]},
        {"type": "GeometryCollection", "geometries": [{"type": "MultiPolygon", "coordinates": [[ring]]}]},
    ]
    found = unpacked(geometries)
    assert found["kinds"] == [shapes.POINT] * 3 + [shapes.LINE] * 2 + [shapes.RING]
    assert found["counts"] == [2, 2, 2, 2, 2, 4]


def test_the_map_keeps_its_proportions_in_degrees_and_in_feet():
    across, down = unpacked([line(60), line(60.01)])["size"]
    assert across / down == pytest.approx(0.5, abs=0.001)
    feet = unpacked([{"type": "LineString", "coordinates": [[700_000, 2e6], [701_000, 2e6 + 500]]}])
    assert (feet["size"][0] / feet["size"][1], feet["metres"]) == (2, None)


def test_neither_a_stray_point_nor_the_180th_meridian_shrinks_the_map():
    town = [line(50 + n / 1000) for n in range(30)]
    stray = unpacked([*town, {"type": "Point", "coordinates": [0, 0]}])
    assert stray["metres"] == pytest.approx(unpacked(town)["metres"])
    island = unpacked([{"type": "LineString", "coordinates": [[179.99, 0], [-179.99, 0]]}])
    assert island["size"][0] * island["metres"] == pytest.approx(2224, abs=1)


def test_detail_is_given_up_to_fit_the_room_but_no_section_is(monkeypatch):
    walks = (
        np.random.default_rng(1).normal(0, 1e-4, (50, 100, 2)).cumsum(axis=1)
        + np.arange(50)[:, None, None] / 50
    )
    geometries = [{"type": "LineString", "coordinates": walk.tolist()} for walk in walks]
    monkeypatch.setattr(shapes, "ROOM_FOR_SHAPES", len(shapes.pack_shapes(geometries)) // 3)
    assert len(shapes.pack_shapes(geometries)) <= shapes.ROOM_FOR_SHAPES
    assert len(unpacked(geometries)["counts"]) == 50
