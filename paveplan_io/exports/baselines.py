"""The baselines as tables. Each row starts with its baseline's name."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from paveplan_io.exports.columns import PLAIN, YEAR, YEARLY, warning_sheets, work_columns, yearly_cells
from paveplan_io.exports.delimited import as_text, write_csv
from paveplan_io.exports.sheets import TEXT, Column, Sheet, as_xml, small_sheet, write_workbook
from paveplan_io.exports.works import work_headings, work_rows
from solver.appraisal import Appraisal
from solver.errors import Notice
from solver.evaluation import violations
from solver.problem import Problem
from solver.result import Result

_BASELINE = Column("Baseline", TEXT, 14)
_VIOLATION = (
    Column("Rule", TEXT, 14),
    Column("Section", TEXT, 14),
    Column("Year", PLAIN, 8, may_be_empty=True),
    Column("Detail", TEXT, 100),
)


def baselines_csv(problem: Problem, result: Result) -> bytes:
    headings = work_headings(problem.sections, ["baseline"])
    return write_csv(headings, _work_rows(_appraisals(problem, result), as_text))


def baselines_xlsx(problem: Problem, result: Result, warnings: Sequence[Notice] = ()) -> bytes:
    plans = _appraisals(problem, result)
    years = [(name, year.year, *yearly_cells(year)) for name, plan in plans.items() for year in plan.years]
    broken = [
        (name, found.rule, found.section, found.year, found.detail)
        for name, plan in plans.items()
        for found in violations(problem, plan.works)
    ]
    work_count = sum(int(np.count_nonzero(plan.works)) for plan in plans.values())
    sheets = [
        small_sheet("Yearly summary", [_BASELINE, YEAR, *YEARLY], years),
        Sheet("Works", work_columns(problem.sections, [_BASELINE]), work_count, _work_rows(plans, as_xml)),
        small_sheet("Rules broken", [_BASELINE, *_VIOLATION], broken),
        *warning_sheets([*warnings, *result.warnings]),
    ]
    return write_workbook(sheets, f"{problem.name}: baselines" if problem.name else "Baselines")


def _appraisals(problem: Problem, result: Result) -> dict[str, Appraisal]:
    return {name: Appraisal(problem, works()) for name, works in result.baselines.items()}


def _work_rows(plans: Mapping[str, Appraisal], as_cell: Callable[[str], str]) -> Iterator[tuple[Any, ...]]:
    return ((name, *row) for name, plan in plans.items() for row in work_rows(plan, as_cell))
