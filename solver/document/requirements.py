"""From each rule to its requirements: one for each group of sections and each period."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from solver.arrays import Flags
from solver.document.conflicts import check_conflicts
from solver.document.rules import read_rules
from solver.document.tags import with_identity_tags
from solver.document.wording import Document, quoted
from solver.errors import Faults
from solver.policy.measures import TargetMeasure
from solver.policy.outcomes import target_by_year
from solver.policy.rules import Limit, Requirement, Rule
from solver.policy.tags import UNTAGGED
from solver.problem import Problem, Sections

MOST_ROWS = 5_000  # Each limit of each requirement is a row that the solver prices
MOST_MEMBERSHIPS = 250_000_000  # Groups × sections, at a byte each


def with_policy(problem: Problem, document: Document, faults: Faults) -> Problem:
    """The problem with the document's targets and quotas. Raises InvalidProblemError."""
    entries = [*(document.get("targets") or ()), *(document.get("quotas") or ())]
    wanted = {name for entry in entries for name in (*entry.get("where", ()), entry.get("for_each"))}
    sections = with_identity_tags(problem.sections, wanted)
    rules = read_rules(document, replace(problem, sections=sections), faults)
    faults.raise_any()
    if not rules:
        return problem
    _check_size(rules, sections, faults)
    faults.raise_any()
    shared: dict[bytes, Flags] = {}
    requirements: list[Requirement] = []
    for pointer, rule in rules.items():
        for group, flags in _groups(rule, sections):
            members = shared.setdefault(np.packbits(flags).tobytes(), flags)
            if rule.definition.weight == "exposure" and not problem.traffic[members].any():
                faults.add(f"{pointer}/measure", _no_traffic(rule, group))
            else:
                requirements += _requirements(problem, rule, group, members)
    faults.raise_any()
    problem = replace(
        problem,
        targets=tuple(rule for rule in rules.values() if rule.kind == "target"),
        quotas=tuple(rule for rule in rules.values() if rule.kind == "quota"),
        requirements=tuple(requirements),
    )
    check_conflicts(problem, {rule.id: pointer for pointer, rule in rules.items()}, faults)
    faults.raise_any()
    return problem


def _check_size(rules: Mapping[str, Rule], sections: Sections, faults: Faults) -> None:
    """Counts the groups without building them, and stops at the first rule that is one too many."""
    rows, memberships = 0, {}
    for pointer, rule in rules.items():
        matched = _matched(rule, sections)
        groups = (
            int(matched.any()) if rule.for_each is None else len(_codes(rule.for_each, matched, sections))
        )
        limits = (rule.at_least is not None) + (rule.at_most is not None)
        rows += groups * len(rule.periods) * limits
        memberships[frozenset(rule.where.items()), rule.for_each] = groups * len(sections)
        if not groups:
            faults.add(f"{pointer}/where" if rule.where else pointer, _no_match(rule, matched))
        elif rows > MOST_ROWS:
            detail = (
                f"{quoted(rule.id)} has {groups:,} group(s) × {len(rule.periods)} period(s) × {limits} "
                f"limit(s), which takes the targets and quotas to {rows:,} rows, past the limit of "
                f"{MOST_ROWS:,}. Use fewer groups or years, or 'per': \"plan\" for a quota."
            )
            faults.add(pointer, detail)
            return
        elif sum(memberships.values()) > MOST_MEMBERSHIPS:
            detail = (
                f"{quoted(rule.id)} takes the rules past {MOST_MEMBERSHIPS // len(sections):,} groups of "
                f"sections, which is the limit for a network of {len(sections):,}. Use fewer groups."
            )
            faults.add(pointer, detail)
            return


def _matched(rule: Rule, sections: Sections) -> Flags:
    matched = np.ones(len(sections), dtype=bool)
    for name, values in rule.where.items():
        tag = sections.tags[name]
        matched &= np.isin(tag.codes, [tag.numbers[value] for value in values])
    return matched


def _codes(name: str, matched: Flags, sections: Sections) -> list[int]:
    """The values of a tag that occur among the matched sections."""
    codes = sections.tags[name].codes[matched]
    return np.flatnonzero(np.bincount(codes[codes != UNTAGGED])).tolist()


def _groups(rule: Rule, sections: Sections) -> Iterator[tuple[str | None, Flags]]:
    matched = _matched(rule, sections)
    if rule.for_each is None:
        yield None, matched
        return
    tag = sections.tags[rule.for_each]
    for code in _codes(rule.for_each, matched, sections):
        yield tag.values[code], matched & (tag.codes == code)


def _requirements(problem: Problem, rule: Rule, group: str | None, members: Flags) -> Iterator[Requirement]:
    def by_period(limit: Limit) -> tuple[float | None, ...]:
        if isinstance(limit, str):
            measure, today = rule.definition, problem.curves.start[:, None]
            assert isinstance(measure, TargetMeasure)  # No quota can be "current"
            limit = float(target_by_year(problem, measure, members, today, rule.below)[0])
        return limit if isinstance(limit, tuple) else (limit,) * len(rule.periods)

    counted = np.array(
        [False, *(rule.treatments is None or each.id in rule.treatments for each in problem.treatments)]
    )
    for years, low, high in zip(rule.periods, by_period(rule.at_least), by_period(rule.at_most), strict=True):
        yield Requirement(
            rule.kind, rule.id, rule.measure, group, members, years, low, high, counted, rule.below
        )


def _no_match(rule: Rule, matched: Flags) -> str:
    if rule.for_each is not None and matched.any():
        return (
            f"None of the sections that 'where' matches has the tag {quoted(rule.for_each)}, so "
            f"{quoted(rule.id)} applies to nothing. Tag them, or remove 'for_each'."
        )
    return (
        f"No section matches all of 'where', so {quoted(rule.id)} applies to nothing. "
        "Remove a tag from it, or list more values."
    )


def _no_traffic(rule: Rule, group: str | None) -> str:
    which = quoted(rule.id) if group is None else f"{quoted(rule.id)} for {quoted(group)}"
    return (
        f"Every section of {which} has an 'aadt' of 0, so they have no average by traffic. "
        "Use average_pci_by_area, or give their traffic."
    )
