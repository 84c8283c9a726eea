"""From a problem to its network, without the work that no valid plan could have."""

import numpy as np

from solver.arrays import Flags, Floats
from solver.lifecycle.graph import build_graph
from solver.lifecycle.network import Network
from solver.lifecycle.ratios import group_sections
from solver.lifecycle.rows.money import spendable
from solver.lifecycle.rows.quotas import quota_rows
from solver.policy.measures import section_weights
from solver.problem import Problem
from solver.watch import Watch


def build_network(problem: Problem, watch: Watch, most_budget: float | None = None) -> Network | None:
    """None if some section can keep its floor only by work that alone breaks a limit.

    `most_budget` stands in for a budget that is yet to be found.
    """
    funded = problem if most_budget is None else problem.funded(most_budget)
    room = spendable(funded, problem.yearly_spend(problem.committed_works()))
    return _network(problem, room, beyond_quotas(problem), watch)


def whole_network(problem: Problem, watch: Watch) -> Network:
    """With all work left in, so that it can tell by how much a limit is missed."""
    network = _network(problem, np.full(problem.years, np.inf), None, watch)
    assert network is not None
    return network


def _network(problem: Problem, room: Floats, barred: Flags | None, watch: Watch) -> Network | None:
    model = problem.curves
    graph = build_graph(problem, model, group_sections(problem, model), room, watch, barred)
    return None if graph is None else Network(problem, graph, watch)


def beyond_quotas(problem: Problem) -> Flags | None:
    """(sections, years, codes): the works, if any, that would each break some quota's maximum."""
    barred = None
    for row in quota_rows(problem):
        term = row.terms[0]
        if len(row.terms) > 1 or term.factor < 0:
            continue
        weight = section_weights(problem, term.gauge.weight) * (
            True if term.members is None else term.members
        )
        adds, room = np.outer(term.by_year, term.gauge.readings), max(row.room, 0.0)
        if len(large := np.flatnonzero(weight * adds.max() > room)):
            if barred is None:
                barred = np.zeros((*problem.committed.shape, len(problem.unit_costs)), dtype=bool)
            for year in np.flatnonzero(term.by_year):
                barred[large, year] |= np.outer(weight[large], adds[year]) > room
    return barred
