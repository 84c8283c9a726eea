"""The page works reasons out for itself, so it is held against `solver.explanation` word for word."""

import json
import re

import pytest

from paveplan_io.report.linking import linked
from paveplan_io.report.packing import pack, pack_network
from paveplan_io.report.reasons import pack_reasons
from solver.explanation import TITLES, Explainer
from solver.explanation.wording import SENTENCES
from tests.shared_data import example, shared_case
from tests.solver.explanation.cases import appraised, case
from tests.solver.problems import solved

EXPLAIN_EVERY_SECTION = """async (report) => {
  const network = await Network.unpack(report);
  const why = (await Reasons.unpack(report.reasons, network)).of(await unpack(report.works));
  return JSON.stringify(network.ids.map((_, section) => why.explain(section)));
}"""


@pytest.fixture(scope="module")
def page(browser):
    page = browser.new_page()
    for module in ("works", "reasons"):
        page.evaluate(f"void Object.assign(window, {linked(f'report/static/{module}.js')})")
    yield page
    page.close()


def assert_agrees(page, document, works):
    appraisal = appraised(document, works)
    problem, explainer = appraisal.problem, Explainer(appraisal)
    report = {
        "years": list(problem.year_labels),
        "network": pack_network(problem),
        "reasons": pack_reasons(problem),
        "works": pack(works.tobytes()),
    }
    shown = [year for years in json.loads(page.evaluate(EXPLAIN_EVERY_SECTION, report)) for year in years]
    told = [year for section in range(len(works)) for year in explainer.years(section)]
    for on_page, year in zip(shown, told, strict=True):
        expected = {name: getattr(year, name) for name in ("year", "treatment", "reason", "title", "detail")}
        assert on_page == expected | {"pci": pytest.approx(year.pci)}
    return told


@pytest.mark.parametrize(
    "seeds", [[*range(20), 25, 36, 93], pytest.param(range(20, 200), marks=pytest.mark.slow)]
)
def test_the_page_gives_every_reason_in_the_words_of_the_api(page, seeds):
    told = [year for seed in seeds for year in assert_agrees(page, *case(seed))]

    assert {year.reason for year in told} == set(TITLES)
    details = "\n".join({year.detail for year in told})
    assert [
        key for key, words in SENTENCES.items() if max(re.split("{.*?}", words), key=len) not in details
    ] == []


def test_they_agree_on_a_plan_that_breaks_the_rules(page):
    for seed in (0, 1, 5, 6, 10, 11, 15, 16):
        assert_agrees(page, case(seed)[0], case(seed + 1)[1])


def test_they_agree_on_curves_with_level_stretches(page):
    families = {
        "plain": [[0, 100], [2, 92], [5, 92], [18, 10]],
        "sealed": [[0, 100], [8, 72], [11, 72], [30, 9]],
    }
    for document, works in map(case, (0, 1, 5, 6, 10, 11)):
        assert_agrees(page, document | {"deterioration": {"model": "curves", "families": families}}, works)


@pytest.mark.slow
def test_they_agree_on_a_real_network(page):
    document = shared_case("somerville")
    _, result = solved(document, iterations=1, swarm_size=4, archive_size=4)

    for works in (*(plan.works for plan in result.plans), *result.baselines.values()):
        assert_agrees(page, document, works())


@pytest.mark.slow
def test_they_agree_on_the_towns_projects(page):
    document = example("synthetic-town") | {"years": 8}
    _, result = solved(document, iterations=1, swarm_size=4, archive_size=2)

    told = assert_agrees(page, document, result.plans[-1].works())

    assert {"waits_for_neighbours", "early_with_neighbours"} <= {year.reason for year in told}
