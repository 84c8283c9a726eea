"""The printed report, whose pages are counted in the PDF that the browser makes."""

import re

import pytest

from paveplan_io.report import render_report
from paveplan_io.views.results import geometries_of
from solver.appraisal import Appraisal
from solver.errors import Notice
from tests.paveplan_io.report.runs import grid_document, paved_in_turn

pytestmark = pytest.mark.slow


def pages(page, size="Letter"):
    return len(re.findall(rb"/Type\s*/Page\b", page.pdf(format=size)))


def printed(page, selector):
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    texts = page.locator(f"{selector} >> visible=true").all_inner_texts()
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    return texts


def test_a_small_town_prints_every_project_and_the_method_only_if_asked(open_report):
    document = grid_document(streets=20)
    problem, result = paved_in_turn(document)
    page = open_report(render_report(problem, result, [], geometries=geometries_of(document)))
    projects = [each.id for each in Appraisal(problem, result.plans[-1].works()).projects if each.year < 2032]
    assert sorted(printed(page, "#works tr:not(.subtotal) td:first-child")) == sorted(projects)
    assert page.locator("#works tbody tr:not(.subtotal)").count() == 25 < len(projects)
    brief = pages(page)
    assert (brief <= 5, printed(page, "#appendix")) == (True, [])
    page.check("#with-method")
    assert "Hypervolume" in printed(page, "#appendix")[0]
    assert pages(page) > brief
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert page.locator("#front svg").first.bounding_box()["width"] < 680


def test_a_city_with_too_much_of_everything_still_prints_on_six_pages(open_report):
    document = grid_document(streets=300, blocks=8, years=25, programme_years=10, name="A long name " * 16)
    for number, section in enumerate(document["sections"]):
        section["name"] += " AND A LONG NAME" * (number // 8 % 4)
        section["tags"] |= {f"zone{each}": str(number % (9 + each)) for each in range(6)}
    earlier = [
        {"section": each["id"], "year": 2028, "treatment": "overlay"} for each in document["sections"][::9]
    ]
    hold = {"id": "hold", "measure": "average_pci_by_area", "at_least": "current", "for_each": "ward"}
    problem, result = paved_in_turn(document | {"targets": [hold], "previous_works": earlier})
    warnings = [
        Notice("old-surveys" if n < 3 else "odd", f"Warning {n}. " + "Long words. " * 30) for n in range(40)
    ]
    page = open_report(render_report(problem, result, warnings, geometries=geometries_of(document)))

    assert max(pages(page, size) for size in ("Letter", "A4")) <= 6
    page.set_viewport_size({"width": 375, "height": 700})
    assert pages(page) <= 6
    page.set_viewport_size({"width": 1100, "height": 900})
    # What is left out of a year is counted and priced, so the year still adds up.
    total, *rows, rest = (row.split("\t") for row in printed(page, "#works tbody:first-of-type tr"))
    count, cost = (int(each.replace(",", "")) for each in re.findall(r"\d[\d,]*", rest[0]))
    assert total[1] == f"{len(rows) + count} projects in 2027"
    costs = [float(row[5].replace(",", "")) for row in (total, *rows)]
    assert sum(costs[1:]) + cost == pytest.approx(costs[0], abs=len(costs))
    page.check("#with-list")
    assert printed(page, ".rest") == []
    assert page.troubles == []
