"""The street loses 5 points a year, and a seal adds 10 and holds it for two more years."""

import pytest

from solver.appraisal import Appraisal
from solver.document import problem_from_document
from solver.evaluation import evaluate
from solver.explanation import Explainer
from solver.settings import ALGORITHMS
from tests.solver.problems import solved, street

SEAL = {"id": "seal", "unit_cost": 2, "pci_gain": 10, "hold_years": 2, "becomes": "sealed"}
CURVES = {"model": "curves", "families": {"local": [[0, 100], [20, 0]], "sealed": [[0, 100], [50, 0]]}}


def sealed(work, survey_year=None, **changes):
    section = {"id": "elm", "area": 10, "pci": 70, "family": "local", "survey_year": survey_year}
    section["past_works"] = [{"treatment": "seal"} | work]
    return street(sections=[section], treatments=[SEAL], deterioration=CURVES, **changes)


@pytest.mark.parametrize(
    ("work", "survey_year", "pci"),
    [
        ({"year": 2029}, None, 70),
        ({"year": 2029}, 2029, 78),
        ({"year": 2029}, 2028, 73),
        ({"year": 2029, "in_survey": True}, 2029, 68),
        ({"year": 2027}, 2028, 66),
    ],
)
def test_past_work_lifts_only_a_survey_that_does_not_show_it(work, survey_year, pci):
    problem = problem_from_document(sealed(work, survey_year))

    assert problem.curves.pci[problem.curves.start].tolist() == [pci]
    family = problem.sections.tags["family"]
    assert family.values[family.codes[0]] == "local"


@pytest.mark.parametrize("algorithm", ALGORITHMS[:2])
def test_no_plan_works_inside_a_hold_that_past_work_began(algorithm):
    _, result = solved(sealed({"year": 2029}), algorithm=algorithm, iterations=3, swarm_size=8)

    assert result.plans[-1].works().tolist() == [[0, 0, 1, 0]]
    assert not any(works()[0, :2].any() for works in result.baselines.values())


def test_the_hold_is_named_as_a_hold():
    problem = problem_from_document(sealed({"year": 2029}))

    (violation,) = evaluate(problem, [{"section": "elm", "year": 2031, "treatment": "seal"}]).violations
    told = Explainer(Appraisal(problem, problem.committed_works())).year(0, 1)

    assert (violation.rule, told.reason) == ("hold", "hold")
    assert told.detail == "The “seal” done in 2029, before this plan, allows no more work before 2032."


def test_committed_work_ends_a_past_hold():
    patch = {"id": "patch", "unit_cost": 1, "pci_gain": 1}
    document = sealed({"year": 2029}, committed=[{"section": "elm", "year": 2030, "treatment": "patch"}])

    assert not problem_from_document(document | {"treatments": [SEAL, patch]}).held.any()
