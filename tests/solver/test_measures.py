"""Each measure has one definition, which validation, outcomes, the search and reasons all use."""

import numpy as np
import pytest

from solver.appraisal import Appraisal
from solver.document import problem_from_document
from solver.errors import InvalidProblemError
from solver.evaluation import violations
from solver.explanation import Explainer
from solver.policy.measures import MEASURES, TargetMeasure, measure_named
from solver.policy.wording import measure_label
from tests.solver.problems import solved, street

SECTIONS = [{"id": "elm", "area": 10, "pci": 65}, {"id": "oak", "area": 2, "pci": 30, "cost_factor": 1.5}]


def idle(**changes):
    problem = problem_from_document(street(sections=SECTIONS, **changes))
    return Appraisal(problem, problem.committed_works())


def test_an_unknown_measure_is_an_error():
    with pytest.raises(ValueError, match="no measure 'smoothness'"):
        measure_named("smoothness")
    for field, measure in (("quotas", "smoothness"), ("quotas", "backlog"), ("targets", "spend")):
        with pytest.raises(InvalidProblemError, match=f"/{field}/0/measure"):
            idle(**{field: [{"id": "r", "measure": measure, "at_most": 1}]})


def test_a_backlog_target_is_the_plans_backlog_in_the_first_years_money():
    plan = idle(inflation_rate=0.1, targets=[{"id": "b", "measure": "backlog", "at_most": "current"}])

    assert [rule.at_most for rule in plan.rules] == [10 * 2 + 2 * 1.5 * 50] * 4
    real = [year.backlog / 1.1**t for t, year in enumerate(plan.years)]
    assert [rule.value for rule in plan.rules] == pytest.approx(real)


def test_below_moves_the_line_of_one_target_alone():
    targets = [
        {"id": "failed", "measure": "share_poor", "below": 25, "at_most": 0},
        {"id": "poor", "measure": "share_poor", "at_most": 1},
    ]
    plan = idle(targets=targets)

    assert [rule.value for rule in plan.rules] == pytest.approx([0, 0, 1 / 6, 1 / 6] + [1 / 6] * 4)
    assert "the share below PCI 25 is 16.67%" in violations(plan.problem, plan.works)[0].detail
    assert measure_label(plan.problem, "share_poor", 25) == "Share below PCI 25"


def test_a_new_measure_needs_only_its_definition(monkeypatch):
    new = TargetMeasure(
        name="area_below_60",
        unit="area",
        weight="area",
        read=lambda problem, _: 1.0 * (problem.curves.pci < 60),
        perfect=0.0,
        averaged=False,
        label="Area below 60",
        words="the area below 60",
        meaning="",
    )
    monkeypatch.setitem(MEASURES, new.name, new)
    target = {"id": "t", "measure": new.name, "at_most": 2}

    problem, result = solved(street(sections=SECTIONS, targets=[target]), iterations=1, swarm_size=2)

    works = result.plans[0].works()
    assert violations(problem, works) == []
    assert result.plans[0].cost == 20
    told = Explainer(Appraisal(problem, works)).year(*np.argwhere(works)[0])
    assert "the area below 60 in 2032 would be 12, and must be at most 2" in told.detail
