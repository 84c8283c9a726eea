import numpy as np
import pytest

from solver.search import swarm
from solver.search.dmopso import ClassicVelocity, dmopso
from solver.search.operators import one_hot
from solver.search.space import Effort
from tests.solver.search.rivals import DOCUMENTS_WITH_RULES, Tally, broken_rules, checked_run

FIRST, SECOND = slice(0, 1), slice(1, 2)


def everywhere(value):
    return one_hot(np.full((1, 20_000), value), 4)


def test_each_guide_pulls_by_up_to_two_towards_its_value_and_away_from_the_current_one():
    velocity = ClassicVelocity(np.random.default_rng(0))(everywhere(0), everywhere(1), everywhere(2), FIRST)

    assert velocity.min(axis=(1, 2)) == pytest.approx([-4, 0, 0, 0], abs=0.1)
    assert velocity.max(axis=(1, 2)) == pytest.approx([0, 2, 2, 0], abs=0.1)
    assert velocity.mean(axis=(1, 2)) == pytest.approx([-2, 1, 1, 0], abs=0.03)


def test_a_particle_at_both_guides_keeps_its_velocity():
    rule = ClassicVelocity(np.random.default_rng(0))
    before = rule(everywhere(0), everywhere(1), everywhere(2), FIRST).copy()

    assert np.array_equal(rule(everywhere(3), everywhere(3), everywhere(3), FIRST), before)


def test_velocity_builds_up_to_six_and_no_further():
    rule = ClassicVelocity(np.random.default_rng(0))
    for _ in range(20):
        velocity = rule(everywhere(0), everywhere(1), everywhere(1), FIRST)

    assert [np.unique(row).tolist() for row in velocity] == [[-6], [6], [0], [0]]


def test_each_batch_of_particles_has_its_own_velocity():
    rule = ClassicVelocity(np.random.default_rng(0))
    rule(everywhere(0), everywhere(1), everywhere(2), FIRST)

    assert not rule(everywhere(3), everywhere(3), everywhere(3), SECOND).any()


def test_the_seed_alone_decides_the_result():
    first, again, other = (checked_run(dmopso, Tally(), Effort(10, 10, 8), seed) for seed in (1, 1, 2))

    assert np.array_equal(first.positions, again.positions)
    assert not np.array_equal(first.positions, other.positions)


def test_the_swarm_improves_on_its_start():
    start, end = (checked_run(dmopso, Tally(), Effort(20, 20, iterations)) for iterations in (0, 40))

    assert end.objectives.sum(axis=1).mean() < start.objectives.sum(axis=1).mean()


def test_a_swarm_may_move_in_uneven_batches(monkeypatch):
    monkeypatch.setattr(swarm, "BATCH_ELEMENTS", 3 * 20 * 3)
    problem = Tally(dimensions=20, values=3)

    checked_run(dmopso, problem, Effort(7, 5, 2))

    assert list(map(len, problem.asked)) == [3, 3, 1] * 3


@pytest.mark.parametrize("swarm_size", [1, 2, 9])
@pytest.mark.parametrize(("dimensions", "values"), [(1, 1), (5, 1), (1, 2), (2, 256)])
def test_tiny_spaces_and_swarms_run_to_the_end(dimensions, values, swarm_size):
    checked_run(dmopso, Tally(dimensions, values), Effort(swarm_size, 2, 4))


@pytest.mark.parametrize("document", DOCUMENTS_WITH_RULES)
def test_plans_keep_to_budgets_floor_and_commitments(document):
    assert broken_rules(document(), "dmopso") == []
