"""Networks too large to enumerate, judged by the plain evaluation and by the independent scorer."""

import itertools
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from solver.appraisal import Appraisal
from solver.document import problem_from_document
from solver.errors import NoPlanError
from solver.evaluation import violations
from solver.policy import as_solved
from solver.settings import SolverSettings
from solver.solve import solve
from tests.shared_data import check_plan, example, shared_case
from tests.solver.problems import points, solved, street

HOLD = {"id": "hold", "measure": "average_pci_by_area", "at_least": "current"}


def town(**changes):
    """The synthetic town, over few years."""
    return example("synthetic-town") | {"years": 5} | changes


def listed(problem, works):
    entries = Appraisal(problem, works).work_list()
    return [{"section": work.section, "year": work.year, "treatment": work.treatment} for work in entries]


@cache
def plain_run():
    return solved(town())


def replanned(**changes):
    """With the best plan's first three years as the previous works."""
    problem, result = plain_run()
    works = listed(problem, result.plans[-1].works())
    return town(previous_works=[work for work in works if work["year"] < problem.start_year + 3], **changes)


def check_front(problem, result, fewest=20):
    problem = as_solved(problem, result)
    assert len(result.plans) >= fewest
    assert result.metrics.dropped_plans == 0
    objectives = np.array([problem.objectives(plan.works()) for plan in result.plans])
    assert objectives == pytest.approx(np.array(points(result)), rel=1e-9)
    for bound in result.metrics.bounds:
        assert bound.bound <= (objectives @ (bound.weight, 1)).min()
    for name in ("worst_first", "benefit_cost"):
        broken = violations(problem, result.baselines[name]())
        assert {violation.rule for violation in broken} <= {"target", "quota", "keep_share"}


def test_a_town_gets_a_whole_front_of_projects_near_its_bounds():
    problem, result = plain_run()
    check_front(problem, result)
    assert result.metrics.optimality_gap < 0.01
    best = result.plans[-1].works()
    assert np.count_nonzero(best) > 2 * problem.opens(best).sum()


def test_the_independent_scorer_agrees():
    problem, result = plain_run()
    for plan in result.plans[::20] + result.plans[-1:]:
        score = check_plan().score(town(), listed(problem, plan.works()))
        assert score["faults"] == []
        assert (score["cost"], score["residual_pci"]) == pytest.approx((plan.cost, plan.residual_pci))


@pytest.mark.parametrize("name", ["worst_first", "benefit_cost"])
def test_a_ranking_pays_its_set_ups_and_still_spends_its_first_budget(name):
    problem, result = plain_run()
    works = result.baselines[name]()
    assert problem.setup_table(works)[:, 0].sum() > 0.02 * problem.budget[0]
    assert 0.97 < problem.yearly_spend(works)[0] / problem.budget[0] <= 1


def test_a_seed_repeats_its_result():
    document = town(years=2)
    assert points(solved(document)[1]) == points(solved(document)[1])


def test_work_that_changes_nothing_is_done_where_it_joins_two_projects():
    sections = [{"id": name, "area": 10, "pci": pci} for name, pci in zip("abc", (40, 100, 40), strict=True)]
    treatments = [{"id": "overlay", "unit_cost": 1, "reset_pci": 95, "setup_cost": 500}]
    document = street(years=1, sections=sections, treatments=treatments, corridors=[list("abc")])
    best = solved(document | {"annual_budget": 530})[1].plans[-1]
    assert (best.works().tolist(), best.cost) == ([[1], [1], [1]], 530)


@pytest.mark.slow
def test_after_a_budget_cut_as_much_is_kept_as_can_be_paid_for():
    budget = plain_run()[0].budget[0] / 2
    problem, result = solved(replanned(annual_budget=budget, keep_share=0.9))
    check_front(problem, result, fewest=1)
    assert "keep-share-out-of-reach" in [warning.code for warning in result.warnings]
    most = problem.budget[:3].sum() / problem.previous.worth.sum()  # If there were no set-ups to pay
    assert 0.9 * most < result.metrics.keep_share <= most
    assert min(problem.kept_share(plan.works()) for plan in result.plans) >= result.metrics.keep_share - 1e-9


