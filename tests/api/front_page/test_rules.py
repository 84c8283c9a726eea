import json
import re

import pytest
from playwright.sync_api import expect

from tests.api.front_page.users import MouseUser
from tests.support.accessibility import serious_findings
from tests.support.caller import Caller


def section(number, name, limits, pci, family, ward):
    """Each is a line from west to east, and the first is the furthest north."""
    line = {"type": "LineString", "coordinates": [[0, -number / 100], [0.04, -number / 100]]}
    place = {"starts_at": limits[0], "ends_at": limits[1], "tags": {"ward": ward}, "geometry": line}
    return {"id": str(number), "name": name, "area": 1000, "pci": pci, "family": family, **place}


TOWN = {
    "name": "Five streets",
    "currency": "$",
    "start_year": 2030,
    "years": 4,
    "annual_budget": 50000,
    "deterioration": {
        "model": "curves",
        "families": {"arterial": [[0, 100], [25, 0]], "local": [[0, 100], [40, 0]]},
    },
    "treatments": [
        {"id": "seal", "unit_cost": 3, "pci_range": [60, 90], "pci_gain": 8, "hold_years": 3},
        {"id": "overlay", "unit_cost": 20, "pci_range": [0, 65], "reset_pci": 95, "hold_years": 4},
    ],
    "sections": [
        section(1, "BEACON ST", ("A ST", "B ST"), 55, "arterial", "1"),
        section(2, "BEACON ST", ("B ST", "C ST"), 50, "arterial", "2"),
        section(3, "OAK AVE", ("A ST", "B ST"), 97, "local", "1"),
        section(4, "ELM RD", ("A ST", "B ST"), 40, "local", "2"),
        section(5, "ASH RD", ("A ST", "B ST"), 75, "local", "2"),
    ],
}
RULES = {
    "targets": [
        {
            "id": "a",
            "measure": "average_pci_by_area",
            "for_each": "ward",
            "at_least": "current",
            "from_year": 2032,
        },
        {
            "id": "b",
            "measure": "share_poor",
            "where": {"family": ["arterial", "local"]},
            "below": 20,
            "at_most": 0,
        },
        {
            "id": "c",
            "measure": "share_good",
            "where": {"id": ["1", "2"]},
            "at_least": [0.07, 0.5],
            "to_year": 2031,
        },
        {"id": "d", "measure": "backlog", "where": {"ward": "2", "family": "local"}, "at_most": 90000},
    ],
    "quotas": [
        {
            "id": "e",
            "measure": "spend_share",
            "treatments": ["seal"],
            "at_least": 0.07,
            "at_most": 0.5,
            "per": "plan",
        },
        {
            "id": "f",
            "measure": "spend",
            "where": {"name": "ASH RD"},
            "at_most": 0,
            "to_year": 2031,
            "per": "year",
        },
    ],
    "min_pci": 15,
    "min_pci_from_year": 2031,
    "family_weights": {"arterial": 4, "local": 1},
    "committed": [
        {"section": "4", "year": 2030, "treatment": "overlay", "cost": 18500},
        {"section": "3", "year": 2030, "treatment": None},
        {"section": "3", "year": 2031, "treatment": None},
    ],
}
SENTENCES = [
    "The average PCI of each ward is no lower than today from 2032 on.",
    "No section of arterial and local streets is below PCI 20 in any year.",
    "The share in good condition of BEACON ST (all 2 sections) is at least 7% at first, "
    "with a limit for each year, from 2030 to 2031.",
    "The backlog of ward 2 in local streets is at most $90,000 in every year.",
    "The share of spending for seal on all streets is between 7% and 50% in all, over the whole plan.",
    "Spending on ASH RD is at most $0 in each year from 2030 to 2031.",
    "Every section that can is kept at PCI 15 or above from 2031 on.",
    "In choosing work, arterial streets have a weight of 4 and local streets 1.",
    "We promise overlay on ELM RD, from A ST to B ST in 2030 for $18,500.",
    "No work is done on OAK AVE, from A ST to B ST from 2030 to 2031.",
]


@pytest.fixture
def open_town(open_page, service):
    def with_fields(**fields):
        user = MouseUser(open_page(f"{service.url}/"))
        user.choose("Open a saved problem", "town.json", json.dumps(TOWN | fields))
        user.press("These are our prices")
        return user

    return with_fields


@pytest.mark.slow
def test_a_loaded_problems_rules_read_as_sentences_and_survive_their_forms(open_town):
    user = open_town(**RULES)
    expect(user.page.locator("#rules li > span")).to_have_text(SENTENCES)
    for sentence in SENTENCES:
        user.press(f"Edit: {sentence}")
        user.press("Save the rule")
    saved = user.problem()
    assert {name: saved[name] for name in RULES} == RULES

    user.press(f"Edit: {SENTENCES[4]}")
    user.write("At least", "60")
    user.press("Save the rule")
    expect(user.page.get_by_role("dialog").locator(".fault")).to_be_visible()
    assert serious_findings(user.page) == []
    user.press("Cancel")
    assert user.problem() == saved
    for sentence in SENTENCES:
        user.press(f"Remove: {sentence}")
    assert not any(user.problem()[name] for name in RULES)


