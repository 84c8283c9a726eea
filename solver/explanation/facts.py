"""What is known of one plan, and the sentences that both kinds of reason use."""

from typing import NamedTuple

from solver.appraisal import Appraisal
from solver.explanation.keeping import Keeping
from solver.explanation.ledger import Ledger
from solver.explanation.limits import Breach, Limits
from solver.explanation.phrases import PCI, VALUE, Phrases, say
from solver.explanation.values import Option, Values

# A floor missed by fewer PCI points than this is missed only by rounding in sums.
LEAST_SHORTFALL = 1e-4


class Finding(NamedTuple):
    reason: str  # A key of TITLES
    sentences: list[str]
    option: Option | None = None  # The work that is done, or the one that was weighed
    rule: str | None = None  # The id of the target or quota that is the cause, "min_pci" or "keep_share"
    names_next_work: bool = False


class Facts:
    def __init__(self, appraisal: Appraisal) -> None:
        self.appraisal, self.problem = appraisal, appraisal.problem
        self.values = Values(appraisal)
        self.ledger = Ledger(appraisal.problem)
        self.left = self.ledger.room(appraisal.spend.sum(axis=0))
        self.limits = Limits(appraisal)
        self.keeping = Keeping(appraisal)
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

    def say_setup(self, option: Option) -> list[str]:
        return [say("setup", setup=self.phrases.money.write(option.setup))] if option.setup else []

    def say_value(self, option: Option, year: int, sentence: str = "value_against") -> str:
        typical = self.values.ranking(year).typical
        if typical is None:
            return say("value", value=VALUE.write(option.value))
        own, other = VALUE.apart(option.value, typical)
        return say(sentence, value=own, typical=other, year=self.phrases.year(year))

    def floor_missed_without(self, section: int, year: int) -> dict[str, str] | None:
        """As in the rules, a section that cannot keep to the floor may still not fall further short of it."""
        if (floor := self.problem.min_pci) is None:
            return None
        planned, without = (
            self.appraisal.pci_after[section].tolist(),
            self.values.effects.without(section, year).pci,
        )
        further = {
            each: min(planned[each], floor) - min(without[each], floor)
            for each in range(self.problem.floor_from, self.problem.years)
        }
        if sum(further.values()) <= LEAST_SHORTFALL:
            return None
        first = next(each for each, points in further.items() if points > 0)
        pci, minimum = PCI.apart(without[first], floor)
        return {"pci": pci, "floor": minimum, "year": self.phrases.year(first)}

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
