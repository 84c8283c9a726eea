"""DBB-MOPSO, searching on from the decomposition's plans. docs/algorithm.md lists how it departs from the
paper.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from solver.arrays import Floats, Ints
from solver.guided.front import Front
from solver.guided.plans import Parts, Plan
from solver.knapsack import admit
from solver.pareto import dominates, scaled
from solver.problem import Problem
from solver.run import Candidate
from solver.search.dbb_mopso import bare_bones_velocity
from solver.search.operators import fastest, mutation_chance, one_hot, sigma
from solver.search.space import Effort
from solver.watch import Watch

_MOST_PARTS_MOVED = 24
_PARTS_MUTATED = 3
_LEADERS_IN_SIGHT = 3
_OWN, _BEST, _LEADER = range(3)


class GuidedSwarm:
    def __init__(self, problem: Problem, parts: Parts, rng: np.random.Generator, watch: Watch) -> None:
        self._problem, self._parts, self._rng, self._watch = problem, parts, rng, watch

    def fly(self, front: Front[Plan | Candidate], effort: Effort) -> Iterator[None]:
        """Offers the front every new position, and yields after each iteration."""
        starts = _plans_of(front)
        if not starts:
            return
        positions = [
            starts[k] for k in np.linspace(0, len(starts) - 1, effort.swarm_size).round().astype(int)
        ]
        bests = list(positions)
        for iteration in range(1, effort.iterations + 1):
            mutating = self._rng.random(len(positions)) < mutation_chance(iteration, effort.iterations)
            for particle, leader in enumerate(self._leaders(_plans_of(front) or starts, bests)):
                self._watch.check()
                best = bests[particle]
                positions[particle] = moved = self._move(
                    positions[particle], best, leader, mutating[particle]
                )
                if dominates(moved.objectives, best.objectives):
                    bests[particle] = moved
                if moved is not best:
                    front.offer(moved)
            yield

    def _leaders(self, plans: list[Plan], bests: list[Plan]) -> list[Plan]:
        """For each particle, one of the plans nearest to it in sigma (Eq. 13), on scaled objectives."""
        sigmas = sigma(scaled(np.array([plan.objectives for plan in (*plans, *bests)])))
        nearest = np.searchsorted(sigmas[: len(plans)], sigmas[len(plans) :])
        nearest += self._rng.integers(-_LEADERS_IN_SIGHT, _LEADERS_IN_SIGHT + 1, size=len(bests))
        return [plans[k] for k in np.clip(nearest, 0, len(plans) - 1)]

    def _move(self, position: Plan, best: Plan, leader: Plan, mutating: bool) -> Plan:
        """Eq. 15 and 16 on parts where the three plans differ, each choosing among their three values."""
        rng = self._rng
        parts = np.flatnonzero((best.values != leader.values) | (best.values != position.values))
        parts = rng.choice(parts, min(len(parts), int(rng.integers(_MOST_PARTS_MOVED)) + 1), replace=False)
        held = np.stack([plan.values[parts] for plan in (position, best, leader)])
        places = (held[:, None] == held).argmax(axis=1).astype(np.uint8)  # Equal values share a place
        encoded = one_hot(places, 3)
        velocity = bare_bones_velocity(encoded[:, [_OWN]], encoded[:, [_BEST]], encoded[:, [_LEADER]], rng)
        values = held[fastest(velocity, rng)[0], np.arange(len(parts))]
        if mutating:
            redrawn = np.array(
                sorted({*rng.integers(len(best.values), size=_PARTS_MUTATED)} - {*parts}), dtype=int
            )
            parts, values = np.append(parts, redrawn), np.append(values, self._parts.draw(redrawn, rng))
        changed = values != best.values[parts]
        return self._repaired(best, parts[changed], values[changed].astype(best.values.dtype))

    def _repaired(self, start: Plan, parts: Ints, values: Ints) -> Plan:
        """The start with as many of the changes as the limits allow."""
        problem = self._problem
        needs = _change(self._parts.needs, parts, start.values[parts], values)
        room = self._parts.left(start)
        if (needs.sum(axis=0) > room).any():
            order = np.argsort(needs.sum(axis=1), kind="stable")
            taken = order[admit(needs[order], room)]
            parts, values = parts[taken], values[taken]
        if not len(parts):
            return start
        changed = start.values.copy()
        changed[parts] = values
        spend = start.spend + _change(self._parts.spend, parts, start.values[parts], values).sum(axis=0)
        gain = -_change(self._parts.residual, parts, start.values[parts], values).sum()
        objectives = np.array([spend @ problem.discount, start.objectives[1] - gain])
        if (spend < start.spend / 100).any() or objectives[1] < start.objectives[1] / 100:
            # Too few digits survive the subtraction, so count afresh.
            return replace(self._parts.plan(changed), origin="swarm")
        return Plan(changed, spend, objectives, "swarm")


def _change(measure: Callable[[Ints, Ints], Floats], parts: Ints, before: Ints, after: Ints) -> Floats:
    both = measure(np.concatenate([parts, parts]), np.concatenate([before, after]))
    return both[len(parts) :] - both[: len(parts)]


def _plans_of(front: Front[Plan | Candidate]) -> list[Plan]:
    return [member for member in front.members if isinstance(member, Plan)]
