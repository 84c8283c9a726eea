"""Why a section has no work in a year."""

from solver.arrays import NO_WORK
from solver.explanation.bars import bar_on_option, bar_on_section
from solver.explanation.facts import Facts, Finding
from solver.explanation.making_room import rule_that_comes_first
from solver.explanation.money import lack_of_money
from solver.explanation.neighbours import waits_for_neighbours
from solver.explanation.phrases import PCI, VALUE, below, near_tie, say
from solver.explanation.values import Option

MOST_BARS_TOLD = 2  # Besides the reason itself

# If every treatment is ruled out, the reason is that of the one that came nearest to being done.
_NEAREST_FIRST = ("quota", "over_budget", "kept_free")


def why_not(facts: Facts, section: int, year: int) -> Finding:
    return say_next(
        facts, section, year, bar_on_section(facts, section, year) or _weigh_options(facts, section, year)
    )


def say_next(facts: Facts, section: int, year: int, finding: Finding) -> Finding:
    """Adds what the finding has not yet said of the section's next work."""
    if (later := _next_work(facts, section, year)) is None:
        return finding
    if not finding.names_next_work:
        treatment = facts.phrases.treatment(facts.appraisal.works[section, later])
        finding.sentences.append(say("next", treatment=treatment, year=facts.phrases.year(later)))
    project = facts.values.shared_project(section, later)
    if project and finding.reason != "waits_for_neighbours":
        finding.sentences.append(say("next_project", project=project.label))
    if facts.keeping.is_kept(section, later):
        finding.sentences.append(say("next_kept"))
    return finding


def _next_work(facts: Facts, section: int, year: int) -> int | None:
    works = facts.appraisal.works[section].tolist()
    return next((each for each in range(year + 1, len(works)) if works[each] != NO_WORK), None)


def _weigh_options(facts: Facts, section: int, year: int) -> Finding:
    options = facts.values.options(section, year)
    if not options:
        return Finding("no_treatment", [_say_no_treatment(facts, section, year)])
    if not facts.values.effects.weight(section, year):
        return Finding("no_traffic", [say("no_traffic")], options[0])
    barred: list[Finding] = []
    for option in options:
        if (bar := bar_on_option(facts, section, year, option)) is None:
            finding = passed_over(facts, section, year, option)
            break
        barred.append(bar)
    else:
        finding = min(barred, key=lambda bar: _NEAREST_FIRST.index(bar.reason))
        barred.remove(finding)
    finding.sentences.extend(bar.sentences[0] for bar in barred[:MOST_BARS_TOLD])
    if len(barred) > MOST_BARS_TOLD:
        finding.sentences.append(say("more_barred"))
    return finding


def passed_over(facts: Facts, section: int, year: int, option: Option) -> Finding:
    """No rule stands in the way of `option`."""
    later = _next_work(facts, section, year) if facts.values.effects.lasting else None
    if later is None:
        return _where_the_money_went(facts, section, year, option)
    if waits := waits_for_neighbours(facts, section, year, option, later):
        return waits._replace(names_next_work=True)
    work, when = facts.values.planned(section, later), facts.phrases.year(later)
    value, later_value = VALUE.apart(option.value, work.value)
    if (is_tie := near_tie(option.value, work.value)) or below(option.value, work.value):
        words = facts.words_for(option) | {
            f"later_{key}": text for key, text in facts.words_for(work).items()
        }
        reason, sentence = ("near_tie", "tie_later") if is_tie else ("better_value_later", "better_later")
        said = say(sentence, **words, year=when, value=value, later_value=later_value)
        return Finding(reason, [said, *facts.say_setup(option)], option, names_next_work=True)
    finding = _where_the_money_went(facts, section, year, option)
    if finding.reason not in ("did_not_fit", "money_unspent"):
        return finding
    sentence = say("later", **facts.words_for(work), year=when, value=later_value)
    return Finding("planned_later", [sentence, *finding.sentences], option, names_next_work=True)


def _where_the_money_went(facts: Facts, section: int, year: int, option: Option) -> Finding:
    finding, typical = lack_of_money(facts, year, option), facts.values.ranking(year).typical
    if finding.reason == "did_not_fit":
        finding = rule_that_comes_first(facts, section, year, option) or finding
    is_tie = finding.reason in ("outranked", "did_not_fit") and near_tie(option.value, typical or 0.0)
    finding.sentences[1:1] = facts.say_setup(option)
    finding.sentences.append(facts.say_value(option, year, "value_tie" if is_tie else "value_against"))
    return finding._replace(reason="near_tie") if is_tie else finding


def _say_no_treatment(facts: Facts, section: int, year: int) -> str:
    effects, pci = facts.values.effects, float(facts.appraisal.pci_after[section, year])
    if len(effects.allowed(section, year)):
        return say("none_helps", pci=PCI.write(pci))
    highest = effects.highest_treated(section, year)
    if highest is not None and pci > highest:
        return say("too_good", highest=PCI.write(highest))
    return say("none_allowed", pci=PCI.write(pci))
