"""Traces the front: first its two ends, then always the middle of the longest stretch."""

from collections.abc import Iterator

import numpy as np

from solver.guided.plans import Plan
from solver.lifecycle.anchor import anchored_after
from solver.lifecycle.cheapest import Cheapest, find_cheapest
from solver.lifecycle.finishing import Finisher
from solver.lifecycle.master import Balance
from solver.lifecycle.network import Network
from solver.lifecycle.stations import Station, Stations
from solver.proof import Proof

_STATIONS_FOR_BOUNDS = 6  # Where the plans come from an anchored network, whose prices prove little


class Sweep:
    def __init__(self, network: Network, cheapest: Cheapest, rng: np.random.Generator) -> None:
        self._network, self._cheapest, self._rng = network, cheapest, rng
        self._stations = Stations(network, cheapest)
        self._least = cheapest.plan.objectives

    def proof(self) -> Proof | None:
        bounds, dearest = self._stations.master.bounds, self._stations.all[-1].point[0]
        return Proof.from_bounds(bounds, self._least, dearest) if bounds else None

    def trace(self, count: int) -> Iterator[tuple[Station, Balance | Plan]]:
        """Adds stations until there are `count`."""
        return self._stations.trace(count)

    def plans(self, count: int) -> Iterator[Plan]:
        for plan in self._plans(count):
            self._least = min(self._least, plan.objectives, key=tuple)
            yield plan

    def _plans(self, count: int) -> Iterator[Plan]:
        network, cheapest, stations = self._network, self._cheapest, self._stations
        yield cheapest.plan
        trace, finisher = stations.trace(count), Finisher(network, stations, self._rng)
        best, found = next(trace)
        stubborn = cheapest.stubborn
        if stubborn is None:
            yield from finisher.from_scratch(best, found)
            stubborn = None if best.plan else finisher.stubborn
        free = trace
        while stubborn is not None and (anchored := anchored_after(network, cheapest.plan.values, stubborn)):
            network, cheapest = anchored, find_cheapest(anchored, self._rng, known_plan=cheapest.plan.values)
            yield cheapest.plan
            if (stubborn := cheapest.stubborn) is None:
                stations = Stations(network, cheapest)
                trace, finisher = stations.trace(count), Finisher(network, stations, self._rng)
                best, found = next(trace)
                yield from finisher.from_scratch(best, found)
                stubborn = None if best.plan else finisher.stubborn
        yield from finisher.perfect(best, self._stations)
        for station, found in trace:
            yield from finisher.plans_for(station, found)
        yield from finisher.retry(count)
        if trace is not free:
            for _ in zip(range(_STATIONS_FOR_BOUNDS), free, strict=False):
                pass
