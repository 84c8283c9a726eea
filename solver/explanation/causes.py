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
        self._squeeze, self._say_new_work = cache(self._squeeze_in), cache(self._new_work_in)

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

    def say_displaced(self, year: int, count: int, worth: float) -> str:
        """Of the works of one year whose cause is "committed_work"."""
        words = self._words_for(self._newly_promised(year), year)
        works = f"{count:,} earlier work{'s' * (count != 1)}"
        return _say("displaces", count=works, worth=self._facts.phrases.money.write(worth), **words)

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
        if is_short:
            finding.sentences.extend(self._say_new_work(year))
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
        facts = self._facts
        wanted, room = self._cost_of_keeping[year], facts.ledger.most[year]
        if not facts.ledger.exceeds(wanted, room):
            return None
        cost, left = facts.phrases.money.apart(wanted, room)
        if not (promised := self._newly_promised(year)).any():
            return Finding("budget", [_say("budget", cost=cost, room=left, year=facts.phrases.year(year))])
        words = self._words_for(promised, year)
        return Finding("committed_work", [_say("committed_work", cost=cost, room=left, **words)])

    def _new_work_in(self, year: int) -> list[str]:
        new = self._new_spend[:, year]
        return [_say("new_work", **self._words_for(new, year))] if new.any() else []

    def _words_for(self, spend: Floats, year: int) -> dict[str, str]:
        """Of some sections' spend, (sections,). The dearest is named."""
        others, phrases = int(np.count_nonzero(spend)) - 1, self._facts.phrases
        streets = self._problem.sections.label(int(spend.argmax())) + (
            f" and {others:,} more" if others else ""
        )
        return {
            "streets": streets,
            "price": phrases.money.write(float(spend.sum())),
            "year": phrases.year(year),
        }

    def _newly_promised(self, year: int) -> Floats:
        return np.where(self._problem.committed[:, year] > NO_WORK, self._new_spend[:, year], 0.0)

    @cached_property
    def _cost_of_keeping(self) -> Floats:
        """(years,): what all the works that are still possible would add to the committed work."""
        problem, previous = self._problem, self._problem.previous
        assert previous is not None
        committed, works = problem.committed_works(), problem.committed_works()
        works[previous.section, previous.year] = previous.code
        return problem.yearly_spend(works) - problem.yearly_spend(committed)

    @cached_property
    def _new_spend(self) -> Floats:
        """(sections, years): the spend of the work that the earlier plan did not have."""
        problem, previous = self._problem, self._problem.previous
        assert previous is not None
        spend, kept = self._appraisal.spend.copy(), previous.kept(self._appraisal.works)
        spend[previous.section[kept], previous.year[kept]] = 0.0
        places = {name: place for place, name in enumerate(problem.sections.ids)}
        for each in previous.lapsed:
            if each.obstacle == "settled" and each.year >= problem.start_year:
                spend[places[each.section], each.year - problem.start_year] = 0.0
        return spend


def _say(sentence: str, **words: str) -> str:
    return CHANGE_SENTENCES[sentence].format_map(words)
