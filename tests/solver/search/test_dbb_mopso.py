"""The published operators, against the paper's equations written out plainly."""

import math

import numpy as np
import pytest

from solver.search import swarm
from solver.search.dbb_mopso import bare_bones_velocity, dbb_mopso
from solver.search.operators import fastest, mutation_chance, one_hot, sigma_leader
from solver.search.space import Effort

DRAWS = 40_000


def repeated(value):
    return one_hot(np.full((1, DRAWS), value, dtype=np.uint8), 4)


@pytest.mark.parametrize(
    ("position", "best", "leader"), [(0, 0, 0), (0, 1, 1), (0, 0, 1), (1, 0, 1), (0, 1, 2)]
)
def test_a_move_has_the_distribution_of_equations_15_and_16(position, best, leader):
    rng = np.random.default_rng(0)
    x, p, g = (repeated(value).astype(float) for value in (position, best, leader))
    velocity = np.where(rng.random(x.shape) < 0.5, rng.normal((p + g) / 2, abs(p - g)), g) - x
    expected = (velocity + 1e-12 * rng.random(x.shape)).argmax(axis=0)
    moved = fastest(bare_bones_velocity(repeated(position), repeated(best), repeated(leader), rng), rng)
    shares = [np.bincount(values[0], minlength=4) / DRAWS for values in (moved, expected)]
    assert shares[0] == pytest.approx(shares[1], abs=0.012)


def test_the_leader_has_the_least_sum_of_squared_differences_in_sigma():
    rng = np.random.default_rng(1)
    for archive, particles in rng.random((20, 2, 9, 2)):
        own, theirs = ((f[:, 0] ** 2 - f[:, 1] ** 2) / (f**2).sum(axis=1) for f in (archive, particles))
        assert sigma_leader(archive, particles) == ((own[:, None] - theirs) ** 2).sum(axis=1).argmin()


def test_mutation_fades_over_the_run():
    assert [mutation_chance(iteration, 80) for iteration in (0, 10, 80)] == [1, math.exp(-1), math.exp(-8)]


class TwoWells:
    """Not a pavement: the front is x = y, from 2 to 7."""

    dimensions, values = 2, 10

    def assess(self, positions, rng):
        return positions, np.column_stack([((positions - well) ** 2).sum(axis=1) for well in (2.0, 7.0)])


@pytest.mark.parametrize("batch_elements", [swarm.BATCH_ELEMENTS, 140])
def test_the_swarm_solves_any_discrete_problem(batch_elements, monkeypatch):
    monkeypatch.setattr(swarm, "BATCH_ELEMENTS", batch_elements)
    *_, last = dbb_mopso(TwoWells(), Effort(30, 50, 60), np.random.default_rng(2))
    assert {(x, x) for x in range(2, 8)} <= {tuple(position) for position in last.archive.positions}
    assert last.evaluations == 30 * 61


def test_the_archive_keeps_to_its_capacity():
    generations = dbb_mopso(TwoWells(), Effort(30, 4, 10), np.random.default_rng(2))
    assert max(len(generation.archive.positions) for generation in generations) == 4
