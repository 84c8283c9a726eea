"""On tiny problems, every claim of the solver is held against all the plans that there are."""

import os
import random

import numpy as np
import pytest

from solver.document import problem_from_document
from solver.errors import NoPlanError
from solver.evaluation import violations
from solver.lifecycle import enumeration
from solver.settings import SolverSettings
from solver.solve import solve
from solver.yearly import exact
from tests.solver.tiny import brute_force, tiny_problem

SEEDS = range(int(os.environ.get("PROPERTY_SEEDS", "60")))
MODELS = ["curves", "regression"]

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def as_if_large(monkeypatch):
    """Takes the path of large networks, which tiny ones would otherwise never reach."""
    monkeypatch.setattr(enumeration, "MOST_SECTIONS", 0)
    monkeypatch.setattr(exact, "MOST_SECTION_YEARS", 0)


def outcomes(model, algorithm="guided-dbb-mopso", archive_size=12):
    """Each seed's solution space and result or error, once everything that always holds is checked."""
    for seed in SEEDS:
        document = tiny_problem(seed, model)
        problem, space = problem_from_document(document), brute_force(document)
        settings = SolverSettings(seed, algorithm, swarm_size=6, archive_size=archive_size, iterations=2)
        try:
            result = solve(problem, settings)
        except NoPlanError as error:
            result = error
        if isinstance(result, NoPlanError):
            assert result.error_type != "infeasible" or not len(space.points), seed
            assert result.short_years, seed
        else:
            check_result(problem, space, result, seed)
        yield seed, space, result


def check_result(problem, space, result, seed):
    front = np.array([(plan.cost, plan.residual_pci) for plan in result.plans])
    assert result.metrics.dropped_plans == 0, seed
    assert (np.diff(front[:, 0]) > 0).all(), seed
    assert (np.diff(front[:, 1]) < 0).all(), seed
    for plan, point in zip(result.plans, front, strict=True):
        assert problem.objectives(plan.works()) == pytest.approx(point, rel=1e-11, abs=1e-7), seed
        assert np.isclose(space.points, point, rtol=1e-10).all(axis=1).any(), seed
    for works in (
        *(plan.works for plan in result.plans),
        result.baselines["worst_first"],
        result.baselines["benefit_cost"],
    ):
        assert space.holds(works()), seed
        assert (problem.yearly_spend(works()) <= problem.spending_limit).all(), seed
    assert result.metrics.bounds[0].weight == 0, seed
    for bound in result.metrics.bounds:
        assert bound.bound <= (space.points @ (bound.weight, 1)).min(), seed


@pytest.mark.parametrize("model", MODELS)
def test_tiny_problems_are_solved_exactly(model):
    for seed, space, result in outcomes(model, archive_size=1000):
        if not len(space.points):
            assert result.error_type == "infeasible", seed
            continue
        front = np.array([(plan.cost, plan.residual_pci) for plan in result.plans])
        cheapest_as_good = front[
            np.searchsorted(front[:, 0], space.points[:, 0] * (1 + 1e-10), side="right") - 1
        ]
        assert (cheapest_as_good <= space.points * (1 + 1e-10) + 1e-7).all(), seed
        assert result.metrics.optimality_gap == 0, seed


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.usefixtures("as_if_large")
def test_the_method_for_large_networks_keeps_every_rule_and_claims_nothing_untrue(model):
    solvable = [(space, result) for _, space, result in outcomes(model) if len(space.points)]
    solved = [(space, result) for space, result in solvable if not isinstance(result, NoPlanError)]
    assert len(solved) >= 0.97 * len(solvable) > len(SEEDS) / 3
    best_found = [
        result.plans[-1].residual_pci <= space.points[:, 1].min() * (1 + 1e-9) for space, result in solved
    ]
    assert np.mean(best_found) > 0.85


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.usefixtures("as_if_large")
def test_the_published_swarm_returns_only_valid_plans(model):
    results = [result for _, _, result in outcomes(model, "dbb-mopso") if not isinstance(result, NoPlanError)]
    assert {plan.origin for result in results for plan in result.plans} == {"swarm"}


@pytest.mark.parametrize("model", MODELS)
def test_a_plan_has_violations_exactly_when_it_is_not_valid(model):
    verdicts = set()
    for seed in SEEDS:
        document, rng = tiny_problem(seed, model), random.Random(seed)
        problem, space = problem_from_document(document), brute_force(document)
        for _ in range(4):
            works = np.array([rng.choice(list(valid)) for valid in space.strategies], dtype=np.uint8)
            works[rng.randrange(len(works)), rng.randrange(problem.years)] = rng.randrange(3)
            valid = space.holds(works) and bool((problem.yearly_spend(works) <= problem.spending_limit).all())
            assert (violations(problem, works) == []) == valid, seed
            verdicts.add(valid)
    assert verdicts == {True, False}
