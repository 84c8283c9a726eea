"""From a CSV to next year's plan, through the page alone."""

import re

import pytest
from playwright.sync_api import expect

from tests.api.front_page.users import MARKUP, KeyboardUser, MouseUser
from tests.support.accessibility import serious_findings
from tests.support.caller import Caller

STREETS = f"""\
Section No,Street,From Street,To Street,Ward,Road Class,Length,Width,PCI
1,Main St,Oak Ln,Elm Rd,North,Arterial,450,40,46
2,Main St,Elm Rd,Mill Rd,North,Arterial,350,40,47
3,Main St,Mill Rd,Park Ave,South,Arterial,400,40,81
4,Oak Ln,Main St,Hill Rd,North,Residential,120,24,15
5,Elm Rd,Main St,Hill Rd,South,Residential,650,24,72
6,Mill Rd,Main St,Hill Rd,South,Residential,800,24,55
7,Park Ave,Main St,Hill Rd,South,Residential,600,24,96
8,{MARKUP},Main St,Hill Rd,North,Residential,300,24,70
"""
NEW_SURVEY = "Section No,PCI\n1,43\n2,44\n3,79\n4,97\n5,70\n6,52\n7,94\n"  # It lacks one
OAK_LANE = "Oak Ln, from Main St to Hill Rd"


def whole_year(user, url):
    """Yields the name of each state that the page passes through."""
    page = user.page

    def fetch(path):
        return Caller(url).get(f"/v1/jobs/{path}")

    def works(job):
        return {
            (work["section"], work["year"], work["treatment"])
            for work in fetch(f"{job}/recommended")["works"]
        }

    yield "start"
    user.read_streets(STREETS)
    expect(page.locator("#reading .tiles")).to_contain_text("Corridors1and 5 sections alone")
    expect(page.get_by_role("button", name="Make a plan")).to_be_hidden()
    yield "prices"
    user.press("These are our prices")
    user.write("Yearly budget", "100000")
    user.write("First year", "2030")
    user.write("Years in the programme", "3")
    user.write("Years planned in all", "4")
    user.write("Name of the plan", MARKUP)
    user.press("A share for each ward")
    user.write("At least", "20")
    yield "a new rule"
    user.press("Add the rule")
    expect(page.locator("#rules")).to_contain_text(
        "The share of spending on each ward is at least 20% in all"
    )
    yield "the whole form"

    first = user.plan()
    plan = fetch(f"{first}/recommended")
    expect(page.get_by_role("heading", level=1)).to_have_text(MARKUP)
    expect(page.locator(".headline")).to_have_text(plan["overview"]["headline"])
    expect(page.get_by_role("group", name="Projects in 2030")).to_contain_text(
        "Main St, from Oak Ln to Mill Rd"
    )
    assert [(rule["group"], rule["at_least"], rule["met"]) for rule in plan["rules"]] == [
        ("North", 0.2, True),
        ("South", 0.2, True),
    ]
    assert ("4", 2030, "reconstruction") not in works(first)
    yield "a plan"

    user.write("Find a street", "oak lane")
    user.press(OAK_LANE)
    expect(page.get_by_role("dialog")).to_contain_text("What happens, and why")
    user.tick(page.get_by_label("Promise other work"))
    user.select(re.compile("^Work"), "reconstruction (for PCI 0 to 35)")
    user.select(re.compile("^Year"), "2030")
    yield "a street"
    user.press("Add to my changes")
    yield "a promise"
    second = user.plan("Plan again, keeping the rest")
    assert ("4", 2030, "reconstruction") in works(second)
    changes = page.get_by_role("group", name="The changes")
    expect(changes.get_by_role("row").nth(1)).to_contain_text(OAK_LANE)
    gave_way = {section for section, year, _ in works(first) - works(second) if year == 2030}
    assert gave_way >= {"1", "2"}
    expect(changes).to_contain_text("Main St, from")
    yield "what gave way"

    user.press("Compare with the plan before", "link")
    expect(page.get_by_role("region", name="Where they differ")).to_contain_text(OAK_LANE)
    yield "a comparison"
    page.go_back()
    user.press("Adopt this plan")
    expect(page.get_by_text("This plan is adopted.")).to_be_visible()
    adopted = fetch(second)
    assert (adopted["pinned"], adopted["pinned_plan"]) == (True, fetch(f"{second}/recommended")["index"])
    page.reload()
    expect(page.get_by_text("This plan is adopted.")).to_be_visible()
    yield "an adopted plan"

    user.press("Plan next year", "link")
    expect(page.get_by_role("heading", name="What was built in 2030?")).to_be_visible()
    user.press("Tick none")
    user.tick(page.get_by_label(OAK_LANE))
    user.choose("Choose the new survey", "survey.csv", NEW_SURVEY)
    yield "what was built"
    user.press("Prepare the plan for 2031")
    user.press("These are our prices")
    expect(page.locator("#rules")).to_contain_text("At least 90% of the earlier plan's work stays")
    yield "next year's form"
    third = user.plan()
    problem = fetch(f"{third}/problem")
    assert problem["start_year"] == 2031
    assert [section["id"] for section in problem["sections"]] == list("12345678")
    assert [section["pci"] for section in problem["sections"]][:7] == [43, 44, 79, 97, 70, 52, 94]
    assert [section["id"] for section in problem["sections"] if section.get("past_works")] == ["4"]
    assert problem["quotas"][0]["for_each"] == "ward"
    expect(page.get_by_role("group", name="Year").get_by_role("button").first).to_have_text("2031")
    yield "next year's plan"

    user.press("Runs", "link")
    row = page.get_by_role("listitem").filter(has=page.locator(f"a[href='#/jobs/{second}']")).first
    expect(row).to_contain_text(re.compile(r"Adopted.*Budget \$100,000PCI [\d.]+ → [\d.]+ by 2032"))
    yield "the runs"
    assert page.locator("main img").count() == 0
    assert page.troubles == []


def test_a_csv_leads_to_a_rule_a_promise_adoption_and_next_years_plan(open_page, service):
    assert list(whole_year(MouseUser(open_page(f"{service.url}/")), service.url))[-1] == "the runs"


@pytest.mark.slow
def test_the_year_can_be_done_by_keyboard_on_a_phone_and_passes_axe(open_page, service):
    page = open_page(f"{service.url}/")
    page.set_viewport_size({"width": 360, "height": 740})
    for state in whole_year(KeyboardUser(page), service.url):
        page.wait_for_function("() => !document.querySelector('[inert]')")
        assert serious_findings(page) == [], state
        assert page.evaluate("document.documentElement.scrollWidth") == 360, state
