"""Keeps plans that are made a year at a time on the paths of the graph, and within the budgets."""

from dataclasses import dataclass

import numpy as np

from solver.arrays import Ints, Works
from solver.knapsack import admit
from solver.lifecycle.graph import Graph
from solver.lifecycle.rows.money import drawn, unspent
from solver.problem import Problem


@dataclass(frozen=True, eq=False)
class Paths:
    problem: Problem
    graph: Graph
    thrifty_edges: Ints  # (nodes,)
    cheapest: Works

    def first_decisions(self) -> Ints:
        """(sections,) nodes."""
        return self.graph.target[self.graph.first_edge[self.graph.entry]]

    def add_work(self, works: Works, nodes: Ints, year: int, sections: Ints, codes: Ints) -> None:
        """Adds to a valid plan as many of the ranked works as leave all that the floor needs later
        affordable.

        Moves `nodes` past the year.
        """
        problem, graph = self.problem, self.graph
        edges = graph.edge_for(nodes[sections], codes)
        sections, edges = sections[edges >= 0], edges[edges >= 0]
        rows = graph.follow(graph.target[edges], self.thrifty_edges.take)[0]
        rows += np.maximum(problem.committed[sections], 0).astype(np.uint8)
        rows[:, :year], rows[:, year] = works[sections, :year], graph.code[edges]
        self._adopt(works, sections, rows)
        deciding = np.flatnonzero(graph.year[nodes] == year)
        nodes[deciding] = graph.target[graph.edge_for(nodes[deciding], works[deciding, year])]

    def repair(self, wishes: Works, rng: np.random.Generator) -> Works:
        """Follows (plans, sections, years) wishes where the rules allow, for sections in random order while
        money lasts.
        """
        problem, graph = self.problem, self.graph
        order = rng.permutation(wishes.shape[1])
        committed = problem.committed_works()
        rooms = (problem.spending_limit - problem.yearly_spend(committed)) / problem.inflation
        nodes, size = np.tile(self.first_decisions()[order], (len(wishes), 1)), problem.paid_area[order]
        works = np.empty_like(wishes)
        for year, room in enumerate(rooms):
            deciding = graph.year.take(nodes) == year
            thrifty = self.thrifty_edges.take(nodes)
            wished = graph.edge_for(nodes, wishes[:, order, year])
            edges = np.where(wished >= 0, wished, thrifty)
            if np.isfinite(room):
                least, price = (
                    problem.unit_costs.take(graph.code.take(e)) * size * deciding for e in (thrifty, edges)
                )
                spare, extra = room - least.sum(axis=1, keepdims=True), np.maximum(price - least, 0.0)
                edges = np.where((extra > 0) & (np.cumsum(extra, axis=1) > spare), thrifty, edges)
            works[:, order, year] = graph.code.take(edges) * deciding
            nodes = np.where(deciding, graph.target.take(edges), nodes)
        works += committed
        if problem.min_pci is not None:
            for plan in np.flatnonzero((problem.yearly_spend(works) > problem.spending_limit).any(axis=1)):
                rows, works[plan] = works[plan, order], self.cheapest
                self._adopt(works[plan], order, rows)
        return works

    def _adopt(self, works: Works, sections: Ints, rows: Works) -> None:
        problem = self.problem
        needs = problem.unit_costs[rows] - problem.unit_costs[works[sections]]
        needs *= problem.paid_area[sections, None] * problem.inflation
        taken = admit(drawn(problem, needs), unspent(problem, problem.yearly_spend(works)))
        works[sections[taken]] = rows[taken]
