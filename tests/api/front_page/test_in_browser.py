import json

import pytest
from playwright.sync_api import expect

from tests.api.front_page.users import MARKUP, SOLVING, MouseUser
from tests.paveplan_io.drafts.files import STREETS, STREETS_AREA, history_csv
from tests.support.accessibility import serious_findings
from tests.support.caller import Caller, endless_problem, quick_problem


def plan_briefly(user, years):
    user.write("Years in the programme", str(years))
    user.write("Years planned in all", str(years))


@pytest.mark.slow
def test_a_csv_leads_to_the_councils_scenarios_and_any_two_can_be_compared(open_page, service):
    user = MouseUser(page := open_page(f"{service.url}/"))
    user.read_streets(STREETS.replace("Main Street", MARKUP).replace("Collector", MARKUP))
    expect(page.locator("#reading")).to_contain_text(f"{STREETS_AREA:,.0f} yd²")
    expect(page.locator("#reading")).to_contain_text(MARKUP)
    user.press("Go on with placeholders")
    user.write("Yearly budget", "123456")
    user.write("Name of the plan", MARKUP)
    plan_briefly(user, 3)
    user.press("Compare funding scenarios")
    expect(page.get_by_role("progressbar")).to_be_visible()
    assert serious_findings(page) == []
    expect(page.locator(".headline")).to_contain_text("illustrative", timeout=SOLVING)
    summary = Caller(service.url).get(f"/v1/batches/{page.url.rsplit('/', 1)[1]}/summary")
    assert summary["preset"] == "council"
    expect(page.locator(".headline")).to_have_text(summary["headline"])
    expect(page.locator("#view .runs strong")).to_have_text([each["title"] for each in summary["scenarios"]])
    expect(page.get_by_role("heading", level=1)).to_have_text(MARKUP)
    assert serious_findings(page) == []
    report = user.opened("Open the report")
    expect(report.get_by_role("heading", name="The scenarios side by side")).to_be_visible()

    user.press("Runs", "link")
    batch = page.locator("#view .runs > li").first
    batch.get_by_text("Each scenario").click()
    for place in (0, 1):
        batch.get_by_role("checkbox").nth(place).check()
    user.press("Compare")
    expect(page.get_by_role("row", name="First budget")).to_contain_text("$123,000$98,800")
    assert page.locator("main img").count() == 0
    assert page.troubles == []


@pytest.mark.slow
def test_the_example_runs_with_a_key_under_a_path_prefix_and_is_found_again(open_page, start_service):
    key = "a-key-for-the-front-page"
    service = start_service(PAVEPLAN_API_KEYS=key, PAVEPLAN_PATH_PREFIX="/roads")
    user = MouseUser(page := open_page(f"{service.url}/roads/"))
    page.get_by_label("API key").fill("not-the-key")
    user.press("Use this key")
    expect(page.get_by_text("That key was not accepted.")).to_be_visible()
    assert serious_findings(page) == []
    page.get_by_label("API key").fill(key)
    user.press("Use this key")
    user.press("Try the example")
    user.press("Go on with placeholders")
    plan_briefly(user, 2)
    user.plan()
    user.press("Runs", "link")
    page.reload()
    user.press("Synthetic town", "link")
    report = user.opened("Open the report")
    expect(report.locator(".js-plotly-plot").first).to_be_visible()
    expect(report.get_by_role("heading", level=1)).to_have_text("Synthetic town")
    expect(user.opened("Open the residents' page").get_by_role("searchbox")).to_be_visible()
    with page.expect_popup() as popup:
        page.evaluate("address => open(address)", f"{report.url}&file=plan-0.csv")
    expect(popup.value.get_by_role("status")).to_contain_text("plan-0.csv is saved")
    assert user.downloaded("Save the workbook").startswith(b"PK")
    assert b"starts_at" in user.downloaded("Save the projects").splitlines()[0]
    assert serious_findings(page) == []
    assert ["401" in trouble for trouble in page.troubles] == [True]
    user.press("Runs", "link")
    user.press("Delete Synthetic town")
    user.press("Delete it")
    expect(page.get_by_text("There are no runs yet.")).to_be_visible()


