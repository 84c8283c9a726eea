"""The archive, the plans and the baselines."""

from collections.abc import Mapping, Sequence
from typing import Any

from paveplan_io.views.changes import changes_words
from paveplan_io.views.overview import overview
from solver.appraisal import Appraisal
from solver.evaluation import Violation, violations
from solver.explanation import changes_of
from solver.policy import as_solved
from solver.problem import Problem
from solver.programme.projects import Project
from solver.result import ArchivedPlan, Metrics, Result

View = dict[str, Any]


def score_view(plan: ArchivedPlan | Appraisal) -> View:
    return {
        "objectives": {"cost": plan.cost, "residual_pci": plan.residual_pci},
        "average_pci": plan.average_pci,
    }


def archive_view(result: Result, *, final: bool) -> View:
    plans = [
        {"index": index, **score_view(plan), "membership": plan.membership, "origin": plan.origin}
        for index, plan in enumerate(result.plans)
    ]
    recommended = result.compromise_index if result.recommended_index is None else result.recommended_index
    return {
        "final": final,
        "plans": plans,
        "compromise_index": result.compromise_index,
        "recommended_index": recommended,
    }


def plan_view(problem: Problem, result: Result, index: int, *, with_sections: bool = False) -> View:
    plan, problem = result.plans[index], as_solved(problem, result)
    programme = _programme(Appraisal(problem, plan.works()), with_sections, result.metrics)
    # The archive's own figures, so that the two answers agree to the last digit.
    return {"index": index, **score_view(plan), **programme}


def checked_plan_view(appraisal: Appraisal, broken: Sequence[Violation], *, with_sections: bool) -> View:
    return {
        "index": None,
        **score_view(appraisal),
        "violations": list(broken),
        **_programme(appraisal, with_sections),
    }


def baselines_view(problem: Problem, result: Result, *, with_sections: bool = False) -> View:
    problem = as_solved(problem, result)
    appraisals = ((name, Appraisal(problem, works())) for name, works in result.baselines.items())
    return {
        name: checked_plan_view(appraisal, violations(problem, appraisal.works), with_sections=with_sections)
        for name, appraisal in appraisals
    }


def geometries_of(document: Mapping[str, Any]) -> list[Any]:
    """One for each section, or empty if no section has one."""
    geometries = [section.get("geometry") for section in document["sections"]]
    return geometries if any(geometries) else []


def _programme(appraisal: Appraisal, with_sections: bool, metrics: Metrics | None = None) -> View:
    view: View = {
        "years": appraisal.years,
        "works": list(appraisal.work_list()),
        "carbon": appraisal.carbon,
        "rules": appraisal.rules,
        "overview": overview(appraisal, metrics.budget_needed if metrics else None),
        "projects": [_project_view(project) for project in appraisal.projects],
    }
    if changes := changes_of(appraisal):
        summary = {
            name: value for name, value in vars(changes).items() if name not in ("entries", "displaced")
        }
        summary["sentences"] = changes_words(appraisal, changes, metrics)
        view |= {"kept_share": appraisal.kept_share, "changes": changes.entries, "changes_summary": summary}
    if with_sections:
        rows = zip(appraisal.problem.sections.ids, appraisal.pci_after.tolist(), strict=True)
        view["sections"] = [{"section": section, "pci": pci} for section, pci in rows]
    return view


def _project_view(project: Project) -> View:
    return {name: value for name, value in vars(project).items() if name != "places"}
