"""Why a plan departs from one work of the earlier plan."""

from functools import cache, cached_property

import numpy as np

from solver.appraisal import Appraisal
from solver.arrays import NO_WORK, UNCOMMITTED, Floats
from solver.explanation.bars import bar_on_option, bar_on_section
from solver.explanation.facts import Facts, Finding
from solver.explanation.phrases import PCI, VALUE
from solver.explanation.values import LEAST_GAIN
from solver.explanation.why import why
from solver.explanation.why_not import passed_over, say_next
from solver.explanation.wording import CHANGE_SENTENCES
from solver.programme.history import Lapsed

_RULED_OUT = ("kept_free", "quota")  # However much money there were


class Causes:
    """Each answer is a key of CAUSES and some sentences. Years count from 0."""

    def __init__(self, appraisal: Appraisal) -> None:
        self._appraisal, self._problem = appraisal, appraisal.problem
        self._squeeze = cache(self._squeeze_in)

    @cached_property
    def _facts(self) -> Facts:
        return Facts(self._appraisal)

    def of_lapse(self, lapsed: Lapsed, section: int | None, year: int | None) -> tuple[str, str]:
        """`year` is that of the work that takes its place."""
        sentences = [_say("lapsed", treatment=lapsed.treatment, year=str(lapsed.year), why=lapsed.why)]
        if section is not None and year is not None:
            sentences += why(self._facts, section, year).sentences
        return "not_possible", " ".join(sentences)

    def of_choice(self, section: int, was: tuple[int, int] | None, year: int | None) -> tuple[str, str]:
        """`was` is the year and code of a work that is still possible, and `year` that of the new one."""
        if was and (
            year is None or (year > was[0] and self._problem.committed[section, year] == UNCOMMITTED)
        ):
            finding = self._why_not(section, *was)
        else:
            assert year is not None
            finding = why(self._facts, section, year)
            if was and was[0] == year:
                finding.sentences.append(self._say_replaced(section, *was))
        return finding.reason, " ".join(finding.sentences)

    def _why_not(self, section: int, year: int, code: int) -> Finding:
        facts = self._facts
        if self._appraisal.works[section, year] != NO_WORK:  # The earlier plan lists two works for the year
            return why(facts, section, year)
        if hold := bar_on_section(
            facts, section, year
        ):  # The work is possible, so it is a hold of other work
            return say_next(facts, section, year, Finding("knock_on", [_say("knock_on"), *hold.sentences]))
        if finding := self._of_no_use(section, year, code):
            return say_next(facts, section, year, finding)
        option = facts.values.added(
            section, year, code, float(facts.values.effects.gain(section, year, code))
        )
        finding = bar_on_option(facts, section, year, option) or passed_over(facts, section, year, option)
        finding = say_next(facts, section, year, finding)
        is_short = finding.reason not in _RULED_OUT and facts.ledger.exceeds(option.cost, facts.left[year])
        if is_short and (squeeze := self._squeeze(year)):
            return Finding(squeeze.reason, [*squeeze.sentences, *finding.sentences])
        return finding

    def _of_no_use(self, section: int, year: int, code: int) -> Finding | None:
        effects, pci = self._facts.values.effects, PCI.write(self._appraisal.pci_before[section, year])
        words = {"treatment": self._facts.phrases.treatment(code), "pci": pci}
        if code not in effects.allowed(section, year):
            return Finding("knock_on", [_say("knock_on"), _say("not_allowed", **words)])
        if effects.gain(section, year, code) <= LEAST_GAIN:
            return Finding("no_treatment", [_say("no_gain", **words)])
        return None

    def _say_replaced(self, section: int, year: int, code: int) -> str:
        if finding := self._of_no_use(section, year, code):
            return " ".join(finding.sentences)
        facts = self._facts
        option = facts.values.added(
            section, year, code, float(facts.values.effects.gain(section, year, code))
        )
        return _say("replaced", **facts.words_for(option), value=VALUE.write(option.value))

    def _squeeze_in(self, year: int) -> Finding | None:
        """Why the year cannot pay for all that the earlier plan has in it, if it cannot."""
        facts, problem = self._facts, self._problem
        wanted, room = self._cost_of_keeping[year], facts.ledger.most[year]
        if not facts.ledger.exceeds(wanted, room):
            return None
        cost, left = facts.phrases.money.apart(wanted, room)
        words = {"cost": cost, "room": left, "year": facts.phrases.year(year)}
        promised = self._newly_promised[:, year]
        if not promised.any():
            return Finding("budget", [_say("budget", **words)])
        others = int(np.count_nonzero(promised)) - 1
        streets = problem.sections.label(int(promised.argmax())) + (f" and {others:,} more" if others else "")
        price = facts.phrases.money.write(float(promised.sum()))
        return Finding("committed_work", [_say("committed_work", streets=streets, price=price, **words)])

    @cached_property
    def _cost_of_keeping(self) -> Floats:
        """(years,): what all the works that are still possible would add to the committed work."""
        problem, previous = self._problem, self._problem.previous
        assert previous is not None
        committed, works = problem.committed_works(), problem.committed_works()
        works[previous.section, previous.year] = previous.code
        return problem.yearly_spend(works) - problem.yearly_spend(committed)

    @cached_property
    def _newly_promised(self) -> Floats:
        """(sections, years): the spend of committed work that the earlier plan did not have."""
        problem, previous = self._problem, self._problem.previous
        assert previous is not None
        spend = self._appraisal.spend * (problem.committed > NO_WORK)
        places = {name: place for place, name in enumerate(problem.sections.ids)}
        for each in previous.lapsed:
            if each.obstacle == "settled" and each.year >= problem.start_year:
                spend[places[each.section], each.year - problem.start_year] = 0.0
        return spend


def _say(sentence: str, **words: str) -> str:
    return CHANGE_SENTENCES[sentence].format_map(words)
