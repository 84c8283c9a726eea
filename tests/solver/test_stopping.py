"""A run can be stopped at any of its checks. The clock here ticks once per look, so no test waits."""

import itertools
from functools import partial

import pytest

from benchmarks.synthetic import network
from benchmarks.synthetic_variations import regression
from solver import solve as solving
from solver.document import problem_from_document
from solver.errors import NoPlanError
from solver.evaluation import violations
from solver.settings import SolverSettings
from solver.watch import Watch

TOWN = network(60, years=6)
DOCUMENTS = {
    "curves": TOWN,
    "floor": TOWN | {"min_pci": 20, "annual_budget": 3e6},
    "regression": regression(400, 4),
}


def small(algorithm="guided-dbb-mopso", **changes):
    return SolverSettings(1, algorithm, swarm_size=4, archive_size=12, iterations=3, **changes)


def cancel_at(check):
    checks = itertools.count()
    return lambda: next(checks) >= check


def tick(monkeypatch, seconds):
    monkeypatch.setattr(solving, "Watch", partial(Watch, clock=itertools.count(0, seconds).__next__))


@pytest.mark.parametrize("algorithm", ["guided-dbb-mopso", "dbb-mopso"])
@pytest.mark.parametrize("name", [pytest.param("curves", marks=pytest.mark.slow), "floor", "regression"])
def test_a_cancel_in_any_phase_leaves_valid_plans_and_true_bounds(name, algorithm, monkeypatch):
    tick(monkeypatch, 0)
    problem, checks = problem_from_document(DOCUMENTS[name]), []
    best = solving.solve(problem, small(), lambda: False).plans
    solving.solve(problem, small(algorithm), lambda: checks.append(None))
    for check in range(0, len(checks), len(checks) // 8 + 1):
        result = solving.solve(problem, small(algorithm), cancel_at(check))
        assert result.metrics.stop_reason == "cancelled"
        assert [violations(problem, plan.works()) for plan in result.plans] == [[]] * len(result.plans)
        for bound in result.metrics.bounds:
            assert bound.bound <= min(plan.residual_pci + bound.weight * plan.cost for plan in best)
        assert (result.metrics.optimality_gap is None) == (not result.metrics.bounds)


def test_a_time_limit_leaves_at_least_what_ranking_gives(monkeypatch):
    tick(monkeypatch, 0.001)
    problem = problem_from_document(TOWN)
    result = solving.solve(problem, small(time_limit_seconds=0.001))
    assert (result.metrics.stop_reason, result.warnings) == ("time_limit", ())
    assert result.plans[0].cost == 0
    assert result.plans[-1].residual_pci <= problem.objectives(result.baselines["benefit_cost"]())[1]


@pytest.mark.parametrize("name", ["curves", "regression"])
def test_baselines_that_were_cut_short_say_so(name, monkeypatch):
    tick(monkeypatch, 0.5)
    problem = problem_from_document(DOCUMENTS[name])
    result = solving.solve(problem, small(time_limit_seconds=0.1))
    assert [warning.code for warning in result.warnings] == ["baselines-cut-short"]
    assert violations(problem, result.baselines["benefit_cost"]()) == []


def test_a_stop_before_any_plan_keeps_the_floor_is_not_called_infeasible(monkeypatch):
    tick(monkeypatch, 1)
    with pytest.raises(NoPlanError, match="reached its time limit") as raised:
        solving.solve(problem_from_document(DOCUMENTS["floor"]), small(time_limit_seconds=0.1))
    assert raised.value.error_type == "no-feasible-plan-found"


@pytest.mark.parametrize("algorithm", ["guided-dbb-mopso", "dbb-mopso"])
def test_progress_rises_and_brings_the_best_archive_so_far(algorithm):
    seen = []
    result = solving.solve(
        problem_from_document(TOWN),
        small(algorithm),
        on_progress=lambda now: seen.append((now.fraction, now.best_so_far())),
    )
    fractions = [fraction for fraction, _ in seen]
    assert fractions == sorted(fractions)
    assert 0 == fractions[0] < 0.9 < fractions[-1] < 1
    assert {partial.metrics.stop_reason for _, partial in seen} == {None}
    assert len(seen[0][1].plans) < len(seen[-1][1].plans) == len(result.plans)
