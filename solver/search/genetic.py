"""The paper's two genetic rivals, from pymoo. They keep the same external archive as the swarms."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.core.crossover import Crossover
from pymoo.core.mutation import Mutation
from pymoo.core.population import Population
from pymoo.core.problem import Problem
from pymoo.core.termination import NoTermination
from pymoo.operators.crossover.ux import UniformCrossover
from pymoo.operators.survival.rank_and_crowding import RankAndCrowding
from pymoo.operators.survival.rank_and_crowding.metrics import CrowdingDiversity

from solver.arrays import Floats, Ints
from solver.search.archive import Archive
from solver.search.space import DiscreteProblem, Effort, Generation, random_positions

# Children are bred and assessed in batches of at most this size, which bounds memory and the wait for a stop.
BATCH_GENES = 1 << 21
BATCH_CHILDREN = 1000

_MATINGS = 5  # Tries at a batch of children that are all new


@dataclass(frozen=True)
class Variation:
    crossover: Crossover
    mutation: Mutation


def unordered_variation() -> Variation:
    """Treatments have no order, so nothing lies between two of them, as pymoo's default operators assume."""
    return Variation(UniformCrossover(prob=1.0), _RandomReset())


def nsga2(
    problem: DiscreteProblem, effort: Effort, rng: np.random.Generator, variation: Variation | None = None
) -> Iterator[Generation]:
    """NSGA-II (Deb, Pratap, Agarwal and Meyarivan, 2002)."""
    return _evolve(problem, effort, rng, variation or unordered_variation(), RankAndCrowding())


def ga(
    problem: DiscreteProblem, effort: Effort, rng: np.random.Generator, variation: Variation | None = None
) -> Iterator[Generation]:
    """An elitist Pareto-ranking GA with no niching: NSGA-II, with chance in place of crowding distance."""
    survival = RankAndCrowding(crowding_func=_NoCrowding())
    return _evolve(problem, effort, rng, variation or unordered_variation(), survival)


def _evolve(
    problem: DiscreteProblem,
    effort: Effort,
    rng: np.random.Generator,
    variation: Variation,
    survival: RankAndCrowding,
) -> Iterator[Generation]:
    size = effort.swarm_size
    # pymoo finds duplicates by all pairwise distances, which is too slow for a network. `_take_new` hashes.
    algorithm = NSGA2(size, survival=survival, eliminate_duplicates=False, **vars(variation))
    space = Problem(n_var=problem.dimensions, n_obj=2, xl=0, xu=problem.values - 1, vtype=int)
    algorithm.setup(space, termination=NoTermination(), seed=rng)
    step = min(max(2, BATCH_GENES // problem.dimensions), BATCH_CHILDREN)
    archive = Archive(effort.archive_size)

    for iteration in range(effort.iterations + 1):
        living = {_fingerprint(parent.X) for parent in algorithm.pop} if iteration else set()
        newcomers = Population.empty()
        for first in range(0, size, step):
            children = _breed(algorithm, problem, min(step, size - first), living.copy(), rng)
            repaired, objectives = problem.assess(children, rng)
            archive = archive.including(repaired, objectives)
            repaired = repaired.astype(children.dtype, copy=False)
            new = _take_new(repaired, living)  # Repair can turn different children into the same plan
            newcomers = Population.merge(newcomers, Population.new(X=repaired[new], F=objectives[new]))
        if len(newcomers):
            algorithm.tell(infills=newcomers)
        yield Generation(archive, size * (iteration + 1))


def _breed(
    algorithm: NSGA2, problem: DiscreteProblem, count: int, known: set[int], rng: np.random.Generator
) -> Ints:
    """Always `count` children. Any that mating cannot give, at the start or in a tiny space, are random."""
    children, bred = random_positions(problem, count, rng), 0
    for _ in range(_MATINGS if algorithm.is_initialized and problem.values > 1 else 0):
        offspring = algorithm.mating.do(
            algorithm.problem, algorithm.pop, count - bred, algorithm=algorithm, random_state=rng
        )
        brood = offspring.get("X").astype(children.dtype, copy=False)
        new = _take_new(brood, known)
        children[bred : bred + len(new)] = brood[new]
        bred += len(new)
        if bred == count:
            break
    return children


def _take_new(positions: Ints, known: set[int]) -> list[int]:
    """The rows not known before, each once. They are added to `known`."""
    new = []
    for row, fingerprint in enumerate(map(_fingerprint, positions)):
        if fingerprint not in known:
            known.add(fingerprint)
            new.append(row)
    return new


def _fingerprint(position: Ints) -> int:
    return hash(position.tobytes())


class _RandomReset(Mutation):  # type: ignore[misc]
    """Gives about one gene in each child another value. pymoo's own needs a Python object for every gene."""

    def _do(self, problem: Problem, genes: Ints, *, random_state: np.random.Generator, **_: Any) -> Ints:
        values, mutated = int(problem.xu[0]) + 1, genes.copy()
        count = random_state.binomial(genes.size, self.get_prob_var(problem))
        places = random_state.choice(genes.size, count, replace=False)
        mutated.put(places, (genes.take(places) + random_state.integers(1, values, count)) % values)
        return mutated


class _NoCrowding(CrowdingDiversity):  # type: ignore[misc]
    def _do(self, front: Floats, n_remove: int) -> Floats:
        return np.zeros(len(front))
