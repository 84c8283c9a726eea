"""Finds every decision that any section can come to, going forward a year at a time."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solver.arrays import UNCOMMITTED, Flags, Floats, Ints
from solver.lifecycle.outlooks import Outlooks, shortfall_by_condition
from solver.models.curves import CurvesModel
from solver.problem import Problem
from solver.watch import Watch


@dataclass(frozen=True, eq=False)
class Unfolded:
    """Nodes are in layers: the entries, then each year's decisions.

    The last node, of no layer, is the end.
    """

    entry: Ints  # (sections,) nodes
    layers: list[slice]  # Of nodes
    group: Ints  # (nodes,)
    source: Ints  # (edges,), sorted
    target: Ints
    code: Ints
    loss: Floats
    shortfall: Ints
    affordable: Flags
    trail: Ints | None = None  # As in Graph; made only if some target will read it


class _Travellers(NamedTuple):
    """Edges on their way through holds and commitments to the next free decision."""

    edge: Ints
    condition: Ints
    outlook: Ints
    free_from: Ints
    loss: Floats
    shortfall: Ints

    @classmethod
    def setting_out(cls, first_edge: int, condition: Ints, outlook: Ints, free_from: Ints) -> "_Travellers":
        count = len(condition)
        edges = np.arange(first_edge, first_edge + count)
        return cls(edges, condition, outlook, free_from, np.zeros(count), np.zeros(count, dtype=np.int64))

    def only(self, kept: Flags) -> "_Travellers":
        places = np.flatnonzero(kept)
        return _Travellers._make(column[places] for column in self)


def unfold(problem: Problem, model: CurvesModel, outlooks: Outlooks, watch: Watch) -> Unfolded:
    conditions = len(model.pci)
    shortfall = shortfall_by_condition(model.pci, problem.min_pci)
    by_price = np.argsort(problem.unit_costs, kind="stable")
    # Work that changes nothing is chosen only to join two projects or to keep to an earlier plan.
    useful = (model.treated != np.arange(conditions)) | (problem.has_setups or problem.keep_share > 0)
    options = (model.allowed & useful)[by_price].T.copy()
    options[:, 0] = True

    keys, entry = np.unique(outlooks.first * conditions + model.start, return_inverse=True)
    outlook, condition = np.divmod(keys, conditions)
    zeros = np.zeros(len(keys), dtype=np.int32)
    travellers = _Travellers.setting_out(0, condition, outlook, zeros)
    layers, groups, edge_count = [slice(0, len(keys))], [outlooks.group[0][outlook]], len(keys)
    departures = [(np.arange(len(keys), dtype=np.int32), zeros.astype(np.uint8), zeros == 0)]
    arrivals: list[tuple[Ints, Ints | int, Floats, Ints]] = []
    sightings: list[tuple[Ints, Ints]] = []

    for year in range(problem.years):
        watch.check()
        deciding = (travellers.free_from <= year) & (
            outlooks.committed[year][travellers.outlook] == UNCOMMITTED
        )
        arrived, travellers = travellers.only(deciding), travellers.only(~deciding)
        keys, target = np.unique(arrived.outlook * conditions + arrived.condition, return_inverse=True)
        first_node = layers[-1].stop
        layers.append(slice(first_node, first_node + len(keys)))
        arrivals.append((arrived.edge, first_node + target, arrived.loss, arrived.shortfall))
        outlook, condition = np.divmod(keys, conditions)
        groups.append(outlooks.group[year][outlook])

        node, option = np.nonzero(options[condition])
        if outlooks.next_work:
            clear = year + model.hold_years[by_price[option]] < outlooks.next_work[year][outlook[node]]
            node, option = node[clear], option[clear]
        affordable = problem.unit_costs[by_price[option]] <= outlooks.dearest[year][outlook[node]]
        if outlooks.barred:
            affordable &= ~outlooks.barred[year][outlook[node], by_price[option]]
        if problem.min_pci is None:  # The floor is judged money aside, and so needs the other edges too
            node, option, affordable = node[affordable], option[affordable], affordable[affordable]
        code = by_price[option]
        departures.append(((first_node + node).astype(np.int32), code.astype(np.uint8), affordable))
        treated, free_from = model.treated[code, condition[node]], year + 1 + model.hold_years[code]
        leaving = _Travellers.setting_out(edge_count, treated, outlook[node], free_from)
        edge_count += len(node)

        travellers = _Travellers._make(map(np.concatenate, zip(travellers, leaving, strict=True)))
        _keep_commitments(travellers, outlooks.committed[year], year, model)
        travellers.loss[:] += (100.0 - model.pci[travellers.condition]) * problem.growth[year]
        if year >= problem.floor_from:
            travellers.shortfall[:] += shortfall[travellers.condition]
        if problem.targets:
            sightings.append((travellers.edge.astype(np.int32), travellers.condition.astype(np.int32)))
        travellers.condition[:] = model.aged[travellers.condition]
        travellers.outlook[:] = outlooks.following[year][travellers.outlook]

    tail = _tail_loss(problem, model)[travellers.condition]
    arrivals.append((travellers.edge, layers[-1].stop, travellers.loss + tail, travellers.shortfall))
    targets, losses, shortfalls = (np.empty(edge_count, dtype=kind) for kind in (np.int32, float, np.int64))
    while arrivals:
        edges, targets_found, loss, short = arrivals.pop()
        targets[edges], losses[edges], shortfalls[edges] = targets_found, loss, short
    sources, codes, affordable = map(np.concatenate, zip(*departures, strict=True))
    trail = _trail(sightings, edge_count) if sightings else None
    return Unfolded(
        entry, layers, np.concatenate(groups), sources, targets, codes, losses, shortfalls, affordable, trail
    )


def _trail(sightings: list[tuple[Ints, Ints]], edge_count: int) -> Ints:
    """From each year's edges and their conditions."""
    span = np.bincount(np.concatenate([edges for edges, _ in sightings])).max()
    trail, length = np.full((edge_count, span), -1, dtype=np.int32), np.zeros(edge_count, dtype=int)
    for edges, conditions in sightings:
        trail[edges, length[edges]] = conditions
        length[edges] += 1
    return trail


def _keep_commitments(travellers: _Travellers, committed: Ints, year: int, model: CurvesModel) -> None:
    if (committed > 0).any():
        working = np.flatnonzero(committed[travellers.outlook] > 0)
        code = committed[travellers.outlook[working]]
        travellers.condition[working] = model.treated[code, travellers.condition[working]]
        travellers.free_from[working] = year + 1 + model.hold_years[code]


def _tail_loss(problem: Problem, model: CurvesModel) -> Floats:
    """(conditions,), from the condition at the start of the tail."""
    loss = np.zeros(len(model.pci))
    for growth in problem.growth[problem.years :][::-1]:
        loss = (100.0 - model.pci) * growth + loss[model.aged]
    return loss
