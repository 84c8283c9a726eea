"""The strategies that each section may choose among so far."""

from functools import cached_property

import numpy as np

from solver.arrays import Floats, Ints
from solver.lifecycle.pool import keys_of, merged
from solver.lifecycle.strategies import compacted
from solver.projects.ragged import starts_of
from solver.projects.roads import Roads
from solver.projects.tariff import Tariff


class Pool:
    """An option is a strategy of one section. A slot is a section and a cell that some option works in."""

    def __init__(self, roads: Roads, *keys: Ints) -> None:
        self.roads = roads
        self.keys = merged(*keys)
        self.section: Ints = self.keys >> 32
        self.strategy: Ints = (self.keys & 0xFFFFFFFF).astype(np.int32)
        self.sizes: Ints = np.bincount(self.section)
        self.starts = starts_of(self.sizes)
        works = roads.works_of(self.section, self.strategy)
        places = np.flatnonzero(works)
        self.work_option, year = np.divmod(places, roads.problem.years)  # Each (works,)
        cells = year * roads.codes + works.take(places)
        self.slots, self.work_slot = compacted(
            self.section.take(self.work_option) * roads.cells + cells, roads.count * roads.cells
        )
        self.slot_section, self.slot_cell = np.divmod(self.slots, roads.cells)
        roads.effort += 100 + len(self.keys) / 20 + len(places) / 15

    def __len__(self) -> int:
        return len(self.keys)

    def places(self, plans: Ints) -> Ints:
        """The options of plans that the pool holds."""
        return np.searchsorted(self.keys, keys_of(plans))

    def shared_slots(self) -> tuple[Ints, Ints]:
        """The slots whose work could join that of the section before, and that section's slots."""
        wanted = self.slots - self.roads.cells
        match = np.searchsorted(self.slots, wanted)
        later = np.flatnonzero((self.slots[match] == wanted) & self.roads.follows[self.slot_section])
        return later, match[later]

    def by_option(self, of_slots: Floats) -> Floats:
        """(options,): the sum over each one's works."""
        return np.bincount(self.work_option, of_slots.take(self.work_slot), len(self)).astype(
            float, copy=False
        )

    def by_slot(self, of_options: Floats) -> Floats:
        return np.asarray(
            np.bincount(self.work_slot, of_options.take(self.work_option), len(self.slots)), float
        )

    def values(self, tariff: Tariff) -> Floats:
        """(options,): priced, set-ups aside."""
        values = self._loss * tariff.loss + self.by_option(tariff.work(self.slot_section, self.slot_cell))
        for number, prices in tariff.conditions.items():
            values += np.einsum("oy,oy->o", self._seen[number], prices.take(self._scope, axis=0))
        self.roads.effort += 50 + len(self.work_slot) / 100 + len(self) * len(tariff.conditions) / 20
        return np.asarray(values)

    def setups(self, tariff: Tariff) -> Floats:
        """(slots,)."""
        return tariff.setup(self.slot_section, self.slot_cell)

    @cached_property
    def money(self) -> Floats:
        """(options,): the spend, inflation and set-ups aside."""
        roads, problem = self.roads, self.roads.problem
        size = problem.paid_area.take(roads.order.take(self.slot_section))
        return self.by_option(problem.unit_costs.take(self.slot_cell % roads.codes) * size)

    @cached_property
    def worth(self) -> Floats | float:
        """(options,): that of the previous works kept."""
        previous = self.roads.previous
        return 0.0 if previous is None else self.by_option(previous.take(self.slots))

    @cached_property
    def _scope(self) -> Ints:
        return self.roads.scope.take(self.section)

    @cached_property
    def _loss(self) -> Floats:
        return self.roads.strategies.loss.take(self.strategy) * self.roads.exposure.take(self.section)

    @cached_property
    def _seen(self) -> dict[int, Floats]:
        """By gauge, (options, years): the weighted readings of the conditions."""
        roads = self.roads
        conditions = roads.conditions(self.strategy)
        return {
            number: gauge.readings.take(conditions) * roads.weights[self.section, number, None]
            for number, gauge in enumerate(roads.rows.gauges)
            if gauge.reads == "condition"
        }
