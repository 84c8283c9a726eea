"""Each year is a knapsack of its own. Small problems are solved exactly, and large ones by ranking."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from solver.arrays import Floats, Ints, Works
from solver.errors import BudgetNeeded, Notice
from solver.guided.plans import Plan
from solver.knapsack import Ladder, Rungs, admit
from solver.models.regression import RegressionModel
from solver.pareto import arc_lengths, thin_evenly
from solver.problem import Problem
from solver.proof import Proof
from solver.shortage import least_amount, short_of_money, tidy_amount
from solver.watch import Watch
from solver.yearly.choices import Choices
from solver.yearly.exact import ExactFront


class YearlyDecomposition:
    budget_needed: BudgetNeeded | None = None
    notices: tuple[Notice, ...] = ()
    keeping_cost: float | None = None

    def __init__(self, problem: Problem, model: RegressionModel, watch: Watch) -> None:
        self.problem, self._model, self._watch = problem, model, watch
        self.parts = Choices(problem, model)
        self.cheapest = self.parts.cheapest
        spend = problem.yearly_spend(self.cheapest)
        if (spend > problem.spending_limit).any():
            amount = least_amount(problem, spend)
            raise short_of_money(
                problem, spend, proven=True, needed=BudgetNeeded(tidy_amount(amount), amount)
            )
        self.below_floor = np.flatnonzero(self.parts.least_shortfall())
        self._room = problem.spending_limit - spend
        self._ladders: dict[int, Ladder] = {}
        self._proof: Proof | None = None

    def rank(self, worst_first: Works, benefit_cost: Works) -> None:
        pci = self._model.pci_after(self.cheapest)
        for year in range(self.problem.years):
            self._watch.check()
            ladder = self._ladder(year)
            steps = np.flatnonzero(ladder.rung == 0)
            steps = steps[np.argsort(pci[ladder.item[steps], year])]
            steps = steps[admit(ladder.spend[steps, None], self._room[year, None])]
            worst_first[ladder.item[steps], year] = ladder.choice[steps]
            benefit_cost[:, year] = ladder.climb(self.cheapest[:, year], self._room[year])

    def plans(self, count: int) -> Iterator[Plan]:
        self._prove()
        if self._exact is not None:
            every_works = iter(self._exact.works(thin_evenly(self._exact.points, count)))
        else:
            every_works = self._ranked_plans(count)
        yield from (self.parts.plan(works.reshape(-1)) for works in every_works)

    def bounds(self) -> Iterator[None]:
        self._prove()
        yield

    def proof(self) -> Proof | None:
        return self._proof

    def repair(self, works: Works, rng: np.random.Generator) -> Works:
        return self.parts.repair(works, rng)

    def _prove(self) -> None:
        self._watch.check()
        exact = self._exact
        self._proof = Proof.from_exact_front(exact.points) if exact else Proof.from_convex_hull(self._hull[0])

    @cached_property
    def _exact(self) -> ExactFront | None:
        return ExactFront.if_small(self.parts)

    def _ladder(self, year: int) -> Ladder:
        """Built when first wanted, so that a stop need not wait for every year's."""
        if year not in self._ladders:
            self._ladders[year] = self._build_ladder(year)
        return self._ladders[year]

    def _build_ladder(self, year: int) -> Ladder:
        problem = self.problem
        pci, permitted = self.parts.in_year(year)
        price, cheapest = problem.paid_area * problem.inflation[year], self.cheapest[:, year]
        extra = price[:, None] * (problem.unit_costs - problem.unit_costs[cheapest][:, None])
        worth = np.where(permitted & (extra <= self._room[year]), pci, -np.inf)
        return Ladder(Rungs.above(cheapest, problem.unit_costs, worth), price, problem.exposure[:, year])

    def _climb(self, offered: list[int | None]) -> Works:
        columns = [
            self._ladder(year).climb(self.cheapest[:, year], self._room[year], steps)
            for year, steps in enumerate(offered)
        ]
        return np.stack(columns, axis=1).astype(np.uint8)

    @cached_property
    def _hull(self) -> tuple[Floats, Ints]:
        """The front if a step could be bought in part, and the year of each step along it."""
        moves, payoffs = [], []
        for year, (room, discount) in enumerate(zip(self._room, self.problem.discount, strict=True)):
            self._watch.check()
            ladder = self._ladder(year)
            paid = np.minimum(room - (np.cumsum(ladder.spend) - ladder.spend), ladder.spend)
            paid = paid[: np.count_nonzero(paid >= 0)]
            steps = slice(len(paid))
            share = np.divide(
                paid, ladder.spend[steps], out=np.ones(len(paid)), where=ladder.spend[steps] > 0
            )
            moves.append(np.column_stack([paid * discount, -share * ladder.gain[steps]]))
            payoffs.append(ladder.payoff[steps] / discount)
        order = np.argsort(-np.concatenate(payoffs), kind="stable")
        years = np.repeat(np.arange(len(moves)), list(map(len, moves)))[order]
        self._watch.check()
        start = self.problem.objectives(self.cheapest)
        travelled = np.cumsum(np.concatenate(moves)[order], axis=0)
        return np.vstack([start, start + travelled]), years

    def _ranked_plans(self, count: int) -> Iterator[Works]:
        corners, years = self._hull
        self._watch.check()
        arc = arc_lengths(corners)
        stops = np.unique(np.searchsorted(arc, np.linspace(0.0, arc[-1], max(count, 2)))).tolist()
        lengths = np.bincount(years, minlength=self.problem.years)
        # Halving the gaps each time round leaves an even front if the run is cut short.
        inner = sorted(range(1, len(stops) - 1), key=lambda place: -(place & -place))
        for stop in (0, len(years), *(stops[place] for place in inner)):
            self._watch.check()
            offered = np.bincount(years[:stop], minlength=len(lengths))
            # A year that has run out of money may still spend its change further down its list.
            yield self._climb(
                [None if 0 < taken == most else taken for taken, most in zip(offered, lengths, strict=True)]
            )
