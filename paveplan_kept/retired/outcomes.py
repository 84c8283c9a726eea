"""Rules judged from a table of PCI, and the measures' words as a table of their own."""

from solver.arrays import Flags, Floats, Works
from solver.models.curves import tenths
from solver.policy import measures
from solver.policy.outcomes import RuleOutcome, outcomes_of, target_by_year
from solver.problem import Problem

MEASURES = {name: measure.words for name, measure in measures.MEASURES.items()}


def rule_outcomes(problem: Problem, works: Works, pci: Floats, spend: Floats) -> tuple[RuleOutcome, ...]:
    return outcomes_of(problem, works, spend)


def condition_by_year(problem: Problem, measure: str, members: Flags, pci: Floats) -> Floats:
    target = measures.measure_named(measure)
    assert isinstance(target, measures.TargetMeasure)
    return target_by_year(problem, target, members, tenths(pci))  # The first family's conditions are levels
