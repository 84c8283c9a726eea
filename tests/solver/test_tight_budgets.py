"""Problems whose money is only just enough."""

import itertools
import json

import numpy as np
import pytest

from benchmarks.synthetic import network
from solver.errors import NoPlanError
from solver.evaluation import violations
from solver.lifecycle.cuts.separation import cuts_for
from solver.proof import Proof
from solver.result import Bound
from tests.shared_data import shared_case, shared_path
from tests.solver.problems import solved, street

pytestmark = pytest.mark.filterwarnings("error")

QUICK = {"archive_size": 6, "swarm_size": 6, "iterations": 1}


def small_cases():
    return list(map(json.loads, shared_path("cases/tight/small.jsonl").read_text().splitlines()))


@pytest.mark.parametrize("number", range(0, 24, 4))
def test_a_small_tight_problem_gets_its_best_plan_and_its_least_budget(number):
    case = small_cases()[number]
    _, result = solved(case["problem"], **QUICK)
    assert result.plans[-1].average_pci == pytest.approx(case["best_average_pci"], abs=0.1)
    assert result.metrics.bounds[0].bound <= case["best_residual_pci"]
    needed = solved(case["problem"] | {"annual_budget": "least"}, **QUICK)[1].metrics.budget_needed
    assert needed.lower_bound <= case["least_budget"] * (1 + 1e-9) <= needed.amount * (1 + 1e-8)
    assert needed.amount <= 1.01 * case["least_budget"]


@pytest.mark.slow
def test_more_money_always_finds_a_plan_and_a_better_one():
    document, pcis = shared_case("tight/somerville-floor"), []
    for budget in (3_290_000, 3_400_000, 3_452_000):
        problem, result = solved(document | {"annual_budget": budget}, **QUICK)
        assert violations(problem, result.plans[-1].works()) == []
        pcis.append(result.plans[-1].average_pci)
    assert pcis == sorted(pcis)
    assert pcis[-1] >= 82.4


def test_the_gap_of_a_front_that_is_all_but_optimal_is_small_under_a_floor():
    assert 0 <= solved(shared_case("tight/senseless-gap"))[1].metrics.optimality_gap < 0.01


def test_a_steep_bound_is_judged_by_the_cost_that_the_rules_force():
    # The cheapest plan costs 50, and no plan under 49. Nothing can gain more than 80.
    proof = Proof.from_bounds([Bound(0, 20), Bound(1e6, 49e6)], np.array([50.0, 60.0]), dearest_cost=70)
    gap = proof.gap(np.array([(50, 60), (70, 20)]), cheapest_residual=100, rules_cost=50)
    assert gap == pytest.approx(0.02, rel=1e-3)


def test_no_plan_or_ranking_starts_a_hold_that_covers_committed_work():
    treatments = [{"id": "overlay", "unit_cost": 20, "reset_pci": 95, "hold_years": 2}]
    document = street(
        treatments=treatments, committed=[{"section": "elm", "year": 2031, "treatment": "overlay"}]
    )
    for holding, first_year in ((True, 0), (False, 1)):
        result = solved(document | {"hold_before_commitments": holding})[1]
        plans = result.plans[-1].works, result.baselines["worst_first"], result.baselines["benefit_cost"]
        assert [works()[0].tolist() for works in plans] == [[first_year, 1, 0, 0]] * 3


@pytest.mark.slow
def test_cuts_halve_the_gap_where_one_work_can_fill_a_year():
    # The bounds from prices alone leave 4.1% here.
    assert solved(network(80, seed=10), iterations=0)[1].metrics.optimality_gap < 0.02


def test_a_cut_breaks_the_fractional_year_and_keeps_every_real_one():
    rng, cuts = np.random.default_rng(0), 0
    choices = np.array(list(itertools.product((0, 1), repeat=9)))
    for _ in range(150):
        shares, taken = rng.lognormal(-1.5, 1.0, 9), rng.random(9) * (rng.random(9) < 0.7)
        taken = np.minimum(taken / (taken @ shares or 1.0), 1.0)
        for factors, limit in cuts_for(shares, taken):
            assert (choices[choices @ shares <= 1] @ factors).max() <= limit < taken @ factors
            cuts += 1
    assert cuts > 50


def test_the_best_plan_leaves_no_money_that_one_more_work_could_use():
    problem, result = solved(network(150, years=8), **QUICK)
    works, best = result.plans[-1].works(), result.plans[-1].residual_pci
    left = problem.budget - problem.yearly_spend(works)
    for section, year in np.argwhere(works == 0):
        for code in np.flatnonzero(
            problem.unit_costs * problem.paid_area[section] * problem.inflation[year] <= left[year]
        )[1:]:
            more = works.copy()
            more[section, year] = code
            assert violations(problem, more) or problem.objectives(more)[1] >= best * (1 - 1e-12)
    assert (left >= 0).all()


@pytest.mark.slow
def test_the_advice_for_a_floor_works_on_any_seed_and_with_one_percent_more():
    document = network(90, years=8, seed=3) | {"min_pci": 55}
    with pytest.raises(NoPlanError) as raised:
        solved(document, **QUICK)
    error = raised.value
    assert (error.error_type, [rule.id for rule in error.rules]) == ("infeasible", ["min_pci"])
    assert f"'annual_budget' of {error.budget_needed.amount:,.0f} a year would do" in error.detail
    topped_up = np.full(8, float(document["annual_budget"]))
    for short in error.short_years:
        topped_up[short.year - 2027] += short.short_by
    for seed, more in enumerate((1, 1.01)):
        for budget in (error.budget_needed.amount * more, (topped_up * more).tolist()):
            problem, result = solved(document | {"annual_budget": budget}, **QUICK, seed=seed)
            assert violations(problem, result.plans[0].works()) == []
