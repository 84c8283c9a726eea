import html
import re
from dataclasses import replace
from datetime import date
from itertools import product

import numpy as np
import pytest

from paveplan_io.report import render_report
from paveplan_io.report.doubts import doubts
from paveplan_io.report.rule_words import rule_sentence
from paveplan_io.views.wording import Units, amount, percent, rounded_up
from solver.appraisal import Appraisal
from solver.document import problem_from_document
from solver.errors import BudgetNeeded, Notice
from solver.evaluation import violations
from solver.starter import starter_notices, starter_treatments
from tests.paveplan_io.report.runs import solved, street_document, streets

HOLD = {"id": "hold", "measure": "average_pci_by_area", "at_least": "current"}


def text_of(page, section="answer"):
    start = page.index(f'<section id="{section}"')
    markup = page[start : page.index("</section>", start)]
    return " ".join(html.unescape(re.sub("<[^>]+>", " ", markup)).split())


def answer(problem, result, **metrics):
    return text_of(render_report(problem, replace(result, metrics=replace(result.metrics, **metrics)), []))


def test_the_page_leads_with_what_the_recommended_plan_does_by_area():
    problem, result = streets()
    plan, area = Appraisal(problem, result.plans[-1].works()), problem.sections.area
    today = np.average([section["pci"] for section in street_document()["sections"]], weights=area)
    last, untreated = plan.years[-1], ~plan.works.any(axis=1)
    headline = answer(problem, result).partition("PCI by area")
    assert headline[0].startswith("Recommended plan Spending")
    assert f"{plan.spend.sum() / 5:,.0f} a year" in headline[0]
    assert f"from {today:.1f} today to {last.average_pci_by_area:.1f} in 2031. The poor share" in headline[2]
    assert f"{area[untreated].sum() / area.sum():.0%} of the area: {untreated.sum()} of 18" in headline[2]
    assert "found so far" not in headline[2]


@pytest.mark.parametrize(("name", "subject"), [("worst_first", "first"), ("benefit_cost", "and cost")])
def test_the_plan_is_set_against_each_baseline(name, subject):
    problem, result = streets()
    plan, rival = Appraisal(problem, result.plans[-1].works()), Appraisal(problem, result.baselines[name]())
    words, end = answer(problem, result), rival.years[-1].average_pci_by_area
    assert f"{subject} spends {rival.spend.sum():,.0f} in all and ends at PCI {end:.1f} by area" in words
    assert f"long-run PCI is {plan.average_pci:.1f}, against {rival.average_pci:.1f}" in words


def test_a_plan_that_serves_only_the_busy_roads_is_not_flattered():
    sections = [
        {"id": "busy", "area": 100, "pci": 60, "aadt": 50_000, "family": "plain"},
        {"id": "quiet", "area": 900, "pci": 52, "aadt": 10, "family": "plain"},
    ]
    words = answer(*solved(street_document(sections=sections, annual_budget=2500)))
    assert "lets PCI by area fall from 52.8 today" in words
    assert "The poor share grows from 0% to 90%." in words
    assert "Gets no work 90%" in words
    # 900 units of area, to be overlaid at 20 each, and then at four years' inflation
    assert "The pavement that gets no work goes from PCI 52.0 to 30.0." in words
    assert "is 20,000 today and 20,259 in 2031, at that year's prices. That is 18,000 at today's." in words


def test_a_plan_that_ends_well_does_not_hide_the_years_between():
    sections = [{"id": "late", "area": 100, "pci": 52, "family": "plain"}]
    words = answer(*solved(street_document(sections=sections, annual_budget=[0, 0, 0, 0, 9000])))
    assert "The poor share ends at today's 0%." in words
    assert "PCI by area dips to 35.5 in 2030. The poor share peaks at 100% in 2028." in words


