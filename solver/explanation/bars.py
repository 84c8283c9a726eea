"""The rules that stand in the way of work."""

from solver.arrays import NO_WORK
from solver.explanation.facts import Facts, Finding
from solver.explanation.money import is_outranked
from solver.explanation.phrases import say
from solver.explanation.values import Option


def bar_on_section(facts: Facts, section: int, year: int) -> Finding | None:
    """What rules out every treatment alike."""
    phrases, works = facts.phrases, facts.appraisal.works[section].tolist()
    if (past := facts.problem.past) and facts.problem.held[section, year] and not any(works[:year]):
        ago, code = int(past.year[section]), int(past.code[section])
        when, until = phrases.year(ago), phrases.year(_free_from(facts, ago, code))
        return Finding("hold", [say("past_hold", treatment=phrases.treatment(code), done=when, free=until)])
    if facts.problem.promised[section, year] == NO_WORK:
        return Finding("kept_free", [say("kept_free", year=phrases.year(year))])
    # Only the last work's hold counts: committed work ends the hold of any work before it.
    done = next((each for each in range(year - 1, -1, -1) if works[each] != NO_WORK), None)
    if done is None or (free := _free_from(facts, done, works[done])) <= year:
        return None
    treatment = phrases.treatment(works[done])
    return Finding(
        "hold", [say("hold", treatment=treatment, done=phrases.year(done), free=phrases.year(free))]
    )


def bar_on_option(facts: Facts, section: int, year: int, option: Option) -> Finding | None:
    return (
        _covers_commitment(facts, section, year, option)
        or _over_budget(facts, year, option)
        or _breaks_quota(facts, section, year, option)
    )


def _free_from(facts: Facts, year: int, code: int) -> int:
    return year + 1 + facts.problem.treatments[code - 1].hold_years


def _covers_commitment(facts: Facts, section: int, year: int, option: Option) -> Finding | None:
    if not facts.problem.hold_before_commitments:
        return None
    phrases, free = facts.phrases, _free_from(facts, year, option.code)
    for covered, code in enumerate(facts.problem.committed[section, year + 1 : free].tolist(), year + 1):
        if code > NO_WORK:
            sentence = say(
                "covers",
                treatment=phrases.treatment(option.code),
                free=phrases.year(free),
                committed=phrases.treatment(code),
                year=phrases.year(covered),
            )
            return Finding("kept_free", [sentence], option)
    return None


def _over_budget(facts: Facts, year: int, option: Option) -> Finding | None:
    budget, most = facts.problem.budget, facts.ledger.most[year]
    if budget is None or not facts.ledger.exceeds(option.cost, most):
        return None
    key = (
        "over_savings" if facts.problem.carry_over else "over_rest" if most < budget[year] else "over_budget"
    )
    return Finding("over_budget", [facts.say_cost(key, year, option, most)], option)


def _breaks_quota(facts: Facts, section: int, year: int, option: Option) -> Finding | None:
    """A quota is not the cause if better work would have taken the money anyway."""
    if is_outranked(facts, year, option):
        return None
    if (breach := facts.limits.quota_broken_by(section, year, option)) is None:
        return None
    return Finding("quota", [facts.say_breach("breaks", breach, option)], option, breach.requirement.id)
