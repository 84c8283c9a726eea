"""Traces the front, and gives each station the best valid plan that a fair share of effort can find."""

from collections.abc import Iterator

import numpy as np

from solver.arrays import Ints
from solver.guided.plans import Plan
from solver.lifecycle import integer
from solver.lifecycle.cheapest import Cheapest
from solver.lifecycle.listing import every_option
from solver.lifecycle.master import Balance
from solver.lifecycle.network import Network
from solver.lifecycle.repair import Goal, Repair
from solver.lifecycle.rounding import round_to_plan, within_budgets
from solver.lifecycle.stations import Station, Stations
from solver.pareto import nondominated
from solver.proof import Proof
from solver.result import Bound

# Effort is counted in steps of local search.
_STEPS_TO_MEND = 40
_STEPS_TO_MEND_ALL = 1200
_STEPS_PER_TRY = 10
_STEPS_FOR_THE_BEST = (60, 400)  # Without and with a floor, targets or quotas
_STEPS_PER_PLAN = 1.5
_TOLERATED = 0.002  # The share of the stake that a plan may lose to its station with no further search
_TOLERATED_FOR_THE_BEST = 0.0005
_EXACT_PCI = 0.02


class Sweep:
    def __init__(self, network: Network, cheapest: Cheapest, rng: np.random.Generator) -> None:
        self._network, self._cheapest, self._rng = network, cheapest.plan, rng
        self._stations = Stations(network, cheapest)
        self._mending_steps = 0

    def proof(self) -> Proof | None:
        bounds, dearest = self._stations.master.bounds, self._stations.all[-1].point[0]
        return Proof.from_bounds(bounds, self._cheapest.objectives, dearest) if bounds else None

    def trace(self, count: int) -> Iterator[tuple[Station, Balance | Plan]]:
        """Adds stations until there are `count`."""
        return self._stations.trace(count)

    def plans(self, count: int) -> Iterator[Plan]:
        yield self._cheapest
        for station, found in self.trace(count):
            if isinstance(found, Plan):
                yield found
                continue
            yield from self._round(station, found)
            if len(self._stations.all) == 2:
                yield from self._perfect(station)
        for _ in range(int(_STEPS_PER_PLAN * count / _STEPS_PER_TRY)):
            if (worst := self._worst_rounded()) is None:
                return
            worst.tries += 1
            yield from self._search(worst, self._nearest_plan(worst).values, _STEPS_PER_TRY, _TOLERATED)

    def _round(self, station: Station, balance: Balance) -> Iterator[Plan]:
        network = self._network
        plan = round_to_plan(network, balance, self._cheapest.values, station.leeway, self._rng)
        if network.fits(plan):
            station.plan = plan
            yield plan
            return
        if self._mending_steps < _STEPS_TO_MEND_ALL:
            yield from self._search(station, plan.values, _STEPS_TO_MEND, np.inf)
        if station.plan is None:
            nearest = self._nearest_plan(station)
            plan = within_budgets(network, plan, nearest, balance.prices)
            station.plan = plan if network.fits(plan) else nearest
            yield station.plan

    def _perfect(self, station: Station) -> Iterator[Plan]:
        """The best-condition plan is the one most often funded."""
        network, problem = self._network, self._network.problem
        options = every_option(network)
        steps = _STEPS_FOR_THE_BEST[
            options is None and (problem.min_pci is not None or bool(problem.requirements))
        ]
        yield from self._search(station, self._nearest_plan(station).values, steps, _TOLERATED_FOR_THE_BEST)
        if options is not None:
            tolerance = _EXACT_PCI * problem.total_exposure
            known = self._nearest_plan(station).values
            answer = integer.best_plan(network, options, station.prices, known, tolerance)
            self._stations.master.bounds.append(Bound(station.weight, answer.bound))
            if answer.values is not None and network.fits(plan := network.plan(answer.values)):
                station.plan = plan
                yield plan

    def _search(self, station: Station, start: Ints, steps: int, tolerated: float) -> Iterator[Plan]:
        network, enough = self._network, tolerated * self._stations.stake
        if station.plan is not None and station.loss(station.plan) <= enough:
            return
        costs = station.point[0] - station.leeway, station.point[0] + station.leeway
        repair = Repair(network, start, station.pool, Goal(station.prices, network.room, costs), self._rng)
        for values in repair.plans(steps):
            yield (plan := network.plan(values))
            if station.plan is None or station.loss(plan) < station.loss(station.plan):
                station.plan = plan
            if station.loss(station.plan) <= enough:
                break
        self._mending_steps += repair.steps * (tolerated == np.inf)

    def _nearest_plan(self, station: Station) -> Plan:
        plans = (other.plan for other in self._stations.all if other.plan is not None)
        return station.plan or min(plans, key=lambda plan: abs(plan.objectives[0] - station.point[0]))

    def _worst_rounded(self) -> Station | None:
        """A dominated plan counts double, as it leaves a hole in the front. Each try lowers a station's claim."""
        rounded = [(station, station.plan) for station in self._stations.all[1:] if station.plan is not None]
        if not rounded:
            return None
        losses = 2 * np.array([station.loss(plan) for station, plan in rounded]) / self._stations.stake
        losses[nondominated(np.array([plan.objectives for _, plan in rounded]))] /= 2
        claims = np.where(losses > _TOLERATED, losses, 0.0) / [3 + station.tries for station, _ in rounded]
        return rounded[claims.argmax()][0] if claims.any() else None