@pytest.mark.parametrize("change", [{"traffic_exponent": 0}, {}])
def test_traffic_is_never_mentioned_where_it_does_not_count(change):
    document = street_document(years=2, **change)
    if not change:
        document["sections"] = [section | {"aadt": 1} for section in document["sections"]]
    page = render_report(*solved(document), [])
    assert "traffic" not in page[page.index("<main>") : page.index("</main>")].lower()
    assert "weighted by traffic" in answer(*streets())


def test_another_plan_is_set_against_the_recommended_one():
    problem, result = streets()
    words = text_of(render_report(problem, result, [], plan=result.compromise_index))
    assert words.startswith("Compromise plan")
    assert (
        f"The recommended plan spends {Appraisal(problem, result.plans[-1].works()).spend.sum():,.0f}"
        in words
    )


def test_the_least_budget_is_given_with_its_bound_and_both_are_rounded_outwards():
    problem = problem_from_document(street_document(annual_budget="least", targets=[HOLD], currency="€"))
    words = answer(problem, streets()[1], budget_needed=BudgetNeeded(40_000.2, 39_000.9))
    assert "needed to meet the targets is €40,001 a year" in words
    assert "less than €39,000, so at most 2.5% could be saved" in words
    assert "of the budget, and no year goes over" in words


def test_each_rule_is_shown_with_what_the_plan_reaches():
    quota = {"id": "fair", "measure": "spend_share", "for_each": "ward", "at_least": 0.45, "per": "plan"}
    problem, result = problem_from_document(street_document(targets=[HOLD], quotas=[quota])), streets()[1]
    plan = Appraisal(problem, result.plans[-1].works())
    words = text_of(render_report(problem, result, []), "rules")
    lowest = min(plan.years, key=lambda year: year.average_pci_by_area)
    assert "at least 72.4 (today's) in each year from 2027 to 2031" in words
    assert f"{lowest.average_pci_by_area:.1f} in {lowest.year}, its closest year ✓ Yes" in words
    share = plan.spend[::3].sum() / plan.spend.sum()
    assert f"ward 10 Share of spend: at least 45.0% in all, from 2027 to 2031 {share:.1%} ✗ No" in words


def test_a_quota_that_runs_past_the_programme_says_so():
    quota = {"id": "fair", "measure": "spend_share", "for_each": "ward", "at_least": 0.1, "per": "plan"}
    problem = problem_from_document(street_document(quotas=[quota], programme_years=3))
    assert "to 2031, which takes in the outlook" in text_of(render_report(problem, streets()[1], []), "rules")


def test_each_ward_has_its_spend_and_the_sections_with_no_ward_are_counted():
    problem, result = streets()
    spend = Appraisal(problem, result.plans[-1].works()).spend.sum(axis=1)
    words = text_of(render_report(problem, result, []), "groups")
    rows = re.findall(r"(9|10|Not given) 6 \d+% ([\d,]+) ", words)
    assert rows == [
        (ward, f"{spend[n::3].sum():,.0f}") for n, ward in ((1, "9"), (0, "10"), (2, "Not given"))
    ]


def test_the_page_has_its_date_and_its_curves_and_puts_placeholders_first():
    page = render_report(
        *streets(), [Notice("starter-costs", "Prices are made up.")], made_on=date(2027, 3, 4)
    )
    assert "4 March 2027" in page
    assert "100 at 0, 75 at 10, 20 at 20" in page
    assert text_of(page).startswith("Prices are made up.")
    assert page.count("Prices are made up.") == 1


def test_with_placeholder_prices_the_page_warns_once_and_quotes_no_proof():
    problem = problem_from_document(street_document(treatments=starter_treatments("yd2")))
    warnings = [*starter_notices(problem), Notice("starter-curves", "The curves are made up.")]
    page = render_report(problem, streets()[1], warnings)
    assert text_of(page).startswith("The prices and curves of wear are still a draft's placeholders")
    assert "Spending an illustrative" in text_of(page)
    assert "proven" not in text_of(page)
    assert "At most" not in text_of(page, "appendix")


