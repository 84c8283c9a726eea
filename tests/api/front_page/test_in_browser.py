import json

import pytest
from playwright.sync_api import expect

from tests.paveplan_io.drafts.files import STREETS, STREETS_AREA, history_csv

MARKUP = "<img src=x onerror=alert(1)>"
expect.set_options(timeout=60_000)


def choose(page, label, name, content):
    page.get_by_label(label).set_input_files({"name": name, "mimeType": "", "buffer": content.encode()})


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def read_streets(page, content=STREETS, unit="Feet"):
    choose(page, "Choose a file", "streets.csv", content)
    for measure in ("length", "width"):
        page.get_by_role("group", name=f"What unit is the {measure} in?").get_by_label(
            unit, exact=True
        ).check()
    press(page, "Continue")
    expect(page.get_by_label("Yearly budget")).to_be_visible()


def downloaded(page, button):
    with page.expect_download() as download:
        press(page, button)
    return download.value.path().read_bytes()


def open_report(page, within="#current"):
    link = page.locator(within).get_by_role("link", name="Open the report").first
    expect(link).to_be_visible(timeout=240_000)
    with page.expect_popup() as popup:
        link.click()
    expect(popup.value.locator(".js-plotly-plot").first).to_be_visible()
    return popup.value


def test_a_csv_leads_to_the_scenario_report_through_the_page_alone(open_page, service):
    page = open_page(f"{service.url}/")
    read_streets(page, STREETS.replace("Main Street", MARKUP).replace("Collector", MARKUP))
    expect(page.locator("#reading")).to_contain_text(f"{STREETS_AREA:,.0f} yd²")
    expect(page.locator("#reading")).to_contain_text(MARKUP)
    page.get_by_label("Yearly budget").fill("123456")
    page.get_by_label("Years to plan").fill("5")
    page.get_by_label("Name of the plan").fill(MARKUP)
    press(page, "Compare funding scenarios")
    expect(page.get_by_role("progressbar").first).to_be_visible()
    report = open_report(page)
    expect(report.get_by_role("heading", name="The scenarios side by side")).to_be_visible()
    expect(report.locator("body")).to_contain_text("123,456")
    expect(page.locator("#current strong")).to_have_text(MARKUP)
    assert page.locator("main img").count() == 0
    assert page.troubles == []


@pytest.mark.slow
def test_the_example_runs_with_a_key_under_a_path_prefix_and_is_found_again(open_page, start_service):
    key = "a-key-for-the-front-page"
    service = start_service(PAVEPLAN_API_KEYS=key, PAVEPLAN_PATH_PREFIX="/roads")
    page = open_page(f"{service.url}/roads/")
    page.get_by_label("API key").fill("not-the-key")
    press(page, "Use this key")
    expect(page.get_by_text("That key was not accepted.")).to_be_visible()
    page.get_by_label("API key").fill(key)
    press(page, "Use this key")
    press(page, "Try the example")
    page.get_by_label("Years to plan").fill("3")
    press(page, "Make a plan")
    expect(page.locator("#current")).to_contain_text("Synthetic town")
    page.reload()
    expect(open_report(page, "#earlier").get_by_role("heading", level=1)).to_have_text("Synthetic town")
    assert downloaded(page, "Save the workbook").startswith(b"PK")
    assert ["401" in trouble for trouble in page.troubles] == [True]
    page.once("dialog", lambda dialog: dialog.accept())
    press(page, "Delete")
    expect(page.locator("#earlier li")).to_have_count(0)


def test_faults_show_beside_their_fields_and_edits_survive_a_download(open_page, service):
    page = open_page(f"{service.url}/")
    page.set_viewport_size({"width": 360, "height": 740})
    read_streets(page)
    seal = page.get_by_role("group", name="Treatment 1")
    seal.get_by_label("Cost per").fill("4.25")
    seal.get_by_label("From PCI").fill("95")
    press(page, "Download the problem")
    expect(seal.get_by_label("From PCI")).to_have_accessible_description(
        "[95, 90] is backwards. Write [90, 95]."
    )
    seal.get_by_label("From PCI").fill("70")
    choose(page, "Choose a file", "notes.pdf", "%PDF-1.7")
    expect(page.locator("#file-step .fault")).to_contain_text("PDF")
    choose(page, "Fit curves to past surveys", "history.csv", history_csv())
    press(page, "Use these curves")
    expect(page.locator("#curve-warnings")).to_be_empty()
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    saved = downloaded(page, "Download the problem").decode()
    problem = json.loads(saved)
    assert problem["treatments"][0] | {"unit_cost": 4.25, "pci_range": [70, 90]} == problem["treatments"][0]
    assert len(problem["deterioration"]["families"]["local"]) == 21

    page.reload()
    choose(page, "Open a saved problem", "problem.json", saved)
    expect(page.locator("#problem-name")).to_contain_text("Now choose its inventory")
    choose(page, "Choose a file", "streets.csv", STREETS)
    expect(seal.get_by_label("Cost per")).to_have_value("4.25")
    page.get_by_label("Yearly budget").fill("9000")
    funded = {name: value for name, value in problem.items() if name != "targets"} | {"annual_budget": 9000}
    assert json.loads(downloaded(page, "Download the problem")) == funded
    assert ["422" in trouble for trouble in page.troubles] == [True, True]


def test_a_dropped_file_is_read_and_an_answer_can_be_changed(open_page, service):
    page = open_page(f"{service.url}/")
    dropped = page.evaluate_handle(
        "csv => { const data = new DataTransfer(); data.items.add(new File([csv], 'a.csv')); return data; }",
        "id,Length (ft),Condition\na,90,Good\nb,90,Poor\n",
    )
    page.dispatch_event("#drop", "drop", {"dataTransfer": dropped})
    for label, value in {"Good": "80", "Poor": "30", "One width to assume": "20"}.items():
        page.get_by_label(label).fill(value)
    page.get_by_label("Yards").check()
    press(page, "Continue")
    expect(page.locator(".tiles dd")).to_have_text(["2", "1,200 yd²", "55.0", "0"])
    press(page, "Change: What unit is the width in?")
    page.get_by_label("Feet").check()
    press(page, "Continue")
    expect(page.locator(".tiles")).to_contain_text("400 yd²")
    assert page.troubles == []
