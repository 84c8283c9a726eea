import html
import re
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from api.report import render_report
from api.report.wording import amount, percent, rounded_up
from solver.appraisal import Appraisal
from solver.evaluation import violations
from tests.api.report.runs import solved, street_document, streets


def answer(problem, result, **metrics):
    page = render_report(problem, replace(result, metrics=replace(result.metrics, **metrics)), [])
    opening = page[page.index('<section id="answer">') : page.index("</section>")]
    return " ".join(html.unescape(re.sub("<[^>]+>", " ", opening)).split())


def test_the_page_opens_with_the_compromise_against_the_baselines():
    problem, result = streets()
    plan = Appraisal(problem, result.plans[result.compromise_index].works())
    idle, worst = (Appraisal(problem, result.baselines[name]()) for name in ("do_nothing", "worst_first"))
    words = answer(problem, result)
    assert f"Spending {plan.spend.sum():,.0f} over 5 years" in words
    assert f"{plan.years[-1].average_pci:.1f} by 2031" in words
    assert f"first spends {worst.spend.sum():,.0f} and averages PCI {worst.average_pci:.1f}" in words
    assert (
        f"This plan is {round(plan.average_pci, 1) - round(idle.average_pci, 1):.1f} points better." in words
    )
    assert "found so far" not in words


def test_the_proven_margin_holds_against_every_possible_plan():
    document = street_document(years=2, annual_budget=15_000)
    problem, result = solved(document | {"sections": document["sections"][5:8]})
    # A dear, poor plan, so that the margin has something to cover.
    every_plan = [np.array(codes, dtype=np.uint8).reshape(3, 2) for codes in product(range(3), repeat=6)]
    allowed = [Appraisal(problem, works) for works in every_plan if not violations(problem, works)]
    poor = max(allowed, key=lambda plan: plan.cost * plan.residual_pci)
    shown = replace(result.plans[0], works=lambda: poor.works)
    words = answer(problem, replace(result, plans=(shown,), compromise_index=0))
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
