"""Choosing one strategy for each section as an integer programme, which HiGHS solves."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Flags, Floats, Ints
from solver.lifecycle.highs import new_highs, run_highs
from solver.lifecycle.network import Network
from solver.lifecycle.pool import Options, keys_of, least

# No limit on nodes bounds the work at the root, which grows much faster than the programme does.
_MOST_COLUMNS, _MOST_COLUMNS_TO_IMPROVE, _MOST_ENTRIES = 5000, 1500, 50_000
# Nodes × the square root of the columns: about the same time for a narrow programme and a wide one. A limit
# on time itself would make results differ from run to run.
_EFFORT = 30_000
_HOPELESS = 2  # Where this many times as many options could matter, HiGHS would prove next to nothing
_FEASIBILITY = 1e-9
_DOUBT = 1e-7  # The share of its sums that a bound gives up, for HiGHS's own tolerances


@dataclass(frozen=True, eq=False)
class Answer:
    values: Ints | None  # The best plan found. It may break a limit by HiGHS's tolerance
    bound: float  # No plan from the options is better; infinite if there is none at all


def best_plan(
    network: Network, options: Options, prices: Floats, known: Ints, tolerance: float, effort: float = 1.0
) -> Answer:
    """The least `residual_pci + weight × cost`, at the weight in `prices`, given a valid plan to beat."""
    weight = prices[network.rows.cost]
    value = (options.loss + weight * options.cost) * options.size
    to_beat = network.plan(known).objectives @ (weight, 1.0) - weight * network.committed_cost
    answer = _Programme(network, options, value, prices, _MOST_COLUMNS_TO_IMPROVE).solve(
        float(to_beat), known, tolerance, effort
    )
    return Answer(answer.values, answer.bound + weight * network.committed_cost)


def least_budget(
    network: Network, options: Options, prices: Floats, known: Ints | None, amount: float, share: float
) -> Answer:
    """The least budget, to within `share` of it. `known` is a valid plan on `amount`, if there is one."""
    prices = prices / (network.rows.funding @ prices or np.inf)
    programme = _Programme(network, options, np.zeros(len(options)), prices)
    return programme.solve(amount, known, share * max(programme.relaxed, 0.0))


def any_plan(network: Network, options: Options, prices: Floats) -> Answer:
    """The prices only serve to rule options out."""
    answer = _Programme(network, options, np.zeros(len(options)), prices).solve(0.0, None, 0.0, effort=4.0)
    return Answer(answer.values, np.inf if answer.bound > 0 and answer.values is None else 0.0)


class _Programme:
    """Least total value, plus the budget if that is yet to be found, within the room."""

    def __init__(
        self, network: Network, options: Options, value: Floats, prices: Floats, columns: int = _MOST_COLUMNS
    ) -> None:
        self._network, self._options, self._value = network, options, value
        rows = network.rows
        self._columns = max(min(columns, _MOST_ENTRIES // len(rows)), 2 * len(options.starts))
        priced = value + options.priced(rows.vector(prices[rows.limits], 0.0)) * options.size
        best = np.minimum.reduceat(priced, options.starts)
        self._regret = priced - best[options.owner]
        self._magnitude = float(np.abs(best).sum() + prices[rows.limits] @ np.abs(network.room))
        self.relaxed = float(best.sum() - prices[rows.limits] @ network.room) - _DOUBT * self._magnitude

    def solve(self, to_beat: float, known: Ints | None, tolerance: float, effort: float = 1.0) -> Answer:
        """A plan that has an option is worse than the relaxed bound by that option's regret, at least."""
        if self.relaxed + tolerance > to_beat:
            return Answer(None, self.relaxed)
        options = self._options
        if (
            np.count_nonzero(self.relaxed + self._regret <= to_beat) > self._columns * _HOPELESS
            and known is not None
        ):
            return Answer(None, self.relaxed)
        kept = np.zeros(len(options), dtype=bool)
        kept[least(self._regret, self._columns)] = True
        kept &= self.relaxed + self._regret <= to_beat
        kept |= np.isin(np.arange(len(options)), np.flatnonzero(self._regret == 0)[: self._columns])
        held = None if known is None else np.isin(options.keys, keys_of(known))
        kept = kept if held is None else kept | held
        if len(np.unique(options.section[kept])) < len(options.starts):
            return Answer(None, self.relaxed)
        left_out = self.relaxed + self._regret[~kept].min(initial=np.inf)
        scale = (to_beat - self.relaxed if np.isfinite(to_beat) else self._magnitude) or 1.0
        chosen, bound = self._run(kept, None if held is None else held[kept], scale, tolerance, effort)
        values = None if chosen is None else options.strategy[kept][chosen].astype(np.int32)
        return Answer(values, max(self.relaxed, min(left_out, bound - _DOUBT * self._magnitude)))

    def _run(
        self, kept: Flags, start: Flags | None, scale: float, tolerance: float, effort: float
    ) -> tuple[Ints | None, float]:
        network, options, value = self._network, self._options.only(kept), self._value[kept]
        funding = network.rows.funding[network.rows.limits]
        adds = options.adds(np.arange(len(options)), network.rows.limits) * options.size[:, None]
        # What every option of a section has is no matter of choice, and would only blur the sums.
        common, base = np.minimum.reduceat(adds, options.starts), np.minimum.reduceat(value, options.starts)
        adds, room = adds - common[options.owner], network.room - common.sum(axis=0)
        binding = np.flatnonzero(np.maximum.reduceat(adds, options.starts).sum(axis=0) > room)
        unit = np.maximum(adds.max(axis=0), np.abs(room))[binding]
        budget_unit = float((unit / np.where(funding[binding] > 0, funding[binding], np.inf)).max(initial=0))

        count = len(options)
        highs = new_highs(
            network.watch,
            mip_rel_gap=0.0,
            mip_abs_gap=float(tolerance / scale),
            mip_max_nodes=int(effort * _EFFORT / np.sqrt(count)),
            mip_feasibility_tolerance=_FEASIBILITY,
            mip_allow_restart=False,
        )
        columns = np.arange(count + 1, dtype=np.int32)  # The last is the budget
        highs.addVars(count + 1, np.zeros(count + 1), np.append(np.ones(count), np.inf if budget_unit else 0))
        highs.changeColsCost(count + 1, columns, np.append(value - base[options.owner], budget_unit) / scale)
        highs.changeColsIntegrality(count, columns[:count], np.ones(count, dtype=np.uint8))
        ones = np.ones(len(options.starts))
        highs.addRows(
            len(ones), ones, ones, count, options.starts.astype(np.int32), columns[:count], np.ones(count)
        )
        for row, own_unit in zip(binding, unit, strict=True):
            terms = np.append(adds[:, row], -funding[row] * budget_unit) / own_unit
            used = columns[terms != 0]
            highs.addRow(-np.inf, room[row] / own_unit, len(used), used, terms[used])
        if start is not None:
            highs.setSolution(count, columns[:count], 1.0 * start)
        status = run_highs(highs, network.watch)
        if status not in ("kOptimal", "kSolutionLimit"):  # The second is how it reports the limit on nodes
            return None, np.inf if status == "kInfeasible" and start is None else -np.inf
        solution = highs.getSolution()
        chosen = np.flatnonzero(np.array(solution.col_value[:count]) > 0.5) if solution.value_valid else None
        return chosen, float(highs.getInfo().mip_dual_bound * scale + base.sum())
