"""Local search by chains of moves, in which a limit may be broken for a while at a rising premium."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Floats, Ints
from solver.lifecycle.pool import least, run_starts

_CHAINS = 64  # Grown side by side in one step
_LONGEST_CHAIN = 4
_SHORTLIST = 6  # Moves that the estimate puts forward to be scored exactly, for each link of each chain
_LEAD_NOISE = 1.0  # The spread, as a logarithm, by which chance reorders the leads
_MILD_NOISE = 0.3  # The power of that noise for the leads that are chosen by their harm for their size
_LEAD_OFFSET = 0.5  # Keeps such harm above 0 for most moves, so that the noise can reorder them
_LEAST_REGRET = 0.02  # Of a move's extent: smaller regrets count as equal
_SMOOTHING = (0.05, 0.5)  # Of a chain's largest miss: how far the estimate rounds off the penalty's corner
_NO_MOVE = 1e30  # The estimate for an option that is already held


@dataclass(eq=False)
class Penalty:
    """What it costs to miss a row's limit by one unit, on either side. Each array is (rows,)."""

    waste: Floats  # For room left unused
    premium: Floats  # For the limit being broken, on top of the row's price

    def of(self, excess: Floats) -> Floats:
        return np.asarray(np.maximum(excess, 0.0) @ (self.premium + self.waste) - excess @ self.waste)


class Chains:
    """A move puts a section on another of its options. A plan's score is its regret plus its penalty.

    One large move is rarely good alone: others must make room for it, and fill the room that it leaves.
    """

    def __init__(self, owner: Ints, regret: Floats, adds: Floats, picks: Ints, excess: Floats) -> None:
        self.picks, self.excess = picks, excess
        self._owner, self._ends = owner, np.append(run_starts(owner), len(owner))
        self._regret, self._change = regret - regret[picks[owner]], adds - adds[picks[owner]]
        # For the estimates, in single precision: each move's change, its square, its regret, and a bar on
        # the options that are held.
        self._scale = np.maximum(np.abs(self._change).max(axis=0), 1e-100)
        self._table = np.zeros((-(-len(owner) // _SHORTLIST) * _SHORTLIST, 2 * len(excess) + 2), np.float32)
        self._regret_scale = float(np.abs(self._regret).max()) or 1.0
        self._table[:, -1] = _NO_MOVE
        self._tabulate(slice(0, len(owner)))

    def step(self, penalty: Penalty, rng: np.random.Generator) -> None:
        """Grows chains from promising first moves, and applies those that lower the score."""
        moves = self._leads(penalty, rng)[:, None]
        excess, regret = self.excess + self._change[moves[:, 0]], self._regret[moves[:, 0]]
        scores, smoothing = [regret + penalty.of(excess)], rng.uniform(*_SMOOTHING, (len(moves), 1))
        for _ in range(_LONGEST_CHAIN - 1):
            shortlist = self._shortlist(excess, penalty, smoothing)
            score = (
                regret[:, None]
                + self._regret[shortlist]
                + penalty.of(excess[:, None] + self._change[shortlist])
            )
            score[(self._owner[shortlist][:, :, None] == self._owner[moves][:, None]).any(axis=2)] = np.inf
            best = np.arange(len(moves)), score.argmin(axis=1)
            moves = np.column_stack([moves, shortlist[best]])
            excess = excess + self._change[moves[:, -1]]
            regret = np.where(np.isfinite(score[best]), regret + self._regret[moves[:, -1]], np.inf)
            scores.append(score[best])
        self._apply_best(moves, np.column_stack(scores), penalty)

    def _leads(self, penalty: Penalty, rng: np.random.Generator) -> Ints:
        """Some that do least harm alone, and some that ease a miss or give up little for their size."""
        table, rows = self._table[: len(self._owner)], len(self.excess)
        change, regret = table[:, :rows], table[:, -2] * self._regret_scale
        both = ((penalty.premium + penalty.waste) * self._scale / self._regret_scale).astype(np.float32)
        excess = (self.excess / self._scale).clip(-2, 2).astype(np.float32)
        over = (np.maximum(change + excess, 0) @ both - np.maximum(excess, 0) @ both) * self._regret_scale
        alone = regret + over - change @ (penalty.waste * self._scale)
        extent = (np.abs(change) @ both) * self._regret_scale + 1e-9 * self._regret_scale
        noise = rng.lognormal(0.0, _LEAD_NOISE, len(alone))
        held = np.where(table[:, -1] > 0, np.inf, 0.0)
        relative = (alone / extent + _LEAD_OFFSET) * noise**_MILD_NOISE
        cheap = np.maximum(regret, _LEAST_REGRET * extent) / extent * noise
        count = _CHAINS // 4
        return np.unique(
            np.concatenate(
                [least(alone + held, count), least(relative + held, 2 * count), least(cheap + held, count)]
            )
        )

    def _shortlist(self, excess: Floats, penalty: Penalty, smoothing: Floats) -> Ints:
        """(chains, _SHORTLIST): the best next moves by a quadratic that stands in for the penalty."""
        slope, lean = (penalty.premium + penalty.waste) / 2, (penalty.premium - penalty.waste) / 2
        miss = np.maximum(excess * penalty.premium, -excess * penalty.waste).max(axis=1, keepdims=True)
        bend = slope / (np.abs(excess) + smoothing * miss / slope + 1e-6 * self._scale)
        terms = np.hstack(
            [
                (lean + bend * excess) * self._scale,
                bend * self._scale**2 / 2,
                np.full(miss.shape, self._regret_scale),
            ]
        )
        terms /= np.abs(terms).max(axis=1, keepdims=True)
        terms = np.column_stack([terms, np.ones(len(terms))]).astype(np.float32)
        estimate = (terms @ self._table.T).reshape(len(excess), _SHORTLIST, -1)
        shortlist = estimate.argmin(axis=2) + np.arange(_SHORTLIST) * estimate.shape[2]
        return np.asarray(np.minimum(shortlist, len(self._owner) - 1))

    def _apply_best(self, moves: Ints, scores: Floats, penalty: Penalty) -> None:
        now, touched = float(penalty.of(self.excess)), set[int]()
        lengths, best = scores.argmin(axis=1) + 1, scores.min(axis=1)
        noise = 1e-9 * (abs(now) + 1e-3 * self._regret_scale)
        for place in np.argsort(best)[: np.count_nonzero(best < now - noise)].tolist():
            chain = moves[place, : lengths[place]]
            owners = self._owner[chain].tolist()
            if touched.isdisjoint(owners):
                after = float(penalty.of(self.excess + self._change[chain].sum(axis=0)))
                if after + self._regret[chain].sum() < now - noise:
                    for move in chain.tolist():
                        self._apply(move)
                    now = after
                    touched.update(owners)

    def _apply(self, move: int) -> None:
        owner = self._owner[move]
        siblings = slice(*self._ends[owner : owner + 2])
        self.picks[owner] = move
        self.excess = self.excess + self._change[move]
        self._change[siblings] -= self._change[move].copy()
        self._regret[siblings] -= self._regret[move]
        self._tabulate(siblings)

    def _tabulate(self, moves: slice) -> None:
        change, rows = self._change[moves] / self._scale, len(self.excess)
        self._table[moves, :rows], self._table[moves, rows:-2] = change, change * change
        self._table[moves, -2] = self._regret[moves] / self._regret_scale
        self._table[moves, -1] = _NO_MOVE * (
            self.picks[self._owner[moves]] == np.arange(moves.start, moves.stop)
        )
