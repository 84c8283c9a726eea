"""Traces the front: first its two ends, then always the middle of the longest segment."""

from collections import deque
from collections.abc import Iterator
from itertools import islice

import numpy as np

from solver.guided.plans import Plan
from solver.lifecycle.anchor import Anchored, anchored_after
from solver.lifecycle.cheapest import Cheapest, find_cheapest
from solver.lifecycle.closing import close_gap
from solver.lifecycle.finishing import Finisher
from solver.lifecycle.master import FractionalPlan
from solver.lifecycle.network import Network
from solver.lifecycle.relaxed_front import RelaxedFront
from solver.lifecycle.vertex import Vertex
from solver.proof import Proof

_FEW_VERTICES = 5  # Enough for bounds along the front, where its plans cannot come from those vertices


class Sweep:
    def __init__(self, network: Network, cheapest: Cheapest, rng: np.random.Generator) -> None:
        self._network, self._cheapest, self._rng = network, cheapest, rng
        self._front = RelaxedFront(network, cheapest)
        self._rare = False  # Whether valid plans are too rare for a search to find another from afar
        self._plans = [cheapest.plan]

    def proof(self) -> Proof | None:
        master, dearest = self._front.master, self._front.vertices[-1].point[0]
        if not master.bounds:
            return None
        least = min((plan.objectives for plan in self._plans), key=tuple)
        return Proof.from_bounds(master.bounds, least, dearest, master.landmarks.tolist())

    def trace(self, count: int) -> Iterator[tuple[Vertex, FractionalPlan | Plan]]:
        """Adds vertices until there are `count`."""
        return self._front.trace(count)

    def plans(self, count: int) -> Iterator[Plan]:
        for plan in self._along_the_front(count):
            self._plans.append(plan)
            yield plan
        if not self._rare:
            yield from close_gap(self._network, self._front, self._plans, count, self._rng)

    def _along_the_front(self, count: int) -> Iterator[Plan]:
        yield self._cheapest.plan
        free = leg = _Leg(self._network, self._cheapest, self._front, count, self._rng)
        yield from leg.ends()
        self._rare = free.stubborn is not None
        while leg.stubborn is not None:
            valid = leg.front.cheapest.values
            if (anchored := anchored_after(leg.network, valid, leg.stubborn)) is None:
                break
            cheapest = find_cheapest(anchored, self._rng, known_plan=valid)
            leg = _Leg(anchored, cheapest, RelaxedFront(anchored, cheapest), count, self._rng)
            yield cheapest.plan
            yield from leg.ends()
        if leg.stubborn is not None:  # Every year is tight, so the front is little more than one plan
            free.front.vertices[0].plan, leg = leg.front.cheapest, free
        elif leg is not free:
            free.front.vertices[-1].plan = leg.front.vertices[-1].plan
        yield from free.finisher.perfect(free.front.vertices[-1], wary=free.stubborn is not None)
        for vertex, found in islice(leg.trace, None if leg.stubborn is None else _FEW_VERTICES):
            yield from leg.finisher.plans_for(vertex, found)
        if leg.stubborn is None:
            yield from leg.finisher.retry(count)
        if leg is not free:  # An anchored network's prices prove little
            deque(islice(free.trace, _FEW_VERTICES), maxlen=0)


class _Leg:
    """One try at the front, on the whole network or on an anchored one."""

    def __init__(
        self, network: Network, cheapest: Cheapest, front: RelaxedFront, count: int, rng: np.random.Generator
    ) -> None:
        self.network, self.front, self.trace = network, front, front.trace(count)
        self.finisher = Finisher(network, front, rng)
        self.stubborn = cheapest.stubborn  # The rows to blame, if an end of the front could not be rounded

    def ends(self) -> Iterator[Plan]:
        if self.stubborn is not None and isinstance(self.network, Anchored):
            return
        best, found = next(self.trace)
        if self.stubborn is None:
            yield from self.finisher.from_scratch(best, found)
            self.stubborn = None if best.plan else self.finisher.stubborn
