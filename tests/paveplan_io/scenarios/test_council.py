"""The `council` preset says what it takes to let no class decline, and what a smaller sum gives up."""

import math
import re

import pytest

from paveplan_io.intake.submission import Submission
from paveplan_io.limits import Limits
from paveplan_io.scenarios.batch import accept_members
from paveplan_io.views.condition import pci_today
from solver.document import problem_from_document
from solver.starter import starter_treatments
from tests.api.app_caller import AppCaller, streets
from tests.paveplan_io.scenarios.batches import finished
from tests.paveplan_io.scenarios.test_report import words_of
from tests.support.accessibility import serious_findings
from tests.support.redis_server import running_redis
from worker.settings import JobSettings

KEYS = ["current", "cut", "hold", "plus-five", "needs", "sustain", "dearer", "faster-wear"]
CURVES = {"main": [[0, 100], [8, 70], [16, 20], [20, 0]], "local": [[0, 100], [10, 77], [20, 55], [35, 15]]}
# The classes differ in price, so the cheapest way to hold the average lets one of them decline.
SECTIONS = [
    *({"id": f"m{n}", "family": "main", "area": 300, "cost_factor": 2, "pci": 40 + 9 * n} for n in range(3)),
    *({"id": f"l{n}", "family": "local", "area": 700, "pci": 52 + 6 * n} for n in range(6)),
]


def town(**changes):
    deterioration = {"model": "curves", "families": CURVES}
    fields = {
        "years": 7,
        "programme_years": 6,
        "inflation_rate": 0.03,
        "annual_budget": 22_000,
        "currency": "$",
    }
    return streets(sections=SECTIONS, deterioration=deterioration, **fields) | changes


def members(**changes):
    batch = accept_members(Submission({"base": town(**changes), "preset": "council"}), Limits())
    return {job.labels["scenario"]: job for job in batch.members}


@pytest.fixture(scope="module")
def council(tmp_path_factory):
    with running_redis(tmp_path_factory.mktemp("council")) as server:
        api = AppCaller(JobSettings(server.url))
        batch = finished(api, {"base": town(labels={"town": "ours"}), "preset": "council"})
        yield api, batch, api.get(batch["links"]["summary"]).json


def test_its_members_are_named_in_a_label_beside_the_users_own(council):
    _, batch, summary = council
    assert [job["labels"] for job in batch["jobs"]] == [{"town": "ours", "scenario": key} for key in KEYS]
    assert [each["scenario"] for each in batch["comparison"]] == KEYS
    assert [each["status"] for each in summary["scenarios"]] == ["succeeded"] * 8


def test_sustaining_holds_each_class_and_its_worst_pavement(council):
    api, batch, _ = council
    plan = api.get(batch["jobs"][KEYS.index("sustain")]["links"]["recommended"] + "?include=sections").json
    pci = {each["section"]: each["pci"] for each in plan["sections"]}
    for family in CURVES:
        today = {each["id"]: each["pci"] for each in SECTIONS if each["family"] == family}
        for year in range(7):
            assert sum(pci[section][year] for section in today) >= sum(today.values()) - 1e-6
            assert year < 4 or min(pci[section][year] for section in today) >= 25


def test_the_two_risks_change_only_prices_or_lives():
    treatments = [each | {"setup_cost": 500} for each in streets()["treatments"]]
    made = {key: job.document for key, job in members(treatments=treatments).items()}
    sustain, dearer, faster = made["sustain"], made["dearer"], made["faster-wear"]
    assert [(each["unit_cost"], each["setup_cost"]) for each in dearer["treatments"]] == [
        (3.6, 600),
        (36, 600),
        (96, 600),
    ]
    assert faster["deterioration"]["families"]["main"] == [[0, 100], [6.4, 70], [12.8, 20], [16, 0]]
    for other, changed in ((dearer, "treatments"), (faster, "deterioration")):
        assert {field for field in sustain if sustain[field] != other[field]} == {"name", changed}


def test_an_earlier_plan_is_kept_on_a_given_budget_but_raises_no_need():
    made = members(previous_works=[{"section": "l0", "year": 2027, "treatment": "overlay"}], keep_share=0.9)
    assert [key for key, job in made.items() if job.document.get("keep_share")] == ["current", "cut"]


