"""Seeded problems that mix every kind of rule, and their limits as plain sums, with no solver code."""

import math
import random
from dataclasses import dataclass

import highspy
import numpy as np

from solver.document import problem_from_document
from solver.errors import InvalidProblemError
from tests.solver.tiny import tiny_problem, valid_strategies

TINY = ((2, 4), (3, 3), (3, 3), (4, 2), (5, 1))
BEYOND_ENUMERATION = ((4, 14), (5, 10), (3, 32))


def ruled_problem(seed, shapes=TINY):
    """Rules that plainly contradict each other are refused at validation, so those are drawn again."""
    for attempt in range(100):
        document = _with_rules(tiny_problem(seed, "curves", shapes), random.Random(f"{seed} {attempt}"))
        try:
            problem_from_document(document)
        except InvalidProblemError:
            continue
        return document
    raise AssertionError("No valid rules were drawn.")


def _with_rules(document, rng):
    sections, first, years = document["sections"], document["start_year"], document["years"]
    scale = math.ceil(len(sections) / 3)
    for number, section in enumerate(sections):
        section["tags"] = {"ward": str(number % 2)}
        if len(sections) > 4:
            section["area"] = round(section["area"] * rng.uniform(0.5, 2), 1)
    for treatment in document["treatments"]:
        treatment["unit_carbon"] = rng.choice([0, 1.5, 8])
    for entry in document["committed"]:
        if entry["treatment"] and rng.random() < 0.5:
            entry["cost"] = rng.choice([0, 700, 4000])
    document |= {"carry_over": rng.random() < 0.3, "traffic_exponent": rng.choice([1, 1, 0.5, 0])}
    document["annual_budget"] = rng.choice(
        [
            "least",
            "least",
            None,
            *(scale * amount for amount in (2500, 6000, 15_000)),
            [scale * rng.choice([0, 4000, 12_000]) for _ in range(years)],
        ]
    )
    if document["annual_budget"] is None:
        del document["annual_budget"], document["carry_over"]
    elif not isinstance(document["annual_budget"], list):
        document["budget_growth"] = rng.choice([0, 0, 0.2])
    if "min_pci" in document:
        document["min_pci_from_year"] = first + rng.randrange(years)

    def placed(rule):
        start = rng.randrange(years)
        rule |= rng.choice([{}, {"from_year": first + start, "to_year": first + rng.randrange(start, years)}])
        return rule | rng.choice([{}, {}, {"where": {"ward": "0"}}, {"for_each": "ward"}])

    targets = [
        {"measure": "average_pci", "at_least": rng.choice(["current", 45, 70])},
        {"measure": "average_pci_by_area", "at_least": rng.choice(["current", 45, 70])},
        {"measure": "share_good", "at_least": rng.choice(["current", 0.3, 1])},
        {"measure": "share_poor", "at_most": rng.choice(["current", 0, 0.5])},
    ]
    quotas = [
        {"measure": "spend", rng.choice(["at_least", "at_most"]): scale * rng.choice([300, 3000])},
        {"measure": "spend_share", rng.choice(["at_least", "at_most"]): rng.choice([0.2, 0.5])},
        {"measure": "area", rng.choice(["at_least", "at_most", "at_most"]): scale * rng.choice([100, 350])},
        {"measure": "carbon", "at_most": scale * rng.choice([0, 900, 4000])},
    ]
    for quota in quotas:
        quota |= rng.choice([{}, {"treatments": [rng.choice("ab")]}]) | rng.choice([{}, {"per": "plan"}])
    for name, rules in (("targets", targets), ("quotas", quotas)):
        chosen = rng.sample(rules, rng.choice([0, 1, 1, 2]))
        document[name] = [placed(rule) | {"id": f"{name}-{number}"} for number, rule in enumerate(chosen)]
    return document


