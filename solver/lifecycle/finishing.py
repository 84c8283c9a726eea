"""Gives each station the best valid plan that a fair share of effort can find."""

from collections.abc import Iterator

import numpy as np

from solver.arrays import Ints
from solver.guided.plans import Plan
from solver.lifecycle import integer
from solver.lifecycle.dive import BRISK, CAREFUL
from solver.lifecycle.listing import every_option, is_small
from solver.lifecycle.local.filling import filled
from solver.lifecycle.local.repair import Goal, Repair
from solver.lifecycle.master import Balance
from solver.lifecycle.network import Network
from solver.lifecycle.rounding import round_to_plan, within_budgets
from solver.lifecycle.station import Station
from solver.lifecycle.stations import Stations
from solver.pareto import nondominated
from solver.result import Bound

# Effort is counted in steps of local search.
_STEPS_TO_A_FIRST_BEST = 120
_STEPS_FOR_THE_BEST = {False: 100, True: 400}  # By whether it took a search to find a valid one
_STEPS_TO_MEND = {False: 60, True: 12}  # By whether a neighbour's plan is near enough to start from instead
_STEPS_FROM_A_NEIGHBOUR = 6
_STEPS_TO_MEND_ALL = 900
_STEPS_PER_RETRY = 10
_RETRIES_PER_PLAN = 0.15
_NEAR = 0.05  # Of the front's range of cost
_MOST_FAILURES = 3  # In a row, after which only stations far from any plan are mended

# The share of the stake that a plan may lose to its station with no further search.
_TOLERATED, _TOLERATED_FOR_THE_BEST = 0.002, 0.0002
_EXACT_PCI = 0.02


class Finisher:
    def __init__(self, network: Network, stations: Stations, rng: np.random.Generator) -> None:
        self._network, self._stations, self._rng = network, stations, rng
        self._mending_steps = self._failures = 0
        self._rounded = stations.cheapest  # The last plan rounded, valid or not
        self._repair: Repair | None = None  # The last search

    @property
    def stubborn(self) -> Ints:
        assert self._repair is not None
        return self._repair.premiums.stubborn

    def from_scratch(
        self, station: Station, found: Balance | Plan, steps: int = _STEPS_TO_A_FIRST_BEST
    ) -> Iterator[Plan]:
        """Rounds the station's soft plan, and mends that if need be. It may fail."""
        network, thrifty = self._network, self._stations.cheapest.values
        pace = CAREFUL if station.leeway == np.inf else BRISK
        plan = (
            found
            if isinstance(found, Plan)
            else round_to_plan(network, found, thrifty, station.leeway, self._rng, pace)
        )
        self._rounded = plan
        if network.fits(plan):
            station.plan = plan
            yield plan
        elif steps:
            yield from self._search(station, self._start(station, plan.values), steps, np.inf)

    def plans_for(self, station: Station, found: Balance | Plan) -> Iterator[Plan]:
        network, neighbour, ends = self._network, self._nearest_plan(station), self._stations.all
        near = bool(
            abs(neighbour.objectives[0] - station.point[0]) < _NEAR * (ends[-1].point[0] - ends[0].point[0])
        )
        hopeless = (near and self._failures >= _MOST_FAILURES) or self._mending_steps > _STEPS_TO_MEND_ALL
        self._repair = None
        yield from self.from_scratch(station, found, 0 if hopeless else _STEPS_TO_MEND[near])
        if self._repair is not None:
            self._mending_steps += self._repair.steps
            self._failures = 0 if station.plan else self._failures + near
        if station.plan is None:
            plan = within_budgets(network, self._rounded, neighbour, station.prices)
            start = min((neighbour, plan) if network.fits(plan) else (neighbour,), key=station.miss)
            station.plan = start
            yield start
            yield from self._search(
                station, self._start(station, start.values, valid=True), _STEPS_FROM_A_NEIGHBOUR, -np.inf
            )

    def perfect(self, station: Station, *, wary: bool) -> Iterator[Plan]:
        """The best-condition plan is the one most often funded. `wary` is for when valid plans are rare."""
        network, repair = self._network, self._repair
        options = every_option(network) if is_small(network) else None
        steps = _STEPS_FOR_THE_BEST[(wary or repair is not None) and options is None]
        if wary or repair is None or station.plan is None:
            station.plan = self._nearest_plan(station)
            repair = self._start(station, station.plan.values, valid=wary)
        yield from self._search(station, repair, steps, _TOLERATED_FOR_THE_BEST)
        if options is not None:
            tolerance = _EXACT_PCI * network.problem.total_exposure
            answer = integer.best_plan(network, options, station.prices, station.plan.values, tolerance)
            self._stations.master.bounds.append(Bound(0.0, answer.bound))
            if answer.values is not None and network.fits(plan := network.plan(answer.values)):
                station.plan = min(station.plan, plan, key=station.loss)
        station.plan = filled(network, station.plan, self._rng)
        yield station.plan

    def retry(self, count: int) -> Iterator[Plan]:
        for _ in range(int(_RETRIES_PER_PLAN * count)):
            if (worst := self._worst_rounded()) is None:
                return
            worst.tries += 1
            repair = self._start(worst, self._nearest_plan(worst).values, valid=True)
            yield from self._search(worst, repair, _STEPS_PER_RETRY, _TOLERATED)

    def _start(self, station: Station, values: Ints, *, valid: bool = False) -> Repair:
        costs = station.point[0] - station.leeway, station.point[0] + station.leeway
        goal = Goal(station.prices, self._network.room, costs)
        self._repair = Repair(self._network, values, station.pool, goal, self._rng, wary=valid)
        return self._repair

    def _search(self, station: Station, repair: Repair, steps: int, tolerated: float) -> Iterator[Plan]:
        enough = tolerated * self._stations.stake
        if station.plan is not None and station.miss(station.plan) <= enough:
            return
        for values in repair.plans(steps):
            plan = self._network.plan(values)
            station.plan = min(station.plan or plan, plan, key=station.miss)
            if station.miss(station.plan) <= enough:
                break
            if station.leeway == np.inf:  # So that a run that is stopped has it
                yield plan
        if station.plan is not None:
            yield station.plan

    def _nearest_plan(self, station: Station) -> Plan:
        plans = (other.plan for other in self._stations.all if other.plan is not None)
        return station.plan or min(plans, key=lambda plan: abs(plan.objectives[0] - station.point[0]))

    def _worst_rounded(self) -> Station | None:
        """A dominated plan counts double, as it leaves a hole. Each try lowers a station's claim."""
        rounded = [(station, station.plan) for station in self._stations.all[1:] if station.plan is not None]
        if not rounded or not self._stations.stake:
            return None
        losses = 2 * np.array([station.miss(plan) for station, plan in rounded]) / self._stations.stake
        losses[nondominated(np.array([plan.objectives for _, plan in rounded]))] /= 2
        claims = np.where(losses > _TOLERATED, losses, 0.0) / [3 + station.tries for station, _ in rounded]
        return rounded[claims.argmax()][0] if claims.any() else None
