"""Seeded tiny problems that add set-ups and previous works to every other rule, and all their plans."""

import itertools
import random
from dataclasses import dataclass

import numpy as np

from tests.solver.tiny import valid_strategies
from tests.solver.tiny_rules import TINY, _groups, _limits, ruled_problem


def programme_problem(seed, shapes=TINY):
    document, rng = ruled_problem(seed, shapes), random.Random(f"programme {seed}")
    ids, first = [section["id"] for section in document["sections"]], document["start_year"]
    has_setups, has_previous = rng.choice([(True, False), (True, True), (True, True), (False, True)])
    if has_setups:
        for treatment, costs in zip(document["treatments"], ([0, 150, 900], [400, 2500]), strict=True):
            treatment["setup_cost"] = rng.choice(costs)
        rng.shuffle(ids)
        cut = rng.choice([0, 0, 1, len(ids) // 2])
        document["corridors"] = [part for part in (ids[:cut], ids[cut:]) if len(part) > 1]
    if has_previous:
        cells = list(itertools.product(ids, range(first, first + document["years"])))
        document["previous_works"] = [
            {"section": section, "year": year, "treatment": rng.choice("ab")}
            for section, year in rng.sample(cells, rng.randint(2, max(4, len(cells) // 4)))
        ]
        document["keep_share"] = rng.choice([0.3, 0.6, 0.9, 1])
    return document


@dataclass
class Plans:
    """Every plan that keeps all rules but the budget and `keep_share`. Each array has a line for each."""

    works: np.ndarray
    objectives: np.ndarray
    spend: np.ndarray
    kept: np.ndarray
    document: dict

    def needs(self):
        """The least first-year budget of each."""
        return (self._drawn(self.spend) / self._drawn(self._growth())).max(axis=1)

    def within(self, budget):
        limits = self._drawn(np.array(np.inf if budget is None else budget) * self._growth())
        return (self._drawn(self.spend) <= limits * (1 + 1e-11)).all(axis=1)

    def place_of(self, works):
        """Fails if the plan breaks a rule."""
        [place] = np.flatnonzero((self.works == works).all(axis=(1, 2)))
        return place

    def _growth(self):
        return (1 + self.document.get("budget_growth", 0)) ** np.arange(self.document["years"])

    def _drawn(self, money):
        return money.cumsum(axis=-1) if self.document.get("carry_over") else money


def every_plan(document):
    strategies = [valid_strategies(document, section) for section in document["sections"]]
    choices = np.indices([len(own) for own in strategies]).reshape(len(strategies), -1)

    def gathered(read):
        """(plans, sections, ...)."""
        tables = [np.array([read(row, strategy) for row, strategy in own.items()]) for own in strategies]
        return np.stack([table[chosen] for table, chosen in zip(tables, choices, strict=True)], axis=1)

    works, pcis = gathered(lambda row, _: row), gathered(lambda _, strategy: strategy.pcis)
    spend = gathered(lambda _, strategy: strategy.spend) + _setups(document, works)
    residual = gathered(lambda _, strategy: strategy.residual).sum(axis=1)
    lines = [table.reshape(-1, table.shape[2]) for table in (works, spend, pcis)]
    section, valid = np.tile(np.arange(len(strategies)), len(works)), np.ones(len(works), dtype=bool)
    for rule in (*document.get("targets", ()), *document.get("quotas", ())):
        for members in _groups(document, rule):
            for excess in _limits(document, rule, members, section, *lines):
                valid &= excess.reshape(len(works), -1).sum(axis=1) <= 1e-6
    spend = spend.sum(axis=1)
    cost = spend @ (1 + document["discount_rate"]) ** -np.arange(1.0, document["years"] + 1)
    columns = works, np.column_stack([cost, residual]), spend, _kept_shares(document, works)
    return Plans(*(column[valid] for column in columns), document)


def _places(document):
    return {section["id"]: place for place, section in enumerate(document["sections"])}


def _setups(document, works):
    places, works = _places(document), works.copy()
    for entry in document["committed"]:
        if "cost" in entry:
            works[:, places[entry["section"]], entry["year"] - document["start_year"]] = 0
    before = np.zeros_like(works)
    for corridor in document.get("corridors", ()):
        for earlier, later in itertools.pairwise(corridor):
            before[:, places[later]] = works[:, places[earlier]]
    prices = np.array([0, *(treatment.get("setup_cost", 0) for treatment in document["treatments"])])
    inflation = (1 + document["inflation_rate"]) ** np.arange(document["years"])
    return prices[works] * (works != before) * inflation


def _kept_shares(document, works):
    """1 where no previous work of any worth is still possible."""
    places, first = _places(document), document["start_year"]
    rows, fixed = np.zeros(works.shape[1:], dtype=int), set()
    for entry in document["committed"]:
        fixed.add(cell := (places[entry["section"]], entry["year"] - first))
        rows[cell] = [None, "a", "b"].index(entry["treatment"])
    kept, total = np.zeros(len(works)), 0.0
    for entry in sorted(document.get("previous_works", ()), key=lambda entry: entry["year"]):
        place, year, code = places[entry["section"]], entry["year"] - first, " ab".index(entry["treatment"])
        section, row = document["sections"][place], rows[place].copy()
        row[year] = code
        if (place, year) not in fixed and tuple(row) in valid_strategies(document | {"min_pci": 0}, section):
            rows[place] = row
            worth = document["treatments"][code - 1]["unit_cost"] * section["area"] * section["cost_factor"]
            worth *= (1 + document["inflation_rate"]) ** year
            kept, total = kept + worth * (works[:, place, year] == code), total + worth
    return kept / total if total else np.ones(len(works))
