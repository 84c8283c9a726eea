import numpy as np
import pytest

from paveplan_io.residents import render_lookup
from paveplan_io.residents.sentences import Sentences
from solver.appraisal import Appraisal
from solver.document import problem_from_document
from tests.paveplan_io.report.conftest import open_report  # noqa: F401
from tests.paveplan_io.report.runs import HOSTILE
from tests.shared_data import example, shared_case
from tests.support.accessibility import serious_findings

SECTIONS = [
    {"id": "b1", "name": "BEACON ST", "starts_at": "OAK ST", "ends_at": "ELM ST", "pci": 55},
    {"id": "b2", "name": "Beacon Street", "starts_at": "ELM ST", "ends_at": "YEW ST", "pci": 45},
    {"id": "good", "name": "Old Beacon Road", "pci": 95},
    {"id": "waits", "name": HOSTILE, "pci": 71},
    {"id": "free", "name": "Utility Way", "pci": 50},
    {
        "id": "held",
        "name": "Held Way",
        "pci": 60,
        "past_works": [{"year": 2026, "treatment": "thin-overlay", "in_survey": True}],
    },
    {"id": "failed", "pci": 10},
]


def appraise(**fields):
    document = {
        "years": 3,
        "programme_years": 2,
        "start_year": 2027,
        "deterioration": {"model": "curves", "families": {"local": [[0, 100], [50, 0]]}},
        "treatments": [
            {"id": "thin-overlay", "unit_cost": 10, "reset_pci": 90, "pci_range": [30, 80], "hold_years": 4}
        ],
        "sections": [each | {"area": 100} for each in SECTIONS],
        "corridors": [["b1", "b2"]],
        "committed": [{"section": "free", "year": year, "treatment": None} for year in (2027, 2028)],
    }
    works = np.zeros((len(SECTIONS), 3), dtype=np.uint8)
    works[:2, 1] = works[3, 2] = 1
    return Appraisal(problem_from_document(document | fields), works)


@pytest.mark.parametrize(
    ("section", "words"),
    [
        (0, "as fair. Work is planned for 2028 (thin overlay), together with the road next to it."),
        (2, "as good. It is expected to stay good until 2028 with no work, so none is planned."),
        (3, "will show wear by 2028, and we are sorry that no work is planned up to 2028."),
        (3, "The longer outlook has work for it in about 2029."),
        (4, "kept free of roadworks"),
        (5, "last had work in 2026"),
        (5, "that work needs time"),
        (6, "none of the kinds of work in this plan suits it"),
    ],
)
def test_each_stretch_is_told_what_is_true_of_it(section, words):
    assert words in Sentences(appraise()).about(section)


@pytest.mark.parametrize(("budget", "blamed"), [(None, False), (9000, False), ([0, 2000, 1000], True)])
def test_the_budget_is_blamed_only_if_it_is_used_up(budget, blamed):
    fields = {"annual_budget": budget} if budget else {}
    assert ("budget" in Sentences(appraise(**fields)).about(3)) == blamed


@pytest.mark.parametrize(("most", "words"), [(0, "kept free of roadworks"), (1, "does not include every")])
def test_the_budget_is_not_blamed_for_what_a_quota_does(most, words):
    quota = {"id": "dig", "measure": "area", "where": {"id": "waits"}, "at_most": most, "to_year": 2028}
    assert words in Sentences(appraise(annual_budget=[0, 2000, 1000], quotas=[quota])).about(3)


def test_a_network_with_no_names_and_no_curves_has_a_page_too():
    problem = problem_from_document(example("paper"))
    page = render_lookup(Appraisal(problem, problem.committed_works()))
    assert f'"section:{problem.sections.ids[0]}"' in page
    assert "no work is planned up to year" in page


def test_somervilles_page_is_small():
    problem = problem_from_document(shared_case("somerville"))
    works = np.random.default_rng(0).integers(0, 2, problem.committed.shape, dtype=np.uint8)
    assert len(render_lookup(Appraisal(problem, works)).encode()) < 500_000


@pytest.fixture(scope="module")
def page(open_report):  # noqa: F811
    return open_report(render_lookup(appraise()), ready="#streets a")


@pytest.mark.parametrize("typed", ["Beacon Street", "12 beacon st."])
def test_a_street_is_found_by_keyboard_and_gets_a_link(page, typed):
    page.fill("#search", typed)
    page.keyboard.press("Enter")
    assert page.locator("#stretches h3").all_inner_texts() == [
        "BEACON ST, from OAK ST to ELM ST",
        "Beacon Street, from ELM ST to YEW ST",
    ]
    assert page.locator("#stretches .years").all_inner_texts() == ["Planned for 2028"] * 2
    assert page.evaluate("[location.hash, document.activeElement.id]") == ["#street=beacon-st", "street-name"]


def test_a_link_opens_its_street_and_a_slip_is_met_with_the_nearest_name(page):
    page.evaluate("location.hash = 'street=utility-way'")
    page.reload()
    assert page.inner_text("#street-name") == "Utility Way"
    page.fill("#search", "Becon Road")
    assert page.inner_text("#result").endswith("Did you mean Old Beacon Road?")
    assert page.is_hidden("#street")


def test_users_text_stays_text_and_nothing_serious_bars_a_reader(page):
    page.set_viewport_size({"width": 375, "height": 700})
    page.fill("#search", "onerror")
    assert page.text_content("#street-name") == HOSTILE
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    assert (page.locator("img").count(), page.troubles) == (0, [])
    assert serious_findings(page) == []