@pytest.mark.slow
def test_faults_show_beside_their_fields_and_edits_survive_a_download(open_page, service):
    user = MouseUser(page := open_page(f"{service.url}/"))
    page.set_viewport_size({"width": 360, "height": 740})
    user.read_streets()
    seal = page.get_by_role("group", name="Treatment 1")
    seal.get_by_label("Cost per").fill("4.25")
    seal.get_by_label("From PCI").fill("95")
    user.press("These are our prices")
    expect(seal.get_by_label("From PCI")).to_have_accessible_description(
        "[95, 90] is backwards. Write [90, 95]."
    )
    assert serious_findings(page) == []
    seal.get_by_label("From PCI").fill("70")
    user.press("These are our prices")
    user.choose("Choose a file", "notes.pdf", "%PDF-1.7")
    expect(page.locator("#file-step .fault")).to_contain_text("PDF")
    page.get_by_text("How the roads age").click()
    user.choose("Fit curves to past surveys", "history.csv", history_csv())
    expect(page.get_by_role("button", name="Use these curves")).to_be_visible()
    assert serious_findings(page) == []
    user.press("Use these curves")
    expect(page.locator("#curve-warnings")).to_be_empty()
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    problem = user.problem()
    assert problem["treatments"][0] | {"unit_cost": 4.25, "pci_range": [70, 90]} == problem["treatments"][0]
    assert len(problem["deterioration"]["families"]["local"]) == 21

    page.reload()
    user.choose("Open a saved problem", "problem.json", json.dumps(problem))
    expect(page.locator("#problem-name")).to_contain_text("Now choose its inventory")
    user.choose("Choose a file", "streets.csv", STREETS)
    expect(seal.get_by_label("Cost per")).to_have_value("4.25")
    user.press("These are our prices")
    user.write("Yearly budget", "9000")
    funded = {name: value for name, value in problem.items() if name != "targets"} | {"annual_budget": 9000}
    assert user.problem() == funded
    assert ["422" in trouble for trouble in page.troubles] == [True, True]


@pytest.mark.slow
def test_a_dropped_file_is_read_an_answer_is_changed_and_one_control_scales_the_prices(open_page, service):
    user = MouseUser(page := open_page(f"{service.url}/"))
    dropped = page.evaluate_handle(
        "csv => { const data = new DataTransfer(); data.items.add(new File([csv], 'a.csv')); return data; }",
        "id,Name,From St,To St,Length (ft),Condition\n"
        "a,Elm St,A St,B St,90,Good\nb,Elm St,B St,C St,90,Poor\n",
    )
    page.dispatch_event("#drop", "drop", {"dataTransfer": dropped})
    for label, value in {"Good": "80", "Poor": "30", "One width to assume": "20"}.items():
        page.get_by_label(label).fill(value)
    page.get_by_label("Yards").check()
    user.press("Continue")
    expect(page.locator(".tiles b")).to_have_text(["2", "1,200 yd²", "55.0", "1"])
    user.press("Change: What unit is the width in?")
    page.get_by_label("Feet").check()
    user.press("Continue")
    expect(page.locator(".tiles")).to_contain_text("400 yd²")

    def prices():
        boxes = [*page.get_by_label("Cost per").all(), *page.get_by_label("Set-up cost").all()]
        return [float(box.input_value()) for box in boxes]

    before = prices()
    user.write("Scale all prices", "7")
    user.write("Scale all prices", "150")
    assert prices() == pytest.approx([1.5 * price for price in before])
    user.press("Go on with placeholders")
    treatments = user.problem()["treatments"]
    assert [each[name] for name in ("unit_cost", "setup_cost") for each in treatments] == pytest.approx(
        [1.5 * price for price in before]
    )
    expect(page.locator("#price-warnings")).to_contain_text("placeholder")
    assert page.troubles == []


@pytest.mark.slow
def test_jobs_from_other_callers_can_be_read_and_stopped(open_page, service):
    caller = Caller(service.url)
    user = MouseUser(page := open_page(f"{service.url}/#/jobs/{caller.submit(quick_problem())}"))
    expect(page.get_by_role("region", name="Projects")).to_contain_text("in year 1", timeout=SOLVING)
    user.press("Change the inputs")
    expect(page.locator("#view .fault")).to_contain_text("only problems whose roads age along curves")

    endless = caller.submit(endless_problem())
    try:
        caller.wait_for_best_so_far(endless)
        page.goto(f"{service.url}/#/jobs/{endless}")
        user.press("Stop")
        expect(page.get_by_role("region", name="The answer")).to_contain_text("The run was stopped")
    finally:
        caller.cancel(endless)
    assert page.troubles == []
    page.goto(f"{service.url}/#/jobs/gone")
    expect(page.get_by_role("alert").filter(has_text="expired or was deleted")).to_be_visible()
    assert serious_findings(page) == []
