"""Explains why there is no plan, and which sections cannot keep the floor."""

from solver.shortage.amounts import least_amount, rounded_up, tidy_amount, top_ups
from solver.shortage.errors import beyond_any_budget, own_needs, short_of_money
from solver.shortage.floor import floor_warnings
from solver.shortage.knife_edge import knife_edge_warning

__all__ = [
    "beyond_any_budget",
    "floor_warnings",
    "knife_edge_warning",
    "least_amount",
    "own_needs",
    "rounded_up",
    "short_of_money",
    "tidy_amount",
    "top_ups",
]
