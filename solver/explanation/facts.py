"""What is known of one plan, and the sentences that both kinds of reason use."""

from typing import NamedTuple

from solver.appraisal import Appraisal
from solver.explanation.ledger import Ledger
from solver.explanation.limits import Breach, Limits
from solver.explanation.phrases import VALUE, Phrases, say
from solver.explanation.values import Option, Values


class Finding(NamedTuple):
    reason: str  # A key of TITLES
    sentences: list[str]
    option: Option | None = None  # The work that is done, or the one that was weighed
    rule: str | None = None  # The id of the target or quota that is the cause


class Facts:
    def __init__(self, appraisal: Appraisal) -> None:
        self.appraisal, self.problem = appraisal, appraisal.problem
        self.values = Values(appraisal)
        self.ledger = Ledger(appraisal.problem)
        self.left = self.ledger.room(appraisal.spend.sum(axis=0))
        self.limits = Limits(appraisal)
        self.phrases = Phrases(appraisal.problem)

    def words_for(self, option: Option) -> dict[str, str]:
        return {
            "treatment": self.phrases.treatment(option.code),
            "cost": self.phrases.money.write(option.cost),
        }

    def say_cost(self, sentence: str, year: int, option: Option, money: float) -> str:
        """A sentence that sets the cost of `option` against the `money` that there is for it."""
        phrases = self.phrases
        cost, room = phrases.money.apart(option.cost, money)
        treatment = phrases.treatment(option.code)
        return say(sentence, treatment=treatment, cost=cost, room=room, year=phrases.year(year))

    def say_value(self, option: Option, year: int) -> str:
        typical = self.values.ranking(year).typical
        if typical is None:
            return say("value", value=VALUE.write(option.value))
        own, other = VALUE.apart(option.value, typical)
        return say("value_against", value=own, typical=other, year=self.phrases.year(year))

    def say_breach(self, sentence: str, breach: Breach, option: Option) -> str:
        phrases, requirement = self.phrases, breach.requirement
        value, limit = phrases.style(requirement.measure).apart(breach.value, breach.limit)
        return say(
            sentence,
            treatment=phrases.treatment(option.code),
            rule=phrases.rule(requirement),
            measure=phrases.measure(requirement),
            value=value,
            side=breach.side,
            limit=limit,
        )
