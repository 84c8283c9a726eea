"""Problems that mix every kind of rule, held against brute force or against HiGHS over all strategies."""

import copy
import os

import numpy as np
import pytest

from solver.errors import NoPlanError
from solver.evaluation import violations
from solver.lifecycle import enumeration, listing
from solver.policy import as_solved
from tests.solver.problems import points, solved
from tests.solver.tiny_rules import BEYOND_ENUMERATION, ruled_problem, sums_of

FIRST_SEED = int(os.environ.get("PROPERTY_FIRST_SEED", "0"))
SEEDS = range(FIRST_SEED, FIRST_SEED + int(os.environ.get("PROPERTY_SEEDS", "60")))
SMALL = {"archive_size": 12, "swarm_size": 6, "iterations": 2}

pytestmark = pytest.mark.filterwarnings("error")


def outcome(document, sums, **settings):
    """The budget and the result or error, once every plan is known to keep every rule."""
    try:
        problem, result = solved(document, **SMALL | settings)
    except NoPlanError as error:
        return document.get("annual_budget"), error
    needed = result.metrics.budget_needed
    assert (needed is not None) == (document.get("annual_budget") == "least")
    budget = needed.amount if needed else document.get("annual_budget")
    for plan, point in zip(result.plans, points(result), strict=True):
        assert sums.allows(plan.works(), budget)
        assert sums.objectives[sums.lines_of(plan.works())].sum(axis=0) == pytest.approx(point, abs=1e-6)
    for name in ("worst_first", "benefit_cost"):
        broken = violations(as_solved(problem, result), result.baselines[name]())
        assert {violation.rule for violation in broken} <= {"target", "quota"}
    assert 0 <= result.metrics.optimality_gap <= 1
    return budget, result


def advised(document, error):
    """Each of the problems that the error's advice leads to."""
    if error.budget_needed:
        yield document | {"annual_budget": error.budget_needed.amount}
        yield document | {"annual_budget": error.budget_needed.amount * 1.01}
        growth = (1 + document.get("budget_growth", 0)) ** np.arange(document["years"])
        budget = (np.array(document["annual_budget"]) * growth).tolist()
        for short in error.short_years:
            budget[short.year - document["start_year"]] += short.short_by
        yield {name: value for name, value in document.items() if name != "budget_growth"} | {
            "annual_budget": budget
        }
        return
    eased = copy.deepcopy(document) | {"annual_budget": "least"}
    assert any(unmet.reachable for unmet in error.rules)
    for unmet in (unmet for unmet in error.rules if unmet.reachable):
        rule = next(rule for rule in eased["targets"] + eased["quotas"] if rule["id"] == unmet.id)
        key, loosest = ("at_most", max) if "at_most" in rule else ("at_least", min)
        if rule[key] == "current":
            return  # Its other years' limits are not in the error
        rule[key] = loosest(rule[key], *unmet.reachable)
    yield eased


def check_tiny(seed, *, exact):
    document = ruled_problem(seed)
    sums = sums_of(document)
    budget, result = outcome(document, sums, **{"archive_size": 1000} if exact else {})
    valid, needs = sums.every_plan(None if budget == "least" else budget)
    needed = result.budget_needed if isinstance(result, NoPlanError) else result.metrics.budget_needed
    if needed:
        assert needed.lower_bound <= needs.min() * (1 + 1e-9) <= needed.amount * (1 + 1e-8)
        assert not exact or needed.amount <= needs.min() * 1.01
    if isinstance(result, NoPlanError):
        assert not len(valid) or (result.error_type != "infeasible" and not exact)
        assert result.error_type == "infeasible" or not exact
        assert not exact or (needed is None) == (not len(needs))
        assert result.rules
        for better in advised(document, result):
            solved(better, **SMALL, seed=seed)
        return "missed" if len(valid) else "infeasible"
    for bound in result.metrics.bounds:
        assert bound.bound <= (valid @ (bound.weight, 1)).min()
    if exact:
        assert result.plans[-1].residual_pci == pytest.approx(valid[:, 1].min(), abs=1e-6)
        assert result.plans[0].cost == pytest.approx(valid[:, 0].min(), abs=1e-6)
    return "solved"


@pytest.mark.parametrize(
    "seed", [pytest.param(seed, marks=[pytest.mark.slow] * (seed % 2)) for seed in SEEDS]
)
def test_a_tiny_problem_is_solved_exactly_or_gets_advice_that_works(seed):
    assert check_tiny(seed, exact=True) != "missed"


@pytest.mark.parametrize("share", [8, pytest.param(2, marks=pytest.mark.slow)])
def test_the_method_for_large_networks_keeps_every_rule_and_claims_nothing_untrue(share, monkeypatch):
    monkeypatch.setattr(enumeration, "MOST_SECTIONS", 0)
    monkeypatch.setattr(listing, "MOST_SECTIONS", 0)
    verdicts = []
    for seed in SEEDS[: len(SEEDS) // share]:
        print("seed", seed)
        verdicts.append(check_tiny(seed, exact=False))
    assert (
        verdicts.count("missed") <= 0.03 * len(verdicts) < min(map(verdicts.count, ("solved", "infeasible")))
    )


@pytest.mark.parametrize(
    "seed",
    [pytest.param(seed, marks=[pytest.mark.slow] * (seed % 3 != 2)) for seed in SEEDS[: len(SEEDS) // 3]],
)
def test_beyond_enumeration_a_plan_is_found_if_there_is_one_and_no_bound_is_above_the_optimum(seed):
    document = ruled_problem(seed, BEYOND_ENUMERATION)
    sums = sums_of(document)
    budget, result = outcome(document, sums)
    needed = result.budget_needed if isinstance(result, NoPlanError) else result.metrics.budget_needed
    if needed:
        least = sums.optimum("least")
        assert needed.lower_bound <= least * (1 + 1e-7) + 1e-5
        assert least - 1e-5 <= needed.amount * (1 + 1e-7) <= least * 1.01 + 1e-5
    if isinstance(result, NoPlanError):
        assert sums.optimum(budget) is None
        return
    bounds = result.metrics.bounds
    for bound in (bounds[0], bounds[len(bounds) // 2]):
        assert bound.bound <= sums.optimum(budget, bound.weight) * (1 + 1e-8) + 1e-5