@pytest.mark.slow
def test_each_kind_of_rule_can_be_added_with_streets_chosen_by_name_or_on_the_map(open_town):
    undrawn = TOWN["sections"][0] | {
        "id": "6",
        "name": "MT FIR",
        "geometry": {"type": "LineString", "coordinates": None},
    }
    user = open_town(sections=[*TOWN["sections"], undrawn])
    page = user.page
    for kind in ("Reach a PCI by a year", "A standard for a class", "A floor for a class"):
        user.press(kind)
        user.write("At least", "70")
        user.press("Add the rule")
    user.press("The weight of each class")
    user.write("arterial", "3")
    user.press("Add the rule")

    user.press("Keep a street free")
    user.press("Add the rule")
    expect(page.get_by_role("dialog")).to_contain_text("Choose a street first")
    user.write("Find a street", "Mount Fir")
    expect(page.get_by_label("MT FIR")).to_be_visible()
    user.write("Find a street", "Beacon Street")
    page.get_by_label("BEACON ST 2 sections").check()
    user.press("Add the rule")
    user.press("Promise a street")
    page.get_by_role("img", name="A map of the streets").click()  # The middle one
    expect(page.locator(".chosen")).to_contain_text("OAK AVE, from A ST to B ST")
    user.select(re.compile("^Work"), "overlay (for PCI 0 to 65)")
    assert serious_findings(page) == []
    user.press("Add the rule")
    promise = page.locator("#rules > ul > li").filter(has_text="We promise overlay on OAK AVE")
    expect(promise.locator(".warnings")).to_contain_text("97")

    saved = user.problem()
    arterials = {"where": {"family": "arterial"}, "from_year": 2033}
    assert saved["targets"] == [
        {
            "id": "Average PCI of all streets",
            "measure": "average_pci_by_area",
            "at_least": 70,
            "from_year": 2033,
        },
        {
            "id": "Average PCI of arterial streets",
            "measure": "average_pci_by_area",
            "at_least": 70,
            **arterials,
        },
        {
            "id": "Lowest PCI of arterial streets",
            "measure": "share_poor",
            "below": 70,
            "at_most": 0,
            **arterials,
        },
    ]
    assert saved["family_weights"] == {"arterial": 3, "local": 1}
    assert [tuple(each.values()) for each in saved["committed"]] == [
        *((street, year, None) for street in "12" for year in (2030, 2031)),
        ("3", 2030, "overlay"),
    ]
    assert page.troubles == []


@pytest.mark.slow
def test_the_same_inputs_give_the_same_streets_and_a_project_can_be_moved_or_dropped(open_town, service):
    user, caller = open_town(corridors=[["1", "2"]], family_weights={"arterial": 9}), Caller(service.url)
    page = user.page

    def works(job):
        plan = caller.get(f"/v1/jobs/{job}/recommended")
        return {(work["section"], work["year"], work["treatment"]) for work in plan["works"]}

    first = user.plan()
    page.go_back()
    again = user.plan()
    assert len({caller.get(f"/v1/jobs/{job}/metrics")["seed"] for job in (first, again)}) == 1
    assert (
        works(first) == works(again) >= {("1", 2030, "overlay"), ("2", 2030, "overlay"), ("5", 2030, "seal")}
    )

    user.press("Change BEACON ST, from A ST to C ST")
    page.get_by_label("Move it").check()
    user.select(re.compile("^Year"), "2033")
    assert serious_findings(page) == []
    user.press("Add to my changes")
    user.press("Change ASH RD, from A ST to B ST")
    page.get_by_label("Drop it").check()
    user.press("Add to my changes")
    revised = works(user.plan("Plan again, keeping the rest"))
    assert {work for work in revised if work[0] in "125"} == {("1", 2033, "overlay"), ("2", 2033, "overlay")}
    changes = page.get_by_role("group", name="The changes")
    expect(changes).to_contain_text("Moved: overlay from 2030 to 2033")
    expect(changes).to_contain_text("Dropped: seal in 2030")

    expect(page.locator(".lead").first).to_contain_text(
        "Drop seal, and do no work from 2030 to 2033 on ASH RD"
    )

    user.press("Change the inputs")
    expect(page.locator("#rules")).to_contain_text("We promise overlay on BEACON ST")
    expect(page.locator("#rules")).not_to_contain_text("earlier plan")
    user.write("Yearly budget", "100")
    user.plan()
    expect(page.get_by_role("region", name="There is no plan")).to_contain_text("2033")
    assert serious_findings(page) == []
    assert page.troubles == []
