"""Column generation on a linear programme, which HiGHS solves, with cuts added as further rows."""

from typing import Any

import numpy as np

from solver.arrays import Floats, Ints
from solver.lifecycle.cuts.separation import cuts_for
from solver.lifecycle.highs import new_highs, run_highs
from solver.lifecycle.network import Network

_MOST_ROUNDS = 20
_PATIENCE = 2  # Rounds that gain nothing
_TOO_LARGE = 2.0  # Any share of a budget above 1 bars a work as well as any other
_SLACK = 0.02  # A cut with this much room is dropped
_DOUBT = 1e-9


class CutProgramme:
    """Its rows are one for each section, then the network's limits, and then the cuts.

    A cut prices each work of each section on its own, so every section is priced alone. The bound comes from
    that pricing, and so does not rest on HiGHS's tolerances.
    """

    def __init__(self, network: Network, stake: float) -> None:
        self._network, self._stake, self._highs = network, stake, new_highs(network.watch, presolve="off")
        self._sections = np.arange(len(network.size))
        self._unit = np.abs(network.room) + network.size.mean() * network.problem.unit_costs.max()
        money = np.flatnonzero(network.rows.of_money)
        spend = network.work_adds(self._sections, money).sum(axis=3)
        room = network.room[money, None, None]
        self._shares = np.minimum(spend, _TOO_LARGE * room) / np.where(room > 0, room, 1.0)
        self._keys = np.empty(0, dtype=np.int64)
        self._cuts, self._years, self._limits = np.empty((0, *spend.shape[1:])), np.empty(0, int), np.empty(0)
        ones = np.ones(len(self._sections))
        upper = np.append(ones, network.room / self._unit)
        lower = np.append(ones, np.full(len(self._unit), -np.inf))
        self._highs.addRows(len(upper), lower, upper, *_sparse(np.empty((len(upper), 0))))
        self._first_cut = len(upper)

    def bound(self, weight: float, keys: Ints, tolerance: float) -> float:
        """On `residual_pci + weight × cost`. `keys` must hold a valid plan; good strategies save rounds."""
        network, highs, bests = self._network, self._highs, [-np.inf]
        highs.changeColsCost(
            len(self._keys), np.arange(len(self._keys), dtype=np.int32), self._values(self._keys, weight)
        )
        for _ in range(_MOST_ROUNDS):
            network.watch.check()
            self._add_columns(np.setdiff1d(keys, self._keys), weight)
            if run_highs(highs, network.watch) != "kOptimal":
                break
            solution = highs.getSolution()
            duals = np.maximum(-np.array(solution.row_dual), 0.0) * self._stake
            bound, keys = self._price(weight, duals)
            bests.append(max(bests[-1], bound))
            # The programme's own value is what more columns could raise the bound to.
            value = highs.getObjectiveValue() * self._stake + weight * network.committed_cost
            if len(bests) > _PATIENCE and value - bests[-1 - _PATIENCE] < tolerance:
                break
            self._renew_cuts(solution, duals[self._first_cut :])
        return bests[-1]

    def _price(self, weight: float, duals: Floats) -> tuple[float, Ints]:
        network, of_cuts = self._network, duals[self._first_cut :]
        prices = network.rows.vector(duals[len(self._sections) : self._first_cut] / self._unit, weight)
        surcharge = np.zeros(self._shares.shape)
        np.add.at(surcharge, self._years[of_cuts > 0], (self._cuts * of_cuts[:, None, None])[of_cuts > 0])
        least, keys = network.least_alone(self._sections, prices, surcharge)
        total = least + weight * network.committed_cost
        doubt = _DOUBT * float(of_cuts @ (np.abs(self._limits) + 1))
        return network.beyond_room(total, prices, _DOUBT) - float(of_cuts @ self._limits) - doubt, keys

    def _renew_cuts(self, solution: Any, duals: Floats) -> None:
        idle = np.flatnonzero(
            (duals == 0) & (np.array(solution.row_value)[self._first_cut :] < self._limits - _SLACK)
        )
        self._highs.deleteRows(len(idle), (idle + self._first_cut).astype(np.int32))
        kept = [np.delete(part, idle, axis=0) for part in (self._cuts, self._years, self._limits)]
        taken, amounts = np.zeros(self._shares.shape), np.array(solution.col_value)
        keys, amounts = self._keys[amounts > 0], amounts[amounts > 0]
        np.add.at(taken, (np.arange(len(taken)), self._works(keys), (keys >> 32)[:, None]), amounts[:, None])
        found = [
            (factors.reshape(shares.shape), year, limit)
            for year, shares in enumerate(self._shares)
            for factors, limit in cuts_for(shares.reshape(-1), (taken[year] * (shares > 0)).reshape(-1))
        ]
        if found:
            cuts, years, limits = map(np.array, zip(*found, strict=True))
            factors = _sparse(self._factors(cuts, years, self._keys))
            self._highs.addRows(len(limits), np.full(len(limits), -np.inf), limits, *factors)
            kept = list(map(np.concatenate, zip(kept, (cuts, years, limits), strict=True)))
        self._cuts, self._years, self._limits = kept

    def _add_columns(self, keys: Ints, weight: float) -> None:
        needs = self._network.needs(keys >> 32, keys & 0xFFFFFFFF) / self._unit
        columns = np.hstack(
            [(keys >> 32)[:, None] == self._sections, needs, self._factors(self._cuts, self._years, keys).T]
        )
        bounds = np.zeros(len(keys)), np.full(len(keys), np.inf)
        self._highs.addCols(len(keys), self._values(keys, weight), *bounds, *_sparse(columns))
        self._keys = np.append(self._keys, keys)

    def _values(self, keys: Ints, weight: float) -> Floats:
        network, options = self._network, (keys >> 32, keys & 0xFFFFFFFF)
        cost = network.spend(*options) @ network.problem.discount
        return np.asarray((network.residual(*options) + weight * cost) / self._stake)

    def _works(self, keys: Ints) -> Ints:
        strategies = self._network.strategies
        return np.asarray(strategies.schedules[strategies.schedule[keys & 0xFFFFFFFF]])

    def _factors(self, cuts: Floats, years: Ints, keys: Ints) -> Floats:
        """(cuts, keys)."""
        return np.asarray(cuts[np.arange(len(cuts))[:, None], self._works(keys).T[years], keys >> 32])


def _sparse(table: Floats) -> tuple[int, Ints, Ints, Floats]:
    line, place = np.nonzero(table)
    starts = np.searchsorted(line, np.arange(len(table)))
    return len(line), starts.astype(np.int32), place.astype(np.int32), table[line, place]
