"""A rule picks streets by their exact name, so it misses the blocks on which a name is spelt another way."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from paveplan_io.corridors.street_names import street_words
from solver.document.wording import listed, quoted
from solver.errors import Notice
from solver.problem import Problem


def other_spellings(problem: Problem) -> Iterator[Notice]:
    rules = {
        f"/{field}/{place}/where/name": rule
        for field, listing in (("targets", problem.targets), ("quotas", problem.quotas))
        for place, rule in enumerate(listing)
        if "name" in rule.where
    }
    if not rules or "name" in problem.sections.tags:
        return
    sections, spellings = Counter(filter(None, problem.sections.names)), defaultdict(list)
    for name in sections:
        spellings[tuple(street_words(name))].append(name)
    for pointer, rule in rules.items():
        asked = set(rule.where["name"])
        alike = {other for name in asked for other in spellings[tuple(street_words(name))]}
        if missed := sorted(alike - asked):
            detail = (
                f"{quoted(rule.id)} leaves out {sum(sections[name] for name in missed):,} section(s) named "
                f"{listed(missed)}. If that is the same street, list each spelling in 'name'."
            )
            yield Notice("name-spelt-otherwise", detail, pointer)
