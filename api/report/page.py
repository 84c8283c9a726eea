"""Put the page together."""

from collections.abc import Sequence
from typing import Any

from api.report import facts
from api.report.answer import Answer, breach
from api.report.assets import scripts, static
from api.report.document import render_page
from api.report.packing import WorksPacker, pack_network
from api.report.plans import ShownPlan, shown_plans, starting_pci
from solver.appraisal import FAIR_PCI, GOOD_PCI
from solver.errors import Notice
from solver.problem import Problem
from solver.result import Metrics, Result

# With the charting library and the yearly figures, this keeps a page under 10 MB.
ROOM_FOR_WORKS = 4_300_000

_YEARLY_DECIMALS = {
    "spend": 2,
    "average_pci": 3,
    "average_pci_by_area": 3,
    "share_good": 4,
    "share_fair": 4,
    "share_poor": 4,
    "backlog": 0,
}


def render_report(problem: Problem, result: Result, warnings: Sequence[Notice]) -> str:
    network = pack_network(problem)
    packer = WorksPacker(ROOM_FOR_WORKS - len(network))
    plans = shown_plans(problem, result, packer)
    answer = Answer(problem, result.metrics, plans, starting_pci(problem))
    opening = plans[str(result.compromise_index)]
    data = {
        "years": [year.year for year in opening.years],
        "budget": None if problem.budget is None else problem.budget.tolist(),
        "treatments": [treatment.id for treatment in problem.treatments],
        "front": [{"cost": plan.cost, "averagePci": plan.average_pci} for plan in result.plans],
        "compromise": opening.key,
        "plans": {key: _plan_data(plan, answer) for key, plan in plans.items()},
        "history": _history(result.metrics),
        "network": network,
        "works": packer.packed,
    }
    landmarks = dict.fromkeys(("0", opening.key, str(len(result.plans) - 1)))
    return render_page(
        static("report.html"),
        breach=breach,
        title=problem.name or "Pavement work programme",
        answer=answer,
        opening=opening,
        landmarks=[plans[key] for key in landmarks if plans[key].works or key == opening.key],
        baselines=[plan for plan in plans.values() if plan.is_baseline],
        choices=sum(not plan.is_baseline for plan in plans.values()),
        front_size=len(result.plans),
        has_budget=problem.budget is not None,
        has_history=bool(data["history"]),
        warnings=list(dict.fromkeys(notice.detail for notice in (*warnings, *result.warnings))),
        assumptions=facts.assumptions(problem),
        treatments=facts.treatments(problem),
        search=facts.search(result.metrics),
        good=f"{GOOD_PCI:g}",
        fair=f"{FAIR_PCI:g}",
        scripts=scripts(),
        data=data,
    )


def _plan_data(plan: ShownPlan, answer: Answer) -> dict[str, Any]:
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
        "cost": plan.cost,
        "averagePci": plan.average_pci,
        "headline": answer.headline(plan),
        "points": answer.points(plan),
        "yearly": yearly,
        "spendByTreatment": {
            str(place): [round(each, 2) for each in spend] for place, spend in by_treatment if any(spend)
        },
    }


def _history(metrics: Metrics) -> list[tuple[int, float]]:
    """Hypervolume by iteration, as a share of the reference's."""
    if metrics.reference is None or not metrics.reference.hypervolume:
        return []
    return [
        (step.iteration, step.hypervolume / metrics.reference.hypervolume)
        for step in metrics.history
        if step.hypervolume is not None
    ]
