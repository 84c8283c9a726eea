"""What the page's scripts are given."""

from collections.abc import Mapping, Sequence
from typing import Any

import orjson

from paveplan_io.corridors.street_names import WORDS
from paveplan_io.report.answer import Answer
from paveplan_io.report.changes import ShownChanges
from paveplan_io.report.packing import pack
from paveplan_io.report.plans import ShownPlan
from paveplan_io.report.tables import rule_table, tag_tables
from paveplan_io.views.labels import recommended_of
from solver.models.curves import CurvesModel
from solver.problem import Problem
from solver.result import Metrics, Result

Data = dict[str, Any]

_YEARLY_DECIMALS = {
    "spend": 2,
    "average_pci": 3,
    "average_pci_by_area": 3,
    "share_good": 4,
    "share_fair": 4,
    "share_poor": 4,
    "backlog": 0,
    "carbon": 0,
}


def page_data(
    answer: Answer, result: Result, opening: ShownPlan, changes: Mapping[str, ShownChanges] = {}
) -> Data:
    problem, units, plans = answer.problem, answer.units, answer.plans
    return {
        "years": [year.year for year in opening.years],
        "programmeYears": problem.programme_years,
        "budget": None if problem.budget is None else problem.budget.tolist(),
        "treatments": [treatment.id for treatment in problem.treatments],
        "units": {
            "currency": units.currency,
            "aroundMoney": units.around_money,
            "area": units.of_area,
            "length": units.of_length,
            "illustrative": units.illustrative,
        },
        "spellings": WORDS,
        "bands": {"good": problem.good_pci, "poor": problem.poor_pci},
        "weightedBy": problem.weighted_by,
        "hasCarbon": bool(problem.unit_carbons.any()),
        "today": answer.today,
        "target": _network_target(problem),
        "curves": list(problem.model.curves.items()) if isinstance(problem.model, CurvesModel) else [],
        "tagsWithTables": list(dict.fromkeys(group.tag for group in opening.groups)),
        "front": [{"cost": plan.cost, "averagePci": plan.average_pci} for plan in result.plans],
        "opening": opening.key,
        "recommended": str(recommended_of(problem, result)),
        "compromise": str(result.compromise_index),
        "plans": {key: _plan_data(plan, answer) for key, plan in plans.items()},
        "tables": _packed_tables(problem, plans, changes),
        "history": _history(result.metrics),
    }


def _plan_data(plan: ShownPlan, answer: Answer) -> Data:
    yearly = {
        name: [
            None if (value := getattr(year, name)) is None else round(value, decimals) for year in plan.years
        ]
        for name, decimals in _YEARLY_DECIMALS.items()
    }
    by_treatment = enumerate(zip(*(year.spend_by_treatment.values() for year in plan.years), strict=True))
    return {
        "label": plan.label,
        "isBaseline": plan.is_baseline,
        "breaksRules": bool(plan.broken_rules),
        "cost": plan.cost,
        "averagePci": plan.average_pci,
        "headline": plan.headline.sentences,
        "tiles": answer.tiles(plan),
        "points": answer.points(plan),
        "yearly": yearly | {"projects": plan.projects},
        "spendByTreatment": {
            str(place): [round(each, 2) for each in spend] for place, spend in by_treatment if any(spend)
        },
    }


def _packed_tables(
    problem: Problem, plans: Mapping[str, ShownPlan], changes: Mapping[str, ShownChanges]
) -> str:
    tables = {
        key: {
            "rules": rule_table(problem, plan),
            "tags": tag_tables(problem, plan),
            "changes": changes.get(key),
        }
        for key, plan in plans.items()
    }
    return pack(orjson.dumps(tables))


def _network_target(problem: Problem) -> Sequence[float | None] | None:
    """The PCI by area that the whole network must have in each year, to draw on the chart."""
    least: dict[int, float] = {}
    for asked in problem.requirements:
        if asked.measure == "average_pci_by_area" and asked.at_least is not None and asked.members.all():
            least[asked.years.start] = max(asked.at_least, least.get(asked.years.start, 0.0))
    return [least.get(year) for year in range(problem.years)] if least else None


def _history(metrics: Metrics) -> list[tuple[int, float]]:
    """Hypervolume by iteration, as a share of the reference's."""
    if metrics.reference is None or not metrics.reference.hypervolume:
        return []
    return [
        (step.iteration, step.hypervolume / metrics.reference.hypervolume)
        for step in metrics.history
        if step.hypervolume is not None
    ]
