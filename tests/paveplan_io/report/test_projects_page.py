"""The report on a town with corridors, an outlook and an earlier plan."""

import json
import re
from functools import cache
from itertools import combinations

import numpy as np
import pytest

from paveplan_io.corridors.street_names import WORDS, street_words
from paveplan_io.exports import plan_csv, projects_csv
from paveplan_io.report import render_report
from paveplan_io.report.assets import static
from paveplan_io.report.linking import linked
from paveplan_io.views.results import geometries_of
from solver.appraisal import Appraisal
from solver.explanation import changes_of
from tests.paveplan_io.report.runs import grid_document, paved_in_turn
from tests.paveplan_io.report.test_in_browser import assert_saves
from tests.support.accessibility import serious_findings

NOTE_WHAT_IS_WRITTEN = """() => {
  const { fillText } = CanvasRenderingContext2D.prototype;
  window.written = [];
  CanvasRenderingContext2D.prototype.fillText = function (...given) {
    written.push(given[0]);
    fillText.apply(this, given);
  };
}"""


@cache
def town():
    contract = {"section": "0.0", "year": 2027, "treatment": "overlay", "cost": 4321}
    earlier = [{"section": f"{n}.4", "year": 2031, "treatment": "overlay"} for n in range(3)]
    document = grid_document(committed=[contract], previous_works=earlier)
    problem, result = paved_in_turn(document)
    return document, result, Appraisal(problem, result.plans[-1].works())


@pytest.fixture(scope="module")
def page(open_report):
    document, result, plan = town()
    return open_report(render_report(plan.problem, result, [], geometries=geometries_of(document)))


def of_the_programme(content):
    return b"".join(line for line in content.splitlines(True) if not re.search(rb",203[23],", line))


def test_the_list_has_each_project_with_its_limits_under_its_years_subtotal(page):
    plan = town()[2]
    page.select_option("#work-year", label="2027")
    total, *rows = (row.split("\t") for row in page.locator("#works tbody tr").all_inner_texts())
    projects = [each for each in plan.projects_and_contracts if each.year == 2027]
    assert max(len(each.sections) for each in projects) > 1
    assert sorted(row[:6] for row in rows) == sorted(
        [
            each.id or "Own price",
            each.label,
            f"{each.length:,.0f}",
            f"{each.area:,.0f}",
            each.treatment,
            f"{each.spend:,.0f}",
        ]
        for each in projects
    )
    assert (total[1], total[5]) == (f"{len(projects)} projects in 2027", f"{plan.years[0].spend:,.0f}")
    page.select_option("#work-year", label="All")


def test_the_page_lists_the_programme_as_the_service_does_and_only_sums_up_the_outlook(page):
    plan = town()[2]
    assert plan.works[:, 5:].any()
    assert_saves(page, "#work-download", of_the_programme(plan_csv(plan)))
    assert_saves(page, "#project-download", of_the_programme(projects_csv(plan)))
    assert page.locator("#years td:first-child").all_inner_texts()[4:] == [
        "2031",
        "2032, outlook",
        "2033, outlook",
    ]
    assert "In the outlook to 2033" in page.inner_text("#headline")


@pytest.mark.parametrize(
    ("typed", "count", "first"),
    [
        ("Beacon Street", 12, "BEACON ST, from 2TH AVE to 1TH AVE"),
        ("north elm stre", 6, "N ELM ST"),
        ("McGrath St.", 6, "MC GRATH ST"),
        ("oak street seventh avenue", 1, "OAK ST, from 6TH AVE to 7TH AVE"),
        ("3.2", 1, "OAK ST, from 3TH AVE to 4TH AVE"),
    ],
)
def test_a_street_is_found_however_it_is_spelt(page, typed, count, first):
    page.fill("#work-search", typed)
    assert page.inner_text("#search-result").startswith(f"{count} section")
    assert page.text_content("#search-street h3").startswith(first)
    page.fill("#work-search", "")


def test_the_page_folds_a_name_as_corridors_do(page):
    names = ["St. Mary's Road North", "042nd Street", "Rue de l'Église", "\uff2daín ST-2b", "Constructor Way"]
    spelling = f"new ({linked('report/static/spelling.js')}).Spelling({json.dumps(WORDS)})"
    folded = page.evaluate(f"(names) => names.map((name) => {spelling}.fold(name).words)", names)
    assert folded == list(map(street_words, names))


def test_the_zoomed_map_names_its_streets_and_their_projects(page):
    page.evaluate(NOTE_WHAT_IS_WRITTEN)
    page.click("#map-in")
    page.click("#map-in")
    page.locator('#map[aria-busy="false"]').wait_for()
    plan, written = town()[2], set(page.evaluate("written"))
    labels = {*plan.problem.sections.labels, *(f"{each.label}: {each.year}" for each in plan.projects)}
    assert written & labels
    page.click("#map-home")


def test_the_changes_are_listed_with_their_reasons(page):
    plan = town()[2]
    rows = [row.split("\t") for row in page.locator("#change-table tbody tr").all_inner_texts()]
    listed = sorted((each.label, each.reason) for each in changes_of(plan).entries)
    assert sorted((row[0], row[-1]) for row in rows) == listed != []
    assert page.inner_text("#change-words").startswith("This plan keeps")
    assert page.troubles == []


@pytest.mark.slow
def test_nothing_serious_bars_a_reader(page):
    page.set_viewport_size({"width": 660, "height": 900})
    page.fill("#work-search", "beacon")
    page.locator("#method").evaluate("method => method.open = true")
    assert serious_findings(page) == []


def test_the_treatments_colours_are_far_apart_and_far_from_no_work():
    """By their distance in CIELAB, where 2 can just be seen."""
    codes = [*re.findall(r"#(\w{6})", static("treatments.js"))[:7], "c3ccd5"]
    rgb = (np.array([list(bytes.fromhex(code)) for code in codes]) / 255) ** 2.2
    x, y, z = np.cbrt(np.array([[0.434, 0.376, 0.19], [0.213, 0.715, 0.072], [0.018, 0.109, 0.873]]) @ rgb.T)
    lab = np.column_stack([116 * y, 500 * (x - y), 200 * (y - z)])
    assert min(np.linalg.norm(one - other) for one, other in combinations(lab, 2)) > 45
