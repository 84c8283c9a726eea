"""Targets and quotas: what they ask of a plan, how a plan fares, and which plan to fund."""

from solver.policy.funding import as_solved, recommended_index
from solver.policy.outcomes import RuleOutcome
from solver.policy.rules import QUOTA_MEASURES, TARGET_MEASURES, Requirement, Rule
from solver.policy.tags import Tag

__all__ = [
    "QUOTA_MEASURES",
    "TARGET_MEASURES",
    "Requirement",
    "Rule",
    "RuleOutcome",
    "Tag",
    "as_solved",
    "recommended_index",
]
