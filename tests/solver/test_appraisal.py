"""Figures that can be worked out on paper, for a street that loses 5 points a year."""

import numpy as np
import pytest

from solver.appraisal import Appraisal, Work
from solver.document import problem_from_document
from solver.errors import InvalidProblemError
from solver.evaluation import evaluate
from tests.shared_data import example
from tests.solver.problems import street

TWO_STREETS = [{"id": "elm", "area": 10, "pci": 70, "aadt": 9}, {"id": "oak", "area": 30, "pci": 40}]


def judged(document, *works):
    problem = problem_from_document(document)
    evaluation = evaluate(
        problem, [dict(zip(("section", "year", "treatment"), work, strict=True)) for work in works]
    )
    return Appraisal(problem, evaluation.works), evaluation.violations


def test_work_comes_first_then_scoring_then_ageing():
    document = street(tail_years=1, inflation_rate=0.5, discount_rate=0.25)
    plan, violations = judged(document, ("elm", 2031, "seal"))
    assert violations == []
    assert plan.pci_after.tolist() == [[70, 75, 70, 65, 60]]
    assert list(plan.work_list()) == [Work("elm", 2031, "seal", 30.0, 65.0, 75.0, "P2031-1")]
    assert (plan.cost, plan.residual_pci, plan.average_pci) == pytest.approx((30 / 1.25**2, 1600, 68))


def test_a_year_gives_spend_averages_shares_and_backlog():
    plan, _ = judged(street(sections=TWO_STREETS, annual_budget=2000), ("oak", 2032, "rebuild"))
    first, second, third, _ = plan.years
    assert (first.average_pci, first.average_pci_by_area) == pytest.approx((62.5, 47.5))
    assert (first.share_good, first.share_fair, first.share_poor) == (0.25, 0, 0.75)
    assert (second.share_good, second.share_fair) == (0, 0.25)
    assert [year.backlog for year in plan.years] == [1500, 1520, 20, 0]  # At 55, no treatment is allowed
    assert (third.year, third.spend, third.budget) == (2032, 1500, 2000)
    assert third.spend_by_treatment == {"seal": 0, "rebuild": 1500}


def test_regression_backlog_is_the_further_cost_of_reaching_good():
    section = {"id": "a", "area": 2, "cracking_area": [0, 200, 600], "cracking_length": 0, "age": 0}
    plan, _ = judged(example("paper") | {"years": 3, "sections": [section]}, ("a", 3, "overlay-1in"))
    assert [year.backlog for year in plan.years] == [0, 2 * 10, 2 * (78 - 10)]


@pytest.mark.parametrize(("pci", "kept"), [(72.45, 72.5), (72.449, 72.4), (0.05, 0.1)])
def test_pci_is_kept_in_tenths_with_halves_rounding_up(pci, kept):
    assert judged(street(sections=[{"id": "elm", "area": 1, "pci": pci}]))[0].pci_after[0, 0] == kept


def test_a_nearly_flat_curve_still_loses_a_tenth_a_year():
    flat = {"model": "curves", "families": {"local": [[0, 100], [1000, 99]]}}
    assert np.diff(judged(street(deterioration=flat))[0].pci_after) == pytest.approx(-0.1)


@pytest.mark.parametrize(
    ("changes", "works", "expected"),
    [
        ({}, [("elm", 2030, "rebuild")], [("pci_range", 2030, "its PCI is 70, outside 0 to 45")]),
        ({}, [("elm", 2030, "seal"), ("elm", 2031, "seal")], [("hold", 2031, "until 2032")]),
        ({}, [("elm", 2030, "seal"), ("elm", 2030, "seal")], [("one_work_per_year", 2030, "not scored")]),
        ({}, [("elm", 1, "seal")], [("plan_years", 1, "2030 to 2033")]),
        ({"annual_budget": 15}, [("elm", 2030, "seal")], [("budget", 2030, "5.00 over")]),
        ({"min_pci": 62}, [], [("min_pci", 2032, "2032, 2033, by 9.0 points")]),
        (
            {"treatments": [{"id": "x", "unit_cost": 1, "pci_gain": 1, "families": []}]},
            [("elm", 2030, "x")],
            [("family", 2030, "its family is 'local'")],
        ),
        (
            {"committed": [{"section": "elm", "year": 2031, "treatment": None}]},
            [("elm", 2031, "seal")],
            [("commitment", 2031, "committed to no work")],
        ),
        (
            {"committed": [{"section": "elm", "year": 2030, "treatment": "rebuild"}]},
            [("elm", 2030, "rebuild")],
            [],
        ),
    ],
)
def test_each_violation_is_named(changes, works, expected):
    _, violations = judged(street(**changes), *works)
    assert [(violation.rule, violation.year) for violation in violations] == [case[:2] for case in expected]
    for violation, (_, _, words) in zip(violations, expected, strict=True):
        assert words in violation.detail


def test_work_on_an_unknown_section_is_refused():
    with pytest.raises(InvalidProblemError, match="/works/1/section: There is no section 'ash'"):
        judged(street(), ("elm", 2030, "seal"), ("ash", 2030, "seal"))
