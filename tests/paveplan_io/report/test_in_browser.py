import csv
import io
import re
from dataclasses import replace

import pytest

from paveplan_io.exports import plan_csv, projects_csv
from paveplan_io.report import page as page_module
from paveplan_io.report import plans, render_report
from solver.appraisal import Appraisal
from solver.errors import Notice
from tests.paveplan_io.report.runs import HOSTILE, paper, solved, street_document, streets
from tests.support.caller import Caller
from tests.support.village import village


@pytest.fixture(scope="module")
def street_page(open_report):
    return open_report(render_report(*streets(), [Notice("code", HOSTILE)]))


def wait_for_plan(page, key):
    page.locator(f'#works[data-plan="{key}"]').wait_for(state="attached")


def click_dot(page, index):
    dot = page.locator("#front .scatterlayer .trace").first.locator(".point").nth(index)
    dot.scroll_into_view_if_needed()
    box = dot.bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    page.locator("#front .hovertext").wait_for()
    page.mouse.down()
    page.mouse.up()


def saved_rows(content):
    return list(csv.reader(io.StringIO(content.decode("utf-8-sig"))))


def download(page, button):
    with page.expect_download() as started:
        page.click(button)
    return started.value.path().read_bytes()


def assert_saves(page, button, expected):
    def cells(content):
        rows = saved_rows(content)
        return [float(cell) if re.fullmatch(r"\d+(\.\d+)?", cell) else cell for row in rows for cell in row]

    assert cells(download(page, button)) == pytest.approx(cells(expected), abs=0.011)


def assert_lists_the_works_of(page, appraisal):
    assert_saves(page, "#work-download", plan_csv(appraisal))


def test_choosing_a_point_shows_that_plan(street_page):
    problem, result = streets()
    index = next(index for index in (3, 4) if index != result.compromise_index)
    appraisal, headline = Appraisal(problem, result.plans[index].works()), street_page.inner_text("#headline")
    click_dot(street_page, index)
    wait_for_plan(street_page, index)
    assert street_page.inner_text("#headline") != headline
    spend = street_page.locator("#years tbody td:nth-child(2)").all_inner_texts()
    assert [float(each.replace(",", "")) for each in spend] == pytest.approx(
        [year.spend for year in appraisal.years], abs=0.51
    )
    charted = street_page.evaluate("document.getElementById('pci').data[0].y.slice(1)")
    assert charted == pytest.approx([year.average_pci_by_area for year in appraisal.years], abs=0.001)
    assert_lists_the_works_of(street_page, appraisal)
    assert street_page.troubles == []


def test_a_baseline_can_be_shown_and_its_works_filtered(street_page):
    problem, result = streets()
    street_page.get_by_role("button", name="Worst first").click()
    wait_for_plan(street_page, "worst_first")
    street_page.select_option("#work-year", label="2028")
    works = Appraisal(problem, result.baselines["worst_first"]()).work_list()
    shown = street_page.locator("#works tr:not(.subtotal) td:nth-child(1)").all_inner_texts()
    assert shown == [work.project for work in works if work.year == 2028] != []
    street_page.select_option("#work-year", label="All")


def test_users_text_stays_text(street_page):
    street_page.get_by_role("button", name="Best-condition plan").click()
    wait_for_plan(street_page, len(streets()[1].plans) - 1)
    places = ("h1", "#warnings li", "#works tr:not(.subtotal) td:nth-child(2)")
    shown = [street_page.locator(place).first.text_content() for place in places]
    assert [text.partition(" (=")[0] for text in shown] == [HOSTILE] * 3
    assert "<b>seal</b>" in street_page.locator("#spend .legendtext").all_text_contents()
    assert street_page.locator('img, a[href="x"]').count() == 0
    assert street_page.troubles == []


