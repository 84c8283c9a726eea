"""Work that is done early, or that waits, so as to share a set-up."""

from solver.arrays import NO_WORK, UNCOMMITTED
from solver.explanation.effects import CurveEffects
from solver.explanation.facts import Facts, Finding
from solver.explanation.money import is_outranked
from solver.explanation.phrases import VALUE, below, near_tie, say
from solver.explanation.values import Option, per_cost


def done_early(facts: Facts, section: int, year: int) -> str | None:
    """Some other section of its project must be on time, or there would be nothing for it to go with."""
    project = facts.values.shared_project(section, year)
    if project is None or (better := _better_year(facts, section, year)) is None:
        return None
    if all(_better_year(facts, other, year) is not None for other in project.places):
        return None
    return say("early", year=facts.phrases.year(better))


def _better_year(facts: Facts, section: int, year: int) -> int | None:
    """The later year in which its work would be the best value, but for a set-up of its own."""
    values, committed = facts.values, facts.problem.committed[section]
    assert isinstance(values.effects, CurveEffects)
    if committed[year] != UNCOMMITTED:
        return None
    work, best_year = values.planned(section, year), None
    best = work.bare_value
    for later, gain in values.effects.gains_if_put_off(section, year):
        if facts.appraisal.works[section, later] != NO_WORK or committed[later] != UNCOMMITTED:
            break
        benefit, cost = (
            values.benefit(section, later, gain),
            values.editor.bare_cost(section, later, work.code),
        )
        if below(work.bare_value, per_cost(benefit, cost + values.editor.setup(later, work.code))):
            return None
        if below(best, value := per_cost(benefit, cost)) and not near_tie(work.bare_value, value):
            best_year, best = later, value
    return best_year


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
