"""Traces the front: first its two ends, then always the middle of the longest segment."""

from collections import deque
from collections.abc import Callable, Iterator
from itertools import islice

import numpy as np

from solver.arrays import Ints, Works
from solver.guided.plans import Plan
from solver.lifecycle.cheapest import Cheapest, find_cheapest
from solver.lifecycle.closing import close_gap
from solver.lifecycle.finishing import Finisher
from solver.lifecycle.fixing import dear_years, years_to_fix
from solver.lifecycle.listing import is_small
from solver.lifecycle.local.filling import filled
from solver.lifecycle.master import FractionalPlan
from solver.lifecycle.network import Network
from solver.lifecycle.relaxed_front import RelaxedFront
from solver.lifecycle.vertex import Vertex
from solver.lifecycle.warm_start import WarmStart
from solver.proof import Proof

_FEW_VERTICES = 3  # Enough for bounds along the front, where its plans cannot come from those vertices
_THINNER = 3  # Plans that differ only in their later years are of less interest, so there are fewer
_STEEP = 40.0  # As `Sweep.slope`
_FAR_OFF = 0.25  # Points of PCI from the fractional plan


class Sweep:
    def __init__(
        self,
        network: Network,
        cheapest: Cheapest,
        rng: np.random.Generator,
        near_least: Callable[[], Iterator[Works]] | None = None,
        warm: WarmStart | None = None,
    ) -> None:
        """`near_least` gives the plans of best condition, should the budget prove to be tight."""
        self._network, self._cheapest, self._rng, self._near_least = network, cheapest, rng, near_least
        self._front = RelaxedFront(network, cheapest, warm)
        self._plans, self._warm = [cheapest.plan], warm
        self._rare = False  # Whether valid plans are too rare for a search to find another from afar
        self.is_tight = False

    @property
    def best(self) -> Plan:
        return min(self._plans, key=lambda plan: plan.objectives[1])

    @property
    def slope(self) -> float:
        """The points of PCI that twice the budget would add to the best plan, at the present rate."""
        network, prices = self._network, self._front.vertices[-1].prices
        worth = prices[network.rows.limits] * network.rows.of_money
        return float(worth @ network.room / network.problem.total_exposure)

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
        if not (self._rare or self.is_tight):
            yield from close_gap(self._network, self._front, self._plans, count, self._rng)

    def _along_the_front(self, count: int) -> Iterator[Plan]:
        yield from filter(None, (self._cheapest.plan, self._cheapest.known))
        trace, finisher = self._front.trace(count), Finisher(self._network, self._front, self._rng)
        best, found = next(trace)
        # The rows to blame, while an end of the front cannot be rounded.
        if (stubborn := self._cheapest.stubborn) is None:
            yield from finisher.from_scratch(best, found)
            stubborn = None if best.plan else finisher.stubborn
        if stubborn is None:
            yield from finisher.perfect(best, wary=False)
        if self._near_least is not None and self._is_left_to_luck(best):
            for works in self._near_least():
                self.is_tight = True
                yield self._network.plan(self._network.values_of(works))
        if self.is_tight and self._cheapest.stubborn is None:
            stubborn = None  # Both ends have a plan after all
        if stubborn is not None:
            self._rare = True
            stubborn = stubborn if self._warm is None else dear_years(self._network.rows, self._warm.prices)
            yield from self._with_first_years_fixed(stubborn, count)
            self._front.vertices[0].plan = min(self._plans, key=lambda plan: plan.objectives[0])
        best.plan = self.best
        if self.is_tight:
            yield filled(self._network, best.plan, self._rng)
        elif self._rare:
            yield from finisher.perfect(best, wary=True)
        if self._rare:  # These only add bounds
            deque(islice(trace, _FEW_VERTICES), maxlen=0)
            return
        for vertex, found in trace:
            yield from finisher.plans_for(vertex, found)
        yield from finisher.retry(count)

    def _is_left_to_luck(self, best: Vertex) -> bool:
        """Whether the budget is so tight that the usual search finds no best plan, or one that is far off."""
        network = self._network
        if best.plan is None or is_small(network):
            return not is_small(network)
        return self.slope > _STEEP and best.loss(best.plan) > _FAR_OFF * network.problem.total_exposure

    def _with_first_years_fixed(self, stubborn: Ints | None, count: int) -> Iterator[Plan]:
        """The front of the years after those whose rows are `stubborn`, if any are left."""
        valid, years = self.best.values, 0
        while stubborn is not None:
            years = max(years + 1, years_to_fix(self._network.rows, stubborn))
            if years >= self._network.problem.years:
                return
            network = self._network.with_fixed_years(valid, years)
            cheapest = find_cheapest(network, self._rng, known_plan=valid)
            yield cheapest.plan
            if (stubborn := cheapest.stubborn) is None:
                front = RelaxedFront(network, cheapest)
                trace, finisher = front.trace(count // _THINNER), Finisher(network, front, self._rng)
                best, found = next(trace)
                yield from finisher.from_scratch(best, found)
                stubborn = None if best.plan else finisher.stubborn
        yield from finisher.perfect(best, wary=False)
        for vertex, found in trace:
            yield from finisher.plans_for(vertex, found)