def test_a_knife_edge_leads_unless_its_sums_are_illustrative():
    edge, prices = Notice("budget-knife-edge", "A little more."), Notice("starter-costs", "Made up.")
    assert (doubts([edge]), doubts([edge, prices])) == ([edge], [prices])


def test_a_backlog_is_a_sum_of_money_and_a_floor_names_its_pci():
    targets = [
        {"id": "cap", "measure": "backlog", "at_most": 123_456, "from_year": 2031},
        {"id": "floor", "measure": "share_poor", "below": 25, "at_most": "current", "for_each": "ward"},
    ]
    problem = problem_from_document(street_document(targets=targets, currency="$"))
    words = text_of(render_report(problem, streets()[1], []), "rules")
    backlog = Appraisal(problem, streets()[1].plans[-1].works()).years[-1].backlog / 1.03**4
    assert f"Backlog, in the first year's money: at most $123,456 in 2031 ${backlog:,.0f}" in words
    assert "Share below PCI 25: at most 0.0% (today's)" in words
    assert rule_sentence(problem, problem.targets[1]) == (
        "Share below PCI 25, for each ward: at most today's in each year from 2027 to 2031."
    )


@pytest.mark.parametrize(("currency", "shown"), [("US$", "US$2.7 million"), ("kr", "2.7 million kr")])
def test_a_sign_goes_before_money_and_a_word_after(currency, shown):
    assert Units(currency).money(2_700_000) == shown


def test_the_proven_margin_holds_against_every_possible_plan():
    document = street_document(years=2, annual_budget=15_000)
    problem, result = solved(document | {"sections": document["sections"][5:8]})
    # A dear, poor plan, so that the margin has something to cover.
    every_plan = [np.array(codes, dtype=np.uint8).reshape(3, 2) for codes in product(range(3), repeat=6)]
    allowed = [Appraisal(problem, works) for works in every_plan if not violations(problem, works)]
    poor = max(allowed, key=lambda plan: plan.cost * plan.residual_pci)
    shown = replace(result.plans[0], works=lambda: poor.works)
    words = answer(problem, replace(result, plans=(shown,), compromise_index=0, recommended_index=0))
    margin = float(re.search(r"more than ([\d.]+) PCI points", words)[1])
    assert (
        0 < max(plan.average_pci for plan in allowed if plan.cost <= poor.cost) - poor.average_pci <= margin
    )


def test_no_proof_is_claimed_without_one():
    words = answer(*streets(), optimality_gap=None, bounds=())
    assert "Not proven" in words
    assert "It is proven" not in words


@pytest.mark.parametrize(("reason", "cause"), [("time_limit", "time limit"), ("cancelled", "cancelled")])
def test_a_run_cut_short_says_so_first(reason, cause):
    assert cause in answer(*streets(), stop_reason=reason).split(".")[0]


def test_no_budget_is_not_reported_as_a_budget_kept():
    words = answer(*solved(street_document(annual_budget=None)))
    assert "No budget was set" in words
    assert "of the budget" not in words


def test_a_single_plan_is_not_called_a_compromise():
    words = answer(*solved(street_document(annual_budget=0)))
    assert "only one plan" in words
    assert "Spending nothing" in words
    assert "ompromise" not in words


def test_a_baseline_that_breaks_the_floor_is_not_passed_off_as_a_choice():
    words = answer(*solved(street_document(min_pci=35, annual_budget=None)))
    assert '"Do nothing" falls below the minimum PCI' in words


def test_numbers_are_worded_without_false_precision_or_false_comfort():
    assert [amount(each) for each in (0, 950.4, 999_700, 2_345_678, 6e9)] == [
        "0",
        "950",
        "1 million",
        "2.35 million",
        "6 billion",
    ]
    assert [percent(each) for each in (0, 0.001, 0.999, 1)] == ["0%", "under 1%", "over 99%", "100%"]
    assert [rounded_up(each, 2) for each in (0, 0.001, 0.07)] == ["0.00", "0.01", "0.07"]
