"""Why a section has its work in a year."""

from solver.arrays import UNCOMMITTED
from solver.explanation.facts import Facts, Finding
from solver.explanation.phrases import PCI, say

# A floor missed by fewer PCI points than this is missed only by rounding in sums.
LEAST_SHORTFALL = 1e-4


def why(facts: Facts, section: int, year: int) -> Finding:
    work, appraisal, phrases = facts.values.planned(section, year), facts.appraisal, facts.phrases
    if facts.problem.committed[section, year] != UNCOMMITTED:
        return Finding("committed", [say("committed", **facts.words_for(work))], work)
    before, after = (PCI.write(pci[section, year]) for pci in (appraisal.pci_before, appraisal.pci_after))
    sentences = [
        say("funded", **facts.words_for(work), before=before, after=after),
        facts.say_value(work, year),
    ]
    without = facts.values.effects.without(section, year)
    if floor := _floor_missed(facts, section, without.pci):
        return Finding("needed_for_floor", [*sentences, floor], work)
    breach = facts.limits.target_missed_with(section, without.pci)
    if breach := breach or facts.limits.quota_missed_without(section, year, work):
        sentences.append(facts.say_breach("missed", breach, work))
        return Finding(f"needed_for_{breach.requirement.kind}", sentences, work, breach.requirement.id)
    if (later := without.barred_year) is not None:
        treatment = phrases.treatment(appraisal.works[section, later])
        sentences.append(say("opens", treatment=treatment, year=phrases.year(later)))
    return Finding("chosen", sentences, work)


def _floor_missed(facts: Facts, section: int, without: list[float]) -> str | None:
    """As in the rules, a section that cannot keep to the floor may still not fall further short of it."""
    problem, planned = facts.problem, facts.appraisal.pci_after[section].tolist()
    if (floor := problem.min_pci) is None:
        return None
    further = {
        year: min(planned[year], floor) - min(without[year], floor)
        for year in range(problem.floor_from, problem.years)
    }
    if sum(further.values()) <= LEAST_SHORTFALL:
        return None
    year = next(year for year, points in further.items() if points > 0)
    pci, minimum = PCI.apart(without[year], floor)
    return say("floor", pci=pci, floor=minimum, year=facts.phrases.year(year))
