import numpy as np
import pytest

from paveplan_io.views.headline import headline
from paveplan_io.views.overview import overview
from solver.appraisal import Appraisal
from solver.document import problem_from_document
from solver.errors import BudgetNeeded
from solver.starter import starter_treatments
from tests.shared_data import example

FIVE_A_YEAR = [[0, 100], [20, 0]]


def appraise(**fields):
    """The lane is rebuilt in the first year and the avenue in the last."""
    document = {
        "years": 4,
        "start_year": 2027,
        "currency": "$",
        "deterioration": {"model": "curves", "families": {"arterial": FIVE_A_YEAR, "local": FIVE_A_YEAR}},
        "treatments": [{"id": "rebuild", "unit_cost": 41.5, "reset_pci": 100}],
        "sections": [
            {"id": "avenue", "area": 1000, "pci": 28, "family": "arterial"},
            {"id": "lane", "area": 3000, "pci": 40, "family": "local"},
        ],
    }
    works = np.array([[0, 0, 0, 1], [1, 0, 0, 0]], dtype=np.uint8)
    return Appraisal(problem_from_document(document | fields), works)


def test_a_rising_average_does_not_hide_the_class_that_is_given_up():
    words = headline(appraise(programme_years=2))
    assert words.outcome.startswith(
        "Spending an average of $62,250 a year raises PCI by area from 37.0 today"
    )
    assert words.worst == (
        "In all, 25% of the pavement ends below PCI 25, against 0% today. "
        "PCI by area declines for the class arterial (28.0 to 23.0)."
    )


def test_the_years_after_the_programme_are_an_outlook():
    appraisal = appraise(programme_years=2)
    assert headline(appraisal).outlook == (
        "In the outlook to 2030, spending an average of $20,750 a year leaves PCI by area at 88.8, "
        "with 0% below PCI 25."
    )
    summary = overview(appraisal)
    assert (summary.sections_untreated, summary.programme.sections_untreated) == (0, 1)
    assert [group.spend for group in summary.programme.groups] == [0, 124_500]
    assert summary.headline == headline(appraisal).text


def test_with_no_curves_a_class_is_a_tag_that_some_sections_lack():
    document = example("paper")
    for section, family in zip(document["sections"], "ab", strict=False):
        section["tags"] = {"family": family}
    problem = problem_from_document(document)
    idle = Appraisal(problem, problem.committed_works())
    (fallen,) = overview(idle).programme.declining  # The second section does not wear
    assert (fallen.family, fallen.pci_at_end) == ("a", pytest.approx(idle.pci_after[0, -1]))


def test_with_no_outlook_and_no_decline_it_names_neither():
    words = headline(appraise())
    assert (words.worst, words.outlook) == ("In all, 0% of the pavement ends below PCI 25, as today.", "")


@pytest.mark.parametrize(
    ("bound", "figure", "proof"),
    [
        (100_000.2, "is $100,001 a year", "no smaller budget"),
        (95_300.9, "is $100,001 a year", "less than $95,300, so at most 4.7%"),
        (95_200.9, "is between $95,200 and $100,001 a year", "none exists below the lower"),
    ],
)
def test_a_least_budget_far_from_its_bound_is_a_range(bound, figure, proof):
    words = headline(appraise(), BudgetNeeded(100_000.2, bound))
    assert figure in words.budget
    assert proof in words.proof
    assert words.text.startswith(words.budget)


def test_placeholder_prices_give_coarse_sums_and_no_proof():
    appraisal = appraise(treatments=starter_treatments("yd2"))
    text = headline(appraisal, BudgetNeeded(1_254_321, 1_250_000)).text
    assert "is roughly $1.3 million a year" in text
    assert f"an illustrative ${float(f'{appraisal.spend.sum() / 4:.2g}'):,.0f} a year" in text
    assert "proven" not in text
    assert overview(appraisal).illustrative
    assert not overview(appraise()).illustrative
