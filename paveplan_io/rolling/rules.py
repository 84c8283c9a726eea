"""Targets and quotas, a year on. A year that a rule names is a date; a rule with no end goes on."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import chain, count, cycle, islice
from typing import Any

import numpy as np

from paveplan_io.intake.refusals import listed
from paveplan_io.rolling.account import Account, Document, tidy
from paveplan_io.rolling.built import Built
from solver.arrays import Flags
from solver.document.tags import with_identity_tags
from solver.policy.measures import QuotaMeasure, measure_named
from solver.policy.rules import Requirement
from solver.policy.tags import UNTAGGED
from solver.problem import Problem

_SIDES = ("at_least", "at_most")
_NEWS = {
    "rules-ended": "Rules were dropped, because their years or their sections are gone",
    "current-fixed": 'So that it cannot slide, "current" keeps the value that it had last year in',
    "quotas-drawn-down": "Quotas for the whole plan are now what is left of them after last year's work",
    "rules-extended": "Check the new last year of the limits that were given year by year",
}
_LONGEST_STEM = 190  # Of an id, which may have 200 characters


class RuleRoller:
    """`old` is the problem as it was solved, and `new` is next year's, as yet without rules."""

    def __init__(self, old: Problem, new: Problem, built: Built, account: Account) -> None:
        self._old, self._years, self._built, self._account = old, new.year_labels, built, account
        rules = (*old.targets, *old.quotas)
        self._ids = {rule.id for rule in rules}
        self._sections = with_identity_tags(
            new.sections, {tag for rule in rules for tag in (*rule.where, rule.for_each) if tag}
        )
        self._first: dict[str, dict[str | None, Requirement]] = defaultdict(dict)  # By rule and group
        for requirement in old.requirements:
            self._first[requirement.id].setdefault(requirement.group, requirement)

    def rolled(self, entries: list[Document], field: str) -> list[Document]:
        kept, told = list[Document](), defaultdict[str, list[str]](list)
        for entry in entries:
            rule = self._on_new_sections(entry) if self._has_years_left(entry) else None
            if rule is not None:
                kept += map(self._in_new_years, self._with_group_limits(rule))
            if code := "rules-ended" if rule is None else self._news_of(rule):
                told[code].append(entry["id"])
        for code, ids in told.items():
            self._account.warn(code, f"{_NEWS[code]}: {listed(ids)}.", f"/{field}")
        return kept

    def _news_of(self, rule: Document) -> str | None:
        if _is_current(rule):
            return "current-fixed"
        if self._is_running_total(rule):
            return "quotas-drawn-down"
        is_yearly = any(isinstance(rule.get(side), list) for side in _SIDES)
        return "rules-extended" if is_yearly and "to_year" not in rule else None

    def _has_years_left(self, rule: Document) -> bool:
        first, last = self._years[0], self._years[-1]
        return bool(rule.get("to_year", last) >= first and rule.get("from_year", first) <= last)

    def _on_new_sections(self, rule: Document) -> Document | None:
        """Without the values of tags that no section has any more. None if it applies to nothing."""
        tags, where = self._sections.tags, {}
        if not tags.keys() >= {*rule.get("where", ()), *filter(None, [rule.get("for_each")])}:
            return None
        for name, wanted in rule.get("where", {}).items():
            left = [value for value in _as_list(wanted) if str(value) in tags[name].numbers]
            where[name] = wanted if left == _as_list(wanted) else left
        rule = rule | {"where": where} if where else rule
        return rule if self._groups(rule) else None

    def _groups(self, rule: Document) -> list[str | None]:
        matched: Flags = np.ones(len(self._sections), dtype=bool)
        for name, wanted in rule.get("where", {}).items():
            tag = self._sections.tags[name]
            matched &= np.isin(tag.codes, [tag.numbers[str(value)] for value in _as_list(wanted)])
        if "for_each" not in rule:
            return [None] if matched.any() else []
        tag = self._sections.tags[rule["for_each"]]
        return [tag.values[code] for code in np.unique(tag.codes[matched]).tolist() if code != UNTAGGED]

    def _with_group_limits(self, rule: Document) -> Iterator[Document]:
        """Where each group now has a limit of its own, each gets a rule of its own."""
        if not (_is_current(rule) or self._is_running_total(rule)):
            yield rule
            return
        earlier, groups = self._first[rule["id"]], self._groups(rule)
        for group in filter(earlier.__contains__, groups):
            own: Document = rule | self._limits_of(earlier[group])
            if self._is_running_total(rule) and "at_most" not in rule:  # Or it could be put off for ever
                own.setdefault("to_year", max(self._old.year_labels[-1], self._years[0]))
            if group is not None:
                where = own.get("where", {}) | {own.pop("for_each"): group}
                own |= {"id": self._free_id(f"{rule['id']}: {group}"), "where": where}
            yield own
        if newcomers := [group for group in groups if group not in earlier]:
            yield rule | {"where": rule.get("where", {}) | {rule["for_each"]: newcomers}}

    def _is_running_total(self, rule: Document) -> bool:
        """A sum over years of which the first has passed, such as a bond."""
        has_begun = rule.get("from_year", self._built.year) == self._built.year
        is_sum = rule.get("per") == "plan" and measure_named(rule["measure"]).unit != "share"
        return bool(is_sum and has_begun)

    def _limits_of(self, requirement: Requirement) -> dict[str, float]:
        measure, codes, used = requirement.definition, self._built.works[:, 0], 0.0
        if isinstance(measure, QuotaMeasure):
            amounts = measure.weights(self._old) * measure.readings(self._old)[codes]
            counted = requirement.members & requirement.treatments[codes]
            used = float((self._built.spend if measure.is_spend else amounts)[counted].sum())
        limits = {side: getattr(requirement, side) for side in _SIDES}
        return {side: tidy(max(limit - used, 0)) for side, limit in limits.items() if limit is not None}

    def _in_new_years(self, rule: Document) -> Document:
        first = max(rule.get("from_year", self._built.year), self._years[0])
        last = min(rule.get("to_year", self._years[-1]), self._years[-1])
        passed = int(first - rule.get("from_year", self._built.year))
        measure = measure_named(rule["measure"])
        # A target's money is the first year's, which is now a year dearer. A quota's is each year's own.
        rise = 1 + self._old.inflation_rate if (measure.kind, measure.unit) == ("target", "money") else 1

        def limit(given: Any) -> Any:
            if isinstance(given, list):
                return [
                    limit(value)
                    for value in islice(_continued(given), passed, passed + int(last - first) + 1)
                ]
            return given if rise == 1 or isinstance(given, str) else tidy(given * rise)

        moved = {"from_year": first, "to_year": last} | {
            side: limit(rule[side]) for side in _SIDES if side in rule
        }
        return {field: moved.get(field, value) for field, value in rule.items()}

    def _free_id(self, wanted: str) -> str:
        stem = wanted[:_LONGEST_STEM]
        names = (stem if number == 1 else f"{stem} ({number})" for number in count(1))
        name = next(name for name in names if name not in self._ids)
        self._ids.add(name)
        return name


def _continued(values: list[float]) -> Iterator[float]:
    """A list that repeats itself, as when zones take turns, goes on. Any other keeps its last value."""
    periods = (period for period in range(1, len(values) // 2 + 1) if values[period:] == values[:-period])
    return chain(values, cycle(values[-next(periods, 1) :]))


def _is_current(rule: Mapping[str, Any]) -> bool:
    return any(rule.get(side) == "current" for side in _SIDES)


def _as_list(wanted: Any) -> list[Any]:
    return wanted if isinstance(wanted, list) else [wanted]
