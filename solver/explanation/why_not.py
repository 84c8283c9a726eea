"""Why a section has no work in a year."""

from solver.arrays import NO_WORK
from solver.explanation.bars import bar_on_option, bar_on_section
from solver.explanation.facts import Facts, Finding
from solver.explanation.money import lack_of_money
from solver.explanation.phrases import PCI, VALUE, below, say
from solver.explanation.values import Option

MOST_BARS_TOLD = 2  # Besides the reason itself

# If every treatment is ruled out, the reason is that of the one that came nearest to being done.
_NEAREST_FIRST = ("quota", "over_budget", "kept_free")


def why_not(facts: Facts, section: int, year: int) -> Finding:
    works = facts.appraisal.works[section].tolist()
    later = next((each for each in range(year + 1, len(works)) if works[each] != NO_WORK), None)
    finding = bar_on_section(facts, section, year) or _weigh_options(facts, section, year, later)
    if later is not None and finding.reason not in ("better_value_later", "planned_later"):
        treatment = facts.phrases.treatment(works[later])
        finding.sentences.append(say("next", treatment=treatment, year=facts.phrases.year(later)))
    return finding


def _weigh_options(facts: Facts, section: int, year: int, later: int | None) -> Finding:
    options = facts.values.options(section, year)
    if not options:
        return Finding("no_treatment", [_say_no_treatment(facts, section, year)])
    if not facts.values.effects.weight(section, year):
        return Finding("no_traffic", [say("no_traffic")], options[0])
    barred: list[Finding] = []
    for option in options:
        if (bar := bar_on_option(facts, section, year, option)) is None:
            finding = _passed_over(facts, section, year, option, later)
            break
        barred.append(bar)
    else:
        finding = min(barred, key=lambda bar: _NEAREST_FIRST.index(bar.reason))
        barred.remove(finding)
    finding.sentences.extend(bar.sentences[0] for bar in barred[:MOST_BARS_TOLD])
    if len(barred) > MOST_BARS_TOLD:
        finding.sentences.append(say("more_barred"))
    return finding


def _passed_over(facts: Facts, section: int, year: int, option: Option, later: int | None) -> Finding:
    """No rule stands in the way of `option`."""
    finding = lack_of_money(facts, year, option)
    finding.sentences.append(facts.say_value(option, year))
    if later is None or not facts.values.effects.lasting:
        return finding
    work, when = facts.values.planned(section, later), facts.phrases.year(later)
    value, later_value = VALUE.apart(option.value, work.value)
    if below(option.value, work.value):
        words = facts.words_for(option) | {
            f"later_{key}": text for key, text in facts.words_for(work).items()
        }
        sentence = say("better_later", **words, year=when, value=value, later_value=later_value)
        return Finding("better_value_later", [sentence], option)
    if finding.reason == "outranked":
        return finding
    sentence = say("later", **facts.words_for(work), year=when, value=later_value)
    return Finding("planned_later", [sentence, *finding.sentences], option)


def _say_no_treatment(facts: Facts, section: int, year: int) -> str:
    effects, pci = facts.values.effects, float(facts.appraisal.pci_after[section, year])
    if len(effects.allowed(section, year)):
        return say("none_helps", pci=PCI.write(pci))
    highest = effects.highest_treated(section, year)
    if highest is not None and pci > highest:
        return say("too_good", highest=PCI.write(highest))
    return say("none_allowed", pci=PCI.write(pci))