@pytest.mark.parametrize("checks", [0, 30, 300])
def test_a_cancel_gives_valid_plans_and_true_bounds(checks):
    problem, whole = plain_run()
    calls = itertools.count()
    result = solve(problem, SolverSettings(1), cancelled=lambda: next(calls) >= checks)
    assert result.metrics.stop_reason == "cancelled"
    assert not any(violations(problem, plan.works()) for plan in result.plans)
    for bound in result.metrics.bounds:
        assert bound.bound <= (np.array(points(whole)) @ (bound.weight, 1)).min()


@pytest.mark.parametrize(("funds", "kept"), [(1, 0.9), (0.5, 0)])
def test_a_stop_never_fails_for_the_previous_works(funds, kept, monkeypatch):
    problem = problem_from_document(replanned(keep_share=0.9, annual_budget=funds * town()["annual_budget"]))
    monkeypatch.setattr("solver.watch._GRACE_SECONDS", 0)
    result = solve(problem, SolverSettings(1), cancelled=lambda: True)
    stopped = [warning for warning in result.warnings if warning.detail.startswith("The run was stopped")]
    assert [warning.code for warning in stopped] == ["keep-share-out-of-reach"] * (kept == 0)
    assert not violations(replace(problem, keep_share=kept), result.plans[-1].works())


@pytest.mark.slow
def test_the_least_budget_is_near_its_bound_and_less_is_refused_with_advice_that_works():
    problem, result = solved(town(years=3, annual_budget="least", targets=[HOLD]))
    check_front(problem, result, fewest=1)
    needed = result.metrics.budget_needed
    assert needed.amount <= 1.02 * needed.lower_bound
    with pytest.raises(NoPlanError) as refusal:
        solved(town(years=3, annual_budget=0.9 * needed.lower_bound, targets=[HOLD]))
    assert (refusal.value.error_type, refusal.value.budget_needed) == ("infeasible", needed)
    assert [rule.id for rule in refusal.value.rules] == ["hold"]
    check_front(*solved(town(years=3, annual_budget=needed.amount, targets=[HOLD])), fewest=1)


@pytest.mark.slow
def test_every_kind_of_rule_at_once():
    document = replanned(keep_share=0.7, carry_over=True, min_pci=10)
    first, sections = document["start_year"], document["sections"]
    document["annual_budget"] *= 2
    document["targets"] = [
        {"id": "backlog", "measure": "backlog", "at_most": "current", "from_year": first + 3},
        {"id": "failed", "measure": "share_poor", "below": 25, "at_most": "current", "for_each": "family"},
    ]
    document["quotas"] = [{"id": "fair", "measure": "spend_share", "for_each": "ward", "at_least": 0.05}]
    treatment = document["treatments"][1]["id"]
    document["committed"] = [
        {"section": sections[3]["id"], "year": first + 1, "treatment": treatment},
        {"section": sections[4]["id"], "year": first + 1, "treatment": treatment, "cost": 9000},
    ]
    sections[7]["past_works"] = [{"year": first - 1, "treatment": treatment}]
    problem, result = solved(document)
    check_front(problem, result)
    assert result.metrics.keep_share == 0.7
    assert result.metrics.optimality_gap < 0.05
    for plan in (result.plans[0], result.plans[-1]):
        assert check_plan().score(document, listed(problem, plan.works()))["faults"] == []


@pytest.mark.slow
def test_a_budget_just_above_the_least_is_spent_on_good_roads_and_warns_of_the_edge():
    document = shared_case("trust/town-hold") | {"annual_budget": 1_039_200}
    document["treatments"] = [treatment | {"setup_cost": 0.01} for treatment in document["treatments"]]
    _, result = solved(document)
    assert result.plans[-1].average_pci > 66.5  # The cheapest plan has 63
    assert "budget-knife-edge" in [warning.code for warning in result.warnings]
