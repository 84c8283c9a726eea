"""Set-ups and `keep_share`, mixed with every other rule and held against all plans."""

import os

import numpy as np
import pytest

from solver.errors import NoPlanError
from solver.evaluation import violations
from solver.pareto import nondominated
from solver.policy import as_solved
from solver.projects import listing, planner
from tests.solver.problems import points, solved
from tests.solver.projects.brute_force import every_plan, programme_problem
from tests.solver.test_rules_against_exact_answers import advised

FIRST_SEED = int(os.environ.get("PROPERTY_FIRST_SEED", "0"))
SEEDS = range(FIRST_SEED, FIRST_SEED + int(os.environ.get("PROPERTY_SEEDS", "16")))
ROUNDING = 1e-9

pytestmark = pytest.mark.filterwarnings("error")


def check(seed, *, exact):
    """Whatever the method, plans are valid and claims true. Gives the share of the gain that was missed."""
    document = programme_problem(seed)
    plans, budget = every_plan(document), document.get("annual_budget")
    try:
        problem, result = solved(document, archive_size=1000 if exact else 20)
    except NoPlanError as error:
        return check_failure(document, plans, error, exact=exact)
    metrics, asked = result.metrics, document.get("keep_share", 0)
    share = metrics.keep_share or 0
    most = plans.kept[plans.within(None if budget == "least" else budget)].max()
    assert ("keep-share-out-of-reach" in [warning.code for warning in result.warnings]) == (share < asked)
    assert not exact or share == pytest.approx(min(asked, most), abs=ROUNDING)
    keeping = plans.kept >= share - ROUNDING
    if budget == "least":
        budget = metrics.budget_needed.amount
        check_least(metrics.budget_needed, plans.needs()[keeping].min(), exact=exact)

    valid = plans.within(budget) & keeping
    places = [plans.place_of(plan.works()) for plan in result.plans]
    assert valid[places].all()
    assert metrics.dropped_plans == 0
    assert plans.objectives[places] == pytest.approx(np.array(points(result)), abs=1e-6)
    for name in ("worst_first", "benefit_cost"):
        broken = violations(as_solved(problem, result), result.baselines[name]())
        assert {violation.rule for violation in broken} <= {"target", "quota", "keep_share"}

    possible, best = plans.objectives[valid], result.plans[-1].residual_pci
    assert metrics.bounds
    for bound in metrics.bounds:
        assert bound.bound <= (possible @ (bound.weight, 1)).min() * (1 + 1e-12)
    if plans.kept.min() < share:
        cost = (best - plans.objectives[plans.within(budget), 1].min()) / problem.total_exposure
        assert cost - ROUNDING <= metrics.keeping_cost <= (cost + 0.01 if exact else 100)
    if exact:
        assert np.array(points(result)) == pytest.approx(possible[nondominated(possible)], abs=1e-6)
    return (best - possible[:, 1].min()) / max(np.ptp(possible[:, 1]), 1.0)


def check_least(needed, least, *, exact):
    assert needed.lower_bound <= least * (1 + ROUNDING) <= needed.amount * (1 + 10 * ROUNDING)
    assert not exact or needed.amount <= least * 1.001


def check_failure(document, plans, error, *, exact):
    budget = document.get("annual_budget")
    exists = plans.within(None if budget == "least" else budget).any()
    assert (error.error_type == "infeasible") <= (not exists)
    assert not exact or error.error_type == "infeasible"
    assert not exact or (error.budget_needed is None) == (not len(plans.works))
    if error.budget_needed:
        check_least(error.budget_needed, plans.needs().min(), exact=exact)
    assert error.rules
    for better in advised(document, error):
        solved(better, archive_size=2, seed=7)
    return 1.0 if exists else 0.0


@pytest.mark.parametrize("seed", SEEDS)
def test_a_tiny_problem_gets_its_exact_front_or_advice_that_works(seed):
    assert check(seed, exact=True) < 1e-6


@pytest.mark.parametrize("seeds", [SEEDS[2:4], pytest.param(SEEDS[4:], marks=pytest.mark.slow)])
def test_the_method_for_large_networks_claims_nothing_untrue_and_seldom_misses_the_best(seeds, monkeypatch):
    monkeypatch.setattr(planner, "_MOST_LISTED", 0)
    missed = []
    for seed in seeds:
        print("seed", seed)
        missed.append(check(seed, exact=False))
    assert np.mean(np.array(missed) > 0.01) <= 0.1


@pytest.mark.parametrize("seeds", [SEEDS[1:4], pytest.param(SEEDS[4:], marks=pytest.mark.slow)])
def test_just_beyond_enumeration_the_best_plan_is_found(seeds, monkeypatch):
    monkeypatch.setattr(listing, "_MOST_SUMS", 0)
    for seed in seeds:
        print("seed", seed)
        assert check(seed, exact=False) < 1e-4
