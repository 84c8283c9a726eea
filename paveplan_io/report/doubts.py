"""The warnings that put every figure in doubt, and so stand above a report's headline."""

from collections.abc import Iterable

from solver.errors import Notice
from solver.starter import MONEY_CODES

_CODES = (*MONEY_CODES, "starter-curves", "old-surveys")


def doubts(warnings: Iterable[Notice]) -> list[Notice]:
    return [warning for warning in warnings if warning.code in _CODES]
