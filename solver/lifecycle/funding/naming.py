"""From rows back to the rules that the user wrote."""

from collections.abc import Iterable, Mapping

from solver.errors import UnmetRule
from solver.lifecycle.rows import Row
from solver.policy import Requirement
from solver.problem import Problem


def unmet_rules(
    problem: Problem, rows: Iterable[Row], reachable: Mapping[Row, float] | None = None
) -> tuple[UnmetRule, ...]:
    """One for each rule and group. Rows that have a `reachable` limit are listed apart from the others."""
    reachable = reachable or {}
    groups: dict[tuple[str, str | None, bool], list[tuple[Row, Requirement]]] = {}
    for row in rows:
        if (asked := row.requirement) is not None:
            groups.setdefault((asked.id, asked.group, row in reachable), []).append((row, asked))
    return tuple(
        UnmetRule(
            name,
            tuple(problem.start_year + year for _, asked in members for year in asked.years),
            group,
            tuple(row.limit for row, _ in members),
            tuple(reachable[row] for row, _ in members if eased),
        )
        for (name, group, eased), members in groups.items()
    )