@dataclass
class Sums:
    """One line for each strategy of each section. A valid plan's `excess` sums to 0 or less."""

    section: np.ndarray
    work: np.ndarray
    spend: np.ndarray
    objectives: np.ndarray
    excess: np.ndarray  # (lines, rules' limits)
    document: dict

    def budget_limits(self, budget):
        """The lines' draws on each year's limit, and those limits."""
        growth = (1 + self.document.get("budget_growth", 0)) ** np.arange(self.document["years"])
        money = np.array(budget, dtype=float) * growth
        if self.document.get("carry_over"):
            return self.spend.cumsum(axis=1), money.cumsum()
        return self.spend, money

    def lines_of(self, works):
        """Fails if some section's strategy is not valid."""
        lines = np.flatnonzero((self.work == works[self.section]).all(axis=1))
        assert len(lines) == len(works)
        return lines

    def allows(self, works, budget):
        lines = self.lines_of(works)
        drawn, limits = self.budget_limits(np.inf if budget is None else budget)
        return (self.excess[lines].sum(0) <= 1e-6).all() and (
            drawn[lines].sum(0) <= limits * (1 + 1e-10)
        ).all()

    def every_plan(self, budget):
        """The objectives of each valid plan, and the least budget of each that keeps the other rules."""
        drawn, shape = self.budget_limits(1)
        table, totals = np.hstack([self.objectives, drawn, self.excess]), 0
        for section in range(self.section[-1] + 1):
            totals = (np.atleast_2d(totals)[:, None] + table[self.section == section]).reshape(
                -1, table.shape[1]
            )
        totals = totals[(totals[:, 2 + len(shape) :] <= 1e-6).all(axis=1)]
        draws = totals[:, 2 : 2 + len(shape)]
        limits = self.budget_limits(np.inf if budget is None else budget)[1]
        return totals[(draws <= limits * (1 + 1e-11)).all(axis=1), :2], (draws / shape).max(axis=1)

    def optimum(self, budget, weight=0.0):
        """By HiGHS: the least `residual + weight × cost`, or the least budget. None if there is no plan."""
        highs = highspy.Highs()
        highs.silent()
        highs.setOptionValue("mip_rel_gap", 1e-9)
        highs.setOptionValue("threads", 1)
        taken, amount = highs.addBinaries(len(self.section)), highs.addVariable()
        for section in range(self.section[-1] + 1):
            highs.addConstr(taken[self.section == section].sum() == 1)
        for excess in self.excess.T:
            highs.addConstr((taken * excess).sum() <= 1e-6)
        if budget is not None:
            drawn, limits = self.budget_limits(1 if budget == "least" else budget)
            for draws, limit in zip(drawn.T, limits, strict=True):
                highs.addConstr(
                    (taken * draws).sum() <= (limit * amount if budget == "least" else limit + 1e-6)
                )
        highs.minimize(amount if budget == "least" else (taken * (self.objectives @ (weight, 1))).sum())
        solved = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
        return highs.getObjectiveValue() if solved else None


def sums_of(document):
    lines = [
        (number, row, strategy)
        for number, section in enumerate(document["sections"])
        for row, strategy in valid_strategies(document, section).items()
        if not strategy.has_idle_work
    ]
    section, work = (np.array(column) for column in list(zip(*lines, strict=True))[:2])
    spend, residual, pcis = (np.array([strategy[k] for *_, strategy in lines], dtype=float) for k in range(3))
    cost = spend @ (1 + document["discount_rate"]) ** -np.arange(1.0, document["years"] + 1)
    limits = [
        limit
        for rule in (*document.get("targets", ()), *document.get("quotas", ()))
        for members in _groups(document, rule)
        for limit in _limits(document, rule, members, section, work, spend, pcis)
    ]
    excess = np.array(limits).reshape(-1, len(lines)).T
    return Sums(section, work, spend, np.column_stack([cost, residual]), excess, document)


def _groups(document, rule):
    wards = np.array([section.get("tags", {}).get("ward") for section in document["sections"]])
    if "for_each" in rule:
        return [wards == ward for ward in sorted(set(wards))]
    return [wards == rule["where"]["ward"] if "where" in rule else np.ones(len(wards), dtype=bool)]


def _limits(document, rule, members, section, work, spend, pcis):
    first, sections, measure = document["start_year"], document["sections"], rule["measure"]
    years = range(
        rule.get("from_year", first) - first, rule.get("to_year", first + document["years"] - 1) - first + 1
    )
    area = np.array([entry["area"] for entry in sections])
    key, sign = ("at_most", 1) if "at_most" in rule else ("at_least", -1)
    counted = np.array([False, *(name in rule.get("treatments", "ab") for name in "ab")])[work]
    counted = counted & members[section, None]
    carbon = np.array([0, *(treatment["unit_carbon"] for treatment in document["treatments"])])[work]
    amounts = {
        "spend": spend,
        "spend_share": spend,
        "area": area[section, None],
        "carbon": area[section, None] * carbon,
    }
    for place, period in enumerate(
        [list(years)] if rule.get("per") == "plan" else [[year] for year in years]
    ):
        limit = rule[key][place] if isinstance(rule[key], list) else rule[key]
        if measure in amounts:
            own = (amounts[measure] * counted)[:, period].sum(axis=1)
            yield sign * (
                own - limit * (spend[:, period].sum(axis=1) if measure == "spend_share" else section == 0)
            )
            continue
        traffic = np.array([entry["aadt"] ** document["traffic_exponent"] for entry in sections])
        weight = members * area * (traffic if measure == "average_pci" else 1)
        read = {"share_good": lambda pci: pci >= 70, "share_poor": lambda pci: pci < 50}.get(
            measure, lambda pci: pci
        )
        if limit == "current":
            today = np.array([math.floor(entry["pci"] * 10 + 0.500001) / 10 for entry in sections])
            limit = weight @ read(today) / weight.sum()
        yield sign * weight[section] * (read(pcis[:, period[0]]) - limit) * 1000 / weight.sum()
