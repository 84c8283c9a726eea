"""Targets, quotas and the least budget on whole networks."""

import itertools
from functools import partial

import numpy as np
import pytest

from benchmarks.solver.cases import shared_program
from benchmarks.synthetic import network
from solver import solve as solving
from solver.appraisal import Appraisal
from solver.capacity import estimated_memory_bytes
from solver.document import problem_from_document
from solver.errors import NoPlanError
from solver.evaluation import violations
from solver.policy import as_solved
from solver.settings import SolverSettings
from solver.watch import Watch
from tests.shared_data import check_plan, shared_case, shared_path
from tests.solver.problems import points, solved, street

pytestmark = pytest.mark.filterwarnings("error")

QUICK = {"archive_size": 6, "swarm_size": 6, "iterations": 1}
HOLD = {"id": "hold", "measure": "average_pci_by_area", "at_least": "current"}


def town(sections, years, **changes):
    document = network(sections, years=years, seed=4)
    for number, section in enumerate(document["sections"]):
        section |= {"tags": {"ward": str(number % 3)}, "cost_factor": 1 + number % 7 / 10}
    return document | changes


@pytest.mark.parametrize(
    ("name", "most"),
    [
        ("somerville-hold", 0.015),
        pytest.param("somerville-plus-five", 0.015, marks=pytest.mark.slow),
        pytest.param("somerville-quotas", 0.012, marks=pytest.mark.slow),
        pytest.param("minnesota-least", 0.002, marks=pytest.mark.slow),
        pytest.param("minnesota-districts-share", 0.005, marks=pytest.mark.slow),
    ],
)
def test_a_real_policy_comes_near_its_independent_bound(name, most):
    path, known = shared_path(f"cases/policy/{name}.json"), shared_case(f"policy/{name}.bounds")
    document = shared_program("load_case").load_case(path)
    problem, result = solved(document, **QUICK)
    if needed := result.metrics.budget_needed:
        assert needed.lower_bound <= known["valid_plan"]
        assert known["bound"] <= needed.amount <= known["bound"] * (1 + most)
        document |= {"annual_budget": needed.amount}
    else:
        missed = result.plans[-1].residual_pci - known["bound"]
        assert 0 <= missed <= most * (known["do_nothing_residual_pci"] - known["bound"])
    for plan in (result.plans[0], result.plans[-1]):
        works = [vars(work) for work in Appraisal(problem, plan.works()).work_list()]
        assert check_plan().score(document, works)["faults"] == []


def test_every_kind_of_rule_holds_at_once_across_the_front():
    targets = [
        {"id": "busy", "measure": "average_pci", "at_least": 66, "from_year": 2029},
        {"id": "poor", "measure": "share_poor", "for_each": "ward", "at_most": 0.3},
    ]
    quotas = [
        {"id": "fair", "measure": "spend_share", "for_each": "ward", "at_least": 0.3, "per": "plan"},
        {"id": "crew", "measure": "area", "treatments": ["crack-seal"], "at_most": 30_000},
    ]
    document = town(400, 6, targets=targets, quotas=quotas, carry_over=True, annual_budget=4e6, tail_years=3)
    problem, result = solved(document, archive_size=12, swarm_size=12, iterations=3)
    assert len(result.plans) >= 10
    assert [violations(problem, plan.works()) for plan in result.plans] == [[]] * len(result.plans)
    # It misses its bound by about 0.025 points of PCI.
    assert result.plans[-1].residual_pci - result.metrics.bounds[0].bound <= 0.04 * problem.total_exposure
    assert {violation.rule for violation in violations(problem, result.baselines["do_nothing"]())} == {
        "target"
    }


@pytest.mark.slow
def test_the_least_budget_is_the_same_on_every_seed_and_works_when_typed_in():
    document = town(110, 5, targets=[HOLD], annual_budget="least")
    first, again, other = (solved(document, **QUICK, seed=seed)[1] for seed in (1, 1, 2))
    needed = first.metrics.budget_needed
    assert points(first) == points(again)
    assert needed == other.metrics.budget_needed
    assert needed.lower_bound <= needed.amount <= 1.03 * needed.lower_bound
    assert first.recommended_index == len(first.plans) - 1
    problem, result = solved(document | {"annual_budget": needed.amount}, **QUICK, seed=3)
    assert violations(problem, result.plans[-1].works()) == []


def test_carry_over_saves_up_for_a_work_that_no_year_could_pay_for():
    document = street(sections=[{"id": "elm", "area": 10, "pci": 40}], annual_budget=200)
    assert not solved(document)[1].plans[-1].works().any()
    assert solved(document | {"carry_over": True})[1].plans[-1].works().tolist() == [[0, 0, 2, 0]]


def test_a_target_that_needs_more_money_names_itself_and_the_budget():
    target = {"id": "mend", "measure": "share_poor", "at_most": 0, "from_year": 2031, "to_year": 2032}
    with pytest.raises(NoPlanError, match="the target 'mend' in 2031 to 2032") as raised:
        solved(street(sections=[{"id": "elm", "area": 10, "pci": 40}], annual_budget=100, targets=[target]))
    assert (raised.value.error_type, raised.value.budget_needed.amount) == ("infeasible", 500)


def test_a_target_that_no_money_can_meet_says_what_can_be_reached():
    target = {"id": "fine", "measure": "average_pci", "at_least": 90, "to_year": 2030}
    with pytest.raises(NoPlanError, match=r"No budget would be enough.*reaches 80 in 2030") as raised:
        solved(street(annual_budget=1e6, targets=[target]))
    [unmet] = raised.value.rules
    assert (unmet.id, unmet.years, unmet.limits, unmet.reachable) == ("fine", (2030,), (90,), (80,))
    assert raised.value.budget_needed is None


@pytest.mark.slow
def test_a_cancel_during_the_search_for_the_least_budget_keeps_what_it_has(monkeypatch):
    monkeypatch.setattr(solving, "Watch", partial(Watch, clock=itertools.count(0, 1.0).__next__))
    problem, settings = (
        problem_from_document(town(110, 5, targets=[HOLD], annual_budget="least")),
        SolverSettings(1, **QUICK),
    )
    early, later = [], []
    whole = solving.solve(
        problem, settings, on_progress=lambda now: later.append(now.fraction), on_early_progress=early.append
    )
    assert early + later == sorted(early + later)
    assert len(set(early)) > 5

    seen = []
    cut = solving.solve(problem, settings, lambda: len(seen) > 4, on_early_progress=seen.append)
    assert (cut.metrics.stop_reason, len(seen)) == ("cancelled", 5)
    assert cut.metrics.budget_needed.lower_bound <= whole.metrics.budget_needed.amount
    assert violations(as_solved(problem, cut), cut.plans[-1].works()) == []
    with pytest.raises(NoPlanError, match="was cancelled before") as raised:
        solving.solve(problem, settings, lambda: True)
    assert raised.value.error_type == "no-feasible-plan-found"


def test_the_memory_estimate_grows_with_the_rows():
    each_ward = [HOLD | {"for_each": "ward"}]
    plain, one, three = (
        estimated_memory_bytes(problem_from_document(town(90, 20, targets=targets)), SolverSettings(1))
        for targets in ([], [HOLD], each_ward)
    )
    assert np.diff([plain, one, three]).min() > 5 << 20