def test_the_headline_leads_with_sustaining_and_says_what_holding_gives_up(council):
    _, _, summary = council
    by_key, headline = {each["scenario"]: each for each in summary["scenarios"]}, summary["headline"]
    needs = {key: math.ceil(by_key[key]["budget"][0]) for key in ("hold", "sustain", "dearer", "faster-wear")}
    assert needs["hold"] < needs["sustain"] < min(needs["dearer"], needs["faster-wear"])
    assert needs["dearer"] == pytest.approx(1.2 * needs["sustain"], rel=0.01)
    assert headline.startswith(f"Sustaining the roads takes ${needs['sustain']:,} a year.")
    assert (
        f"${needs['dearer']:,} if prices are 20% higher, and ${needs['faster-wear']:,} if pavement"
        in headline
    )
    holding, hold = headline.partition("Holding only the average")[2], by_key["hold"]["forecast"]
    (fallen,) = hold["declining"]
    assert (
        f"for the class {fallen['family']} ({fallen['pci_today']:.1f} to {fallen['pci_at_end']:.1f})"
        in holding
    )
    assert fallen["pci_at_end"] < fallen["pci_today"]
    assert hold["backlog_in_todays_money"] == pytest.approx(hold["years"][5]["backlog"] / 1.03**5)
    assert re.search(r"the backlog goes from \S+ to \S+ by 2032, in today's money", holding)


@pytest.mark.slow
def test_the_report_speaks_in_a_readers_words_and_says_each_thing_once(council, browser, tmp_path):
    api, batch, _ = council
    html = api.get(batch["links"]["report"]).text
    words = words_of(html)
    assert [
        raw for raw in ("None ", "plus-five", "faster-wear", "sustain-2", "share_poor") if raw in words
    ] == []
    assert "money is not the only cause" not in words
    assert "is more than today's backlog" in words
    warnings = re.findall(r"<li>(.*?)</li>|<p class=\"caveat\">(.*?)</p>", html)
    assert len(warnings) == len(set(warnings)) > 1
    (tmp_path / "report.html").write_text(html, encoding="utf-8")
    with browser.new_page() as page:
        page.goto((tmp_path / "report.html").as_uri())
        assert serious_findings(page) == []


@pytest.mark.slow
def test_placeholder_prices_give_rough_sums_and_no_proof(api):
    base = town(treatments=starter_treatments("yd2"), years=2, programme_years=2)
    batch = finished(api, {"base": base, "preset": "council"})
    headline, words = (
        api.get(batch["links"]["summary"]).json["headline"],
        words_of(api.get(batch["links"]["report"]).text),
    )
    assert headline.startswith("Sustaining the roads takes roughly ")
    sums = [amount.replace(",", "") for amount in re.findall(r"\$([\d,]*\d)", headline)]
    assert max(len(amount.rstrip("0")) for amount in sums) <= 2
    assert headline.endswith("because some prices are still placeholders.")
    assert "proven" not in words
    assert words.count("are still the starter placeholders") == 1


def test_faster_wear_starts_from_the_same_condition_although_the_survey_is_old():
    made = members(sections=[each | {"survey_year": 2023} for each in SECTIONS])
    sustain, faster = (
        pci_today(problem_from_document(made[key].document)) for key in ("sustain", "faster-wear")
    )
    assert sustain.tolist() == faster.tolist() != [each["pci"] for each in SECTIONS]


@pytest.mark.parametrize(
    ("pci", "opening"),
    [
        (70, "Sustaining the roads while keeping your own rules takes"),
        (
            99,
            "On any budget, no plan was found that sustains every class of road while keeping your own",
        ),
    ],
)
@pytest.mark.slow
def test_the_users_own_rules_are_not_charged_to_sustaining(api, pci, opening):
    target = {"id": "ours", "measure": "average_pci_by_area", "where": {"family": "main"}, "at_least": pci}
    base = town(years=1, programme_years=1, targets=[target])
    assert (
        api.get(finished(api, {"base": base, "preset": "council"})["links"]["summary"])
        .json["headline"]
        .startswith(opening)
    )
