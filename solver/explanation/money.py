"""Where the money for a work went, when no rule stands in its way."""

from solver.explanation.facts import Facts, Finding
from solver.explanation.phrases import below, say
from solver.explanation.values import Option


def is_outranked(facts: Facts, year: int, option: Option) -> bool:
    """Most of the year's money goes to better value, and that is what leaves too little for `option`."""
    ranking, left = facts.values.ranking(year), facts.left[year]
    if ranking.typical is None or not below(option.value, ranking.typical):
        return False
    if facts.ledger.exceeds(option.cost, left + ranking.spend):  # Other years use the money, by carry-over
        return False
    return facts.ledger.exceeds(option.cost, left + ranking.spend_on_no_better(option.value))


def lack_of_money(facts: Facts, year: int, option: Option) -> Finding:
    if facts.problem.budget is None:
        return Finding("money_unspent", [say("no_budget", **facts.words_for(option))], option)
    left = facts.left[year]
    if is_outranked(facts, year, option):
        room = left + facts.values.ranking(year).spend_on_no_better(option.value)
        return Finding("outranked", [facts.say_cost("outranked", year, option, room)], option)
    if facts.ledger.exceeds(option.cost, left):
        return Finding("did_not_fit", [facts.say_cost("did_not_fit", year, option, left)], option)
    return Finding("money_unspent", [facts.say_cost("unspent", year, option, left)], option)
