import re
from html import unescape

import pytest

from solver.starter import starter_treatments
from tests.api.app_caller import regression, streets
from tests.paveplan_io.scenarios.batches import finished

ODD_NAME = '</script><img src=x onerror="alert(1)"> & <b>Co</b>'


def report_of(api, *problems, **base):
    batch = finished(api, {"base": streets(**base), "problems": list(problems)})
    return batch, api.get(batch["links"]["report"]).text


def words_of(page):
    return " ".join(
        unescape(re.sub("<[^>]*>", " ", page[page.index("<main>") : page.index("</main>")])).split()
    )


def test_the_page_shows_the_plans_figures_and_keeps_names_as_text(api, browser, tmp_path):
    batch, html = report_of(api, {"name": ODD_NAME}, {"name": "Lean", "annual_budget": 20_000}, currency="$")
    plan = api.get(batch["jobs"][1]["links"]["recommended"]).json
    (tmp_path / "report.html").write_text(html, encoding="utf-8")
    page, troubles = browser.new_page(viewport={"width": 390, "height": 800}), []
    page.on("console", lambda message: troubles.append(message.text))
    page.on("pageerror", lambda error: troubles.append(str(error)))
    page.on("request", lambda request: request.url.endswith("/report.html") or troubles.append(request.url))
    page.goto((tmp_path / "report.html").as_uri())

    titles = page.locator("#scenarios tbody th").all_inner_texts()
    assert [title.strip() for title in titles] == ["Today, to compare", ODD_NAME, "Lean", "Do nothing"]
    by_area = [year["average_pci_by_area"] for year in plan["years"]]
    lean = page.locator("#scenarios tbody tr").nth(2).locator("td:visible").all_inner_texts()
    assert lean[:2] == ["$20,000", f"{by_area[-1]:.1f}"]
    assert page.evaluate("document.getElementById('pci').data[1].y") == pytest.approx(
        [60.325, *by_area], abs=1e-3
    )
    page.evaluate("dispatchEvent(new Event('resize'))")  # As a phone does when its address bar slides away
    assert page.locator("#pci .xtick").first.text_content() == "Today"
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert (page.locator("main img, #scenarios a[href]").count(), troubles) == (0, [])


def test_members_that_differ_in_everything_are_compared_with_a_caveat(api):
    batch = finished(api, {"problems": [streets(), regression(), streets(years=1, start_year=1, name=None)]})
    words = words_of(api.get(batch["links"]["report"]).text)
    assert "money is not the only cause" in words
    assert "PCI by area at the end" in words
    assert "Scenario 3" in words
    assert "this is the compromise" in words
    assert "The scenarios have different treatments" in words


def test_traffic_is_named_only_where_there_is_some(api):
    quiet = [{"id": "a", "area": 100, "pci": 60}]
    assert "by traffic" in words_of(report_of(api, {})[1])
    assert "by traffic" not in words_of(report_of(api, {}, sections=quiet)[1])


def test_a_large_batch_lists_every_member_and_charts_its_whole_range(api):
    _, page = report_of(api, *({"name": f"Step {n}", "annual_budget": n * 1000} for n in range(12)), years=1)
    charted = re.findall(
        r'"title":"([^"]*)"', page[page.index('id="report-data"') :].partition("</script>")[0]
    )
    assert (len(charted), charted[0], charted[-2:]) == (11, "Step 0", ["Step 11", "Do nothing"])
    assert all(f"Step {n} " in words_of(page) for n in range(12))


def test_a_good_ending_does_not_hide_the_bad_years_before_it(api):
    street = [{"id": "a", "area": 100, "pci": 51}]
    words = words_of(report_of(api, {"annual_budget": [0, 0, 0, 0, 5000]}, sections=street)[1])
    assert "Has 0 a year at first, rising to 5,000, and spends 600 in an average year." in words
    assert re.search(r"rises from 51.0 to 95.0 by 2031, after a low of 4\d.\d in 2030", words)
    assert "ends at 0%, as it is today, after a peak of 100% in 2028" in words


def test_placeholder_prices_are_owned_up_to_before_any_sum_of_money(api):
    _, html = report_of(api, {}, {"annual_budget": 20_000}, treatments=starter_treatments("yd2"))
    before_the_headline = words_of(html).partition("2 scenarios, beside doing nothing")[0]
    assert before_the_headline.count("are still the starter placeholders") == 1
