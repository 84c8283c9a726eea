"""Why work of lower value has the money: what would go wrong if it gave way."""

from solver.arrays import NO_WORK
from solver.explanation.facts import Facts, Finding
from solver.explanation.phrases import say
from solver.explanation.values import Option


def rule_that_comes_first(facts: Facts, section: int, year: int, option: Option) -> Finding | None:
    """Tries the plan with `option` in the place of as much of the year's lowest value as pays for it."""
    problem, ranking, left = facts.problem, facts.values.ranking(year), facts.left[year]
    has_rules = problem.requirements or problem.min_pci is not None or problem.keep_share
    if not has_rules or facts.ledger.exceeds(option.cost, left + ranking.spend):
        return None
    dropped = ranking.giving_way(option.cost - left - facts.ledger.rounding)
    if not dropped or (cause := _rule_broken(facts, section, year, option, dropped)) is None:
        return None
    rule, sentence = cause
    return Finding("rule_first", [facts.say_cost("did_not_fit", year, option, left), sentence], option, rule)


def _rule_broken(
    facts: Facts, section: int, year: int, option: Option, dropped: list[int]
) -> tuple[str, str] | None:
    edit = facts.values.editor.edit(year, dict.fromkeys(dropped, NO_WORK) | {section: option.code})
    if breach := next(facts.limits.targets_missed(edit), None) or next(
        facts.limits.quotas_broken(edit), None
    ):
        return breach.requirement.id, facts.say_breach("room_rule", breach, option)
    for other in dropped:
        if words := facts.floor_missed_without(other, year):
            return "min_pci", say("room_floor", street=facts.problem.sections.label(other), **words)
    # Keeping is never to blame for the loss of work that it asks for.
    if (section, year, option.code) not in facts.keeping.shares and facts.keeping.keeps_too_little(edit):
        return "keep_share", say("room_keep")
    return None
