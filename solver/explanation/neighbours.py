"""Work that is done early, or that waits, so as to share a set-up."""

from solver.explanation.effects import CurveEffects
from solver.explanation.facts import Facts, Finding
from solver.explanation.money import is_outranked
from solver.explanation.phrases import PCI, VALUE, below, say
from solver.explanation.values import Option, per_cost


def done_early(facts: Facts, section: int, year: int) -> str | None:
    """It is a year or more better than the rest of its project, and alone would be below typical value."""
    values, project = facts.values, facts.values.shared_project(section, year)
    if project is None or not isinstance(values.effects, CurveEffects):
        return None
    code, others = (
        int(facts.appraisal.works[section, year]),
        [each for each in project.places if each != section],
    )
    area = facts.problem.sections.area[others]
    rest = float(area @ facts.appraisal.pci_before[others, year] / area.sum())
    until = max(
        (later for later, pci in values.effects.put_off(section, year) if below(rest, pci)), default=None
    )
    benefit = values.benefit(section, year, float(values.effects.gain(section, year, code)))
    alone = per_cost(benefit, values.editor.bare_cost(section, year, code) + values.editor.setup(year, code))
    if until is None or not below(alone, values.ranking(year).typical or 0.0):
        return None
    return say("early", year=facts.phrases.year(until), pci=PCI.write(rest), value=VALUE.write(alone))


def waits_for_neighbours(facts: Facts, section: int, year: int, option: Option, later: int) -> Finding | None:
    """Set-ups aside, `option` would be as good as the later work, and would not be outranked."""
    project, work = facts.values.shared_project(section, later), facts.values.planned(section, later)
    bare = option._replace(cost=option.cost - option.setup, value=option.bare_value)
    if (
        not project
        or not option.setup
        or below(bare.value, work.bare_value)
        or is_outranked(facts, year, bare)
    ):
        return None
    value, later_value = VALUE.apart(option.value, work.value)
    sentence = say(
        "waits",
        **facts.words_for(option),
        setup=facts.phrases.money.write(option.setup),
        value=value,
        later_treatment=facts.phrases.treatment(work.code),
        later_value=later_value,
        year=facts.phrases.year(later),
        project=project.label,
    )
    return Finding("waits_for_neighbours", [sentence], option)
