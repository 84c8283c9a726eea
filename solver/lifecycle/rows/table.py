"""All the rows of a problem, as arrays."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from solver.arrays import Flags, Floats, Ints
from solver.lifecycle.rows.row import Gauge, Row, Term
from solver.policy.measures import Weight, section_weights
from solver.problem import Problem

# About how many years a work's effect lasts. It only sets the unit in which a target's row is counted.
_LIFE_OF_WORK = 8


@dataclass(frozen=True, eq=False)
class Layer:
    """At most one term of each row. A row's sum is that over the layers."""

    by_reading: Floats  # (gauges × years, rows)
    by_scope: Floats  # (scopes, rows)


class Rows:
    """The limits, and after them the cost. Vectors of prices, usage and room are in this order.

    Sections that are under the same rules share a scope. Each row is counted in units of roughly the money
    that it takes to move it by one, so that the rows' prices and excesses can be compared.
    """

    def __init__(self, problem: Problem, limits: Sequence[Row], cost: Row) -> None:
        self.named = (*limits, cost)
        self.limits, self.cost = slice(0, len(limits)), len(limits)
        self._problem = problem
        self.gauges: list[Gauge] = []
        self._of_scope: dict[int, tuple[Ints, Floats]] = {}
        self._known: dict[tuple[str, str, bytes, bytes], int] = {}
        self._per_size = {
            name: section_weights(problem, name) / problem.paid_area for name in ("area", "exposure")
        }
        self.scope, self._samples = _scopes(len(problem.sections), self.named)
        self._scope_size = np.bincount(self.scope, problem.paid_area)

        unit = np.array([self._unit(row.terms[0]) for row in self.named])
        merged = [self._merged(row) for row in self.named]
        self.layers = [self._layer(merged, depth, unit) for depth in range(max(map(len, merged)))]
        self.room = (np.array([row.room for row in self.named]) * unit)[self.limits]
        self.funding = np.array([row.funding for row in self.named])
        self.of_money: Flags = np.array([row.requirement is None for row in limits])
        self.has_rules = not self.of_money.all()
        self.first_year, self.last_year = np.array(
            [np.flatnonzero(row.terms[0].by_year)[[0, -1]] for row in self.named]
        ).T
        self.breadth = np.array([self._breadth(row.terms[0]) for row in self.named])
        self.of_work_alone: Flags = np.array(
            [all(t.gauge.reads == "work" for t in row.terms) for row in self.named]
        )

        used: list[Weight] = list(dict.fromkeys(["paid_area", *(gauge.weight for gauge in self.gauges)]))
        # (sections, weights): each weight for a unit of size. (gauges × years, weights): whose it is.
        self.weights = np.column_stack([section_weights(problem, name) / problem.paid_area for name in used])
        self.weighed_by = np.repeat(
            [[1.0 * (gauge.weight == name) for name in used] for gauge in self.gauges], problem.years, axis=0
        )

    def __len__(self) -> int:
        return len(self.named)

    @property
    def years(self) -> int:
        return self._problem.years

    @property
    def reads_conditions(self) -> bool:
        return any(gauge.reads == "condition" for gauge in self.gauges)

    def vector(self, limits: Floats | Flags | float, cost: float) -> Floats:
        """(rows,), from a figure for the limits and one for the cost."""
        vector = np.empty(len(self))
        vector[self.limits], vector[self.cost] = limits, cost
        return vector

    def reading_prices(self, prices: Floats) -> Floats:
        """(scopes, gauges × years): what a unit of each gauge's reading costs in each year."""
        return np.asarray(sum((layer.by_scope * prices) @ layer.by_reading.T for layer in self.layers))

    def sums(self, readings: Floats) -> Floats:
        """(rows,), from the weighted readings of each scope, (scopes, gauges × years)."""
        by_scope = [(readings @ layer.by_reading) * layer.by_scope for layer in self.layers]
        return np.asarray(sum(by_scope[1:], by_scope[0]).sum(axis=0))

    def of_scope(self, scope: int) -> tuple[Ints, Floats]:
        """The rows that count a scope, and (gauges × years, those rows): what each reading adds to them."""
        if scope not in self._of_scope:
            rows = np.flatnonzero(np.any([layer.by_scope[scope] for layer in self.layers], axis=0))
            factors = [layer.by_reading[:, rows] * layer.by_scope[scope, rows] for layer in self.layers]
            self._of_scope[scope] = rows, sum(factors[1:], factors[0])
        return self._of_scope[scope]

    def of_works(self, sections: Ints, wanted: Ints) -> Floats:
        """(years, codes, len(sections), len(wanted)): what each work itself adds, for a unit of size."""
        adds = np.zeros((self.years, len(self._problem.unit_costs), len(sections), len(wanted)))
        for layer in self.layers:
            by_reading = layer.by_reading[:, wanted].reshape(len(self.gauges), self.years, 1, 1, -1)
            by_scope = layer.by_scope[:, wanted][self.scope[sections]]
            for number, gauge in enumerate(self.gauges):
                if gauge.reads == "work" and by_reading[number].any():
                    weight = self.weights[sections] @ self.weighed_by[number * self.years]
                    adds += by_reading[number] * (
                        gauge.readings[:, None, None] * (weight[:, None] * by_scope)
                    )
        return adds

    def price_level(self, prices: Floats) -> float:
        """What a unit of a year's money is worth, roughly."""
        return float(prices @ self.breadth / self._problem.inflation.sum())

    def typical(self, usage: Floats) -> Floats:
        """(rows,): how much of each row is in play, judged by the money that is being spent."""
        return np.asarray(self.breadth * (abs(usage[self.cost]) / self.breadth[self.cost]))

    def _number(self, gauge: Gauge) -> int:
        per_size = self._per_size.get(gauge.weight)
        if per_size is not None and np.ptp(per_size) == 0:  # Fewer weights take fewer steps to price
            gauge = replace(gauge, readings=gauge.readings * per_size[0], weight="paid_area")
        per_project = b"" if gauge.per_project is None else gauge.per_project.tobytes()
        key = gauge.reads, gauge.weight, gauge.readings.tobytes(), per_project
        number = self._known.setdefault(key, len(self.gauges))
        if number == len(self.gauges):
            self.gauges.append(gauge)
        return number

    def _members(self, term: Term) -> Flags:
        """(scopes,)."""
        return (
            np.ones(len(self._samples), dtype=bool) if term.members is None else term.members[self._samples]
        )

    def _merged(self, row: Row) -> list[tuple[int, Floats, Floats]]:
        """Each term's gauge, years and factor in each scope, with those that differ only in that as one."""
        merged: dict[tuple[int, bytes], tuple[int, Floats, Floats]] = {}
        for term in row.terms:
            gauge, by_scope = self._number(term.gauge), term.factor * self._members(term)
            key = gauge, term.by_year.tobytes()
            merged[key] = gauge, term.by_year, by_scope + (merged[key][2] if key in merged else 0.0)
        return list(merged.values())

    def _layer(self, merged: list[list[tuple[int, Floats, Floats]]], depth: int, unit: Floats) -> Layer:
        by_reading = np.zeros((len(self.gauges), self.years, len(self)))
        by_scope = np.zeros((len(self._samples), len(self)))
        for row, terms in enumerate(merged):
            if depth < len(terms):
                gauge, by_year, by_scope[:, row] = terms[depth]
                by_reading[gauge, :, row] = by_year * unit[row]
        return Layer(by_reading.reshape(-1, len(self)), by_scope)

    def _unit(self, term: Term) -> float:
        gauge, costs = term.gauge, self._problem.unit_costs
        if gauge.weight == "paid_area":
            return 1.0
        members = slice(None) if term.members is None else term.members
        size = self._problem.paid_area[members]
        most = gauge.readings.max() * float(size @ self._per_size[gauge.weight][members] / size.sum())
        money = (
            costs[gauge.readings > 0].max(initial=0) if gauge.reads == "work" else costs.max() / _LIFE_OF_WORK
        )
        return float((money or costs.max() or 1.0) / (most or 1.0))

    def _breadth(self, term: Term) -> float:
        """The row's share of the network, times its number of years."""
        return float(term.by_year.sum() * (self._scope_size @ self._members(term)) / self._scope_size.sum())


def _scopes(sections: int, rows: Sequence[Row]) -> tuple[Ints, Ints]:
    """Each section's scope, and a section of each scope."""
    groups = {
        id(term.members): term.members for row in rows for term in row.terms if term.members is not None
    }
    scope, count = np.zeros(sections, dtype=np.intp), 1
    for members in groups.values():
        present = np.bincount(split := 2 * scope + members, minlength=2 * count) > 0
        scope, count = (np.cumsum(present) - 1)[split], int(present.sum())
    samples = np.empty(count, dtype=np.intp)
    samples[scope] = np.arange(sections)
    return scope, samples
