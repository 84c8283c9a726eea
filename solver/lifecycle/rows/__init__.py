"""Everything that ties the sections together is a row: a sum over the sections, with a limit and a price.

A new kind of rule is one more file here that yields its rows, and one more entry in `_KINDS`.
"""

from solver.lifecycle.rows.money import budget_rows, cost_row
from solver.lifecycle.rows.quotas import quota_rows
from solver.lifecycle.rows.row import Gauge, Row, Term
from solver.lifecycle.rows.table import Rows
from solver.lifecycle.rows.targets import target_rows
from solver.lifecycle.rows.usage import Usage
from solver.problem import Problem

__all__ = ["Gauge", "Row", "Rows", "Term", "Usage", "rows_of"]

_KINDS = (budget_rows, target_rows, quota_rows)


def rows_of(problem: Problem) -> Rows:
    return Rows(problem, [row for kind in _KINDS for row in kind(problem)], cost_row(problem))
