"""Why a section has its work in a year."""

from solver.arrays import NO_WORK, UNCOMMITTED
from solver.explanation.facts import LEAST_SHORTFALL, Facts, Finding
from solver.explanation.neighbours import done_early
from solver.explanation.phrases import PCI, say
from solver.explanation.values import Option

__all__ = ["LEAST_SHORTFALL", "why"]


def why(facts: Facts, section: int, year: int) -> Finding:
    work, appraisal, phrases = facts.values.planned(section, year), facts.appraisal, facts.phrases
    if facts.problem.committed[section, year] != UNCOMMITTED:
        return Finding("committed", [say("committed", **facts.words_for(work))], work)
    sentences = _funded(facts, section, year, work)
    if words := facts.floor_missed_without(section, year):
        return Finding("needed_for_floor", [*sentences, say("floor", **words)], work)
    breach = next(facts.limits.targets_missed(facts.values.editor.edit(year, {section: NO_WORK})), None)
    if breach := breach or facts.limits.quota_missed_without(section, year, work):
        sentences.append(facts.say_breach("missed", breach, work))
        return Finding(f"needed_for_{breach.requirement.kind}", sentences, work, breach.requirement.id)
    if (later := facts.values.effects.without(section, year).barred_year) is not None:
        treatment = phrases.treatment(appraisal.works[section, later])
        sentences.append(say("opens", treatment=treatment, year=phrases.year(later)))
    if facts.keeping.is_kept(section, year):
        return Finding("kept", [*sentences, say("kept", share=phrases.keep_share)], work)
    if early := done_early(facts, section, year):
        return Finding("early_with_neighbours", [*sentences, early], work)
    return Finding("chosen", sentences, work)


def _funded(facts: Facts, section: int, year: int, work: Option) -> list[str]:
    appraisal = facts.appraisal
    before, after = (PCI.write(pci[section, year]) for pci in (appraisal.pci_before, appraisal.pci_after))
    funded = say("funded", **facts.words_for(work), before=before, after=after)
    if (project := facts.values.shared_project(section, year)) is None:
        return [funded, *facts.say_setup(work), facts.say_value(work, year)]
    count, setup = str(len(project.places)), facts.phrases.money.write(project.setup_cost)
    shared = say("project", count=count, project=project.label, setup=setup)
    return [funded, shared, facts.say_value(work, year, "project_value")]