def test_the_method_is_drawn_when_it_is_opened(street_page):
    street_page.locator("#method summary").press("Enter")
    street_page.locator("#curves svg").first.wait_for()
    assert street_page.locator("#curves .legendtext").all_text_contents() == ["sealed", "plain"]
    street_page.locator("#method summary").press("Enter")


def test_a_file_with_no_service_behind_it_saves_the_chosen_plans_projects(street_page):
    problem, result = streets()
    street_page.locator("#plan-slider").press("End")
    wait_for_plan(street_page, len(result.plans) - 1)
    assert_saves(street_page, "#save-plan", projects_csv(Appraisal(problem, result.plans[-1].works())))
    assert "what less money would give up" in street_page.inner_text("#choice h2")


def test_a_resize_that_changes_nothing_leaves_the_axes_alone(street_page):
    ticks = street_page.locator(".ytick").all_text_contents()
    street_page.evaluate("dispatchEvent(new Event('resize')); dispatchEvent(new Event('resize'))")
    assert street_page.locator(".ytick").all_text_contents() == ticks
    assert "-1" not in "".join(ticks).replace("−", "-")


def test_a_phone_needs_no_sideways_scrolling(street_page):
    street_page.set_viewport_size({"width": 375, "height": 700})
    street_page.locator('#front svg[width="351"]').first.wait_for()
    assert street_page.evaluate("document.documentElement.scrollWidth") == 375
    street_page.set_viewport_size({"width": 1100, "height": 900})


@pytest.mark.slow
def test_the_chosen_plan_outlasts_a_link_a_reload_and_a_saved_copy(street_page, open_report):
    street_page.get_by_role("button", name="Compromise plan").click()
    street_page.get_by_role("link", name="Assumptions").click()
    street_page.reload()
    wait_for_plan(street_page, streets()[1].compromise_index)
    copy = open_report(download(street_page, "#save-copy").decode())
    assert copy.text_content("#plan-label") == "Compromise plan"
    assert copy.inner_text("#groups") == street_page.inner_text("#groups")
    assert copy.troubles == []


@pytest.mark.slow
def test_the_regression_model_lists_its_works(open_report):
    problem, result = paper()
    page = open_report(render_report(problem, result, []))
    assert_lists_the_works_of(page, Appraisal(problem, result.plans[result.compromise_index].works()))
    assert page.troubles == []


@pytest.mark.slow
def test_a_run_with_nothing_to_choose_still_shows(open_report):
    problem, result = solved(street_document(treatments=[], years=1, annual_budget=None))
    page = open_report(
        render_report(problem, replace(result, metrics=replace(result.metrics, history=())), [])
    )
    assert page.inner_text("#work-count") == "No projects."
    assert page.troubles == []


@pytest.mark.slow
def test_a_network_too_large_to_hold_whole_says_what_is_left_out(open_report, monkeypatch):
    monkeypatch.setattr(plans, "MOST_SECTION_YEARS", 0)
    monkeypatch.setattr(page_module, "ROOM_FOR_WORKS", 0)
    page = open_report(render_report(*streets(), []))
    assert page.locator("#works tbody tr").count() > 0
    assert "only the 3 filled dots" in " ".join(page.inner_text("#choice").split())
    click_dot(page, 1)
    wait_for_plan(page, 0)
    assert "left out" in page.inner_text("#work-count")
    assert page.troubles == []


@pytest.mark.slow
def test_a_served_report_gets_the_workbook_of_the_plan_that_is_shown(service, browser):
    caller = Caller(service.url)
    job = caller.wait_for(caller.submit(village()), "succeeded")["id"]
    with browser.new_page() as page:
        page.goto(f"{service.url}/v1/jobs/{job}/report")
        page.get_by_role("button", name="Compromise plan").click()
        index = caller.get(f"/v1/jobs/{job}/archive")["compromise_index"]
        expected = caller.request("GET", f"/v1/jobs/{job}/plans/{index}?format=xlsx").content
        assert download(page, "#save-plan") == expected
