"""The default algorithm on whole networks."""

import json
from dataclasses import asdict

import numpy as np
import pytest

from benchmarks import synthetic_variations
from benchmarks.synthetic import network
from solver.appraisal import Appraisal
from solver.errors import NoPlanError
from solver.evaluation import violations
from solver.pareto import arc_lengths
from tests.shared_data import check_plan, example, shared_case
from tests.solver.problems import points, solved, street

pytestmark = pytest.mark.filterwarnings("error")

SLOW = pytest.mark.slow
LONGEST = ("dozens_of_families", "forty_years", "no_budget", "unrestricted_gains")


@pytest.mark.parametrize(
    ("name", "most_gap", "every"),
    [
        ("somerville", 0.0075, 33),
        pytest.param("somerville", 0.0075, 3, marks=SLOW),
        pytest.param("minnesota", 0.001, 99, marks=SLOW),
    ],
)
def test_a_real_network_is_solved_to_within_its_independent_bounds(name, most_gap, every):
    document, known = shared_case(name), shared_case(f"{name}.bounds")
    problem, result = solved(document)
    front = np.array(points(result))
    attainable = known["do_nothing_residual_pci"] - known["lines"][0]["bound"]
    for line in known["lines"]:
        assert (front @ (line["weight"], 1)).min() - line["bound"] <= most_gap * attainable
    for bound in result.metrics.bounds:
        assert bound.bound <= min(
            line["residual_pci"] + bound.weight * line["cost"] for line in known["lines"]
        )
    assert 0 < result.metrics.optimality_gap <= most_gap
    assert len(front) >= 80
    assert np.diff(arc_lengths(front)).max() <= 0.05
    assert front[0] == pytest.approx((0, known["do_nothing_residual_pci"]))

    residuals = [problem.objectives(works())[1] for works in result.baselines.values()]
    do_nothing, worst_first, benefit_cost = residuals
    assert front[-1, 1] < benefit_cost < worst_first < do_nothing
    assert do_nothing - benefit_cost > 0.9 * attainable  # A fair opponent

    scorer = check_plan()
    for plan in result.plans[::every]:
        score = scorer.score(document, [vars(work) for work in Appraisal(problem, plan.works()).work_list()])
        assert score["faults"] == []
        assert (score["cost"], score["residual_pci"]) == pytest.approx(
            (plan.cost, plan.residual_pci), rel=1e-9
        )


@pytest.mark.parametrize(
    "variation",
    [
        pytest.param(make, marks=[SLOW] * (make.__name__ in LONGEST))
        for make in synthetic_variations.VARIATIONS
        if make is not synthetic_variations.eighty_sections
    ],
    ids=lambda make: make.__name__,
)
def test_an_unusual_network_gets_valid_plans_and_a_best_plan_within_one_percent(variation):
    problem, result = solved(variation(), archive_size=12, iterations=2, swarm_size=12)
    cheapest, best = result.plans[0].residual_pci, result.plans[-1].residual_pci
    bound = result.metrics.bounds[0].bound
    assert 0 <= best - bound <= 0.01 * (cheapest - bound)
    for plan in result.plans:
        assert problem.objectives(plan.works()) == pytest.approx((plan.cost, plan.residual_pci), rel=1e-10)
    for works in (*(plan.works for plan in result.plans), *list(result.baselines.values())[1:]):
        assert violations(problem, works()) == []


@pytest.mark.parametrize(
    ("algorithm", "sections"),
    [("guided-dbb-mopso", 400), ("dbb-mopso", 90), pytest.param("guided-dbb-mopso", 90, marks=SLOW)],
)
def test_the_same_seed_gives_the_same_result(algorithm, sections):
    settings = {"algorithm": algorithm, "archive_size": 12, "swarm_size": 10, "iterations": 3}
    first, again, other = (solved(network(sections, years=8), seed=seed, **settings)[1] for seed in (5, 5, 6))
    assert points(first) == points(again) != points(other)
    assert first.metrics.history == again.metrics.history


def test_the_swarm_adds_to_a_lumpy_front_and_stops_when_it_no_longer_gains():
    metrics = (result := solved(network(32, years=14), archive_size=30, swarm_size=30)[1]).metrics
    assert {plan.origin for plan in result.plans} == {"decomposition", "swarm"}
    assert metrics.hypervolume > metrics.history[0].hypervolume
    assert (metrics.stop_reason, metrics.reference.kind) == ("converged", "bound_envelope")
    assert len(metrics.history) < 100


@pytest.mark.parametrize("changes", [{"annual_budget": 0}, {"treatments": []}])
@pytest.mark.parametrize("document", [network(40, years=3), example("paper")], ids=["curves", "regression"])
def test_a_front_of_one_point_has_finite_metrics_and_no_gap(document, changes):
    _, result = solved(document | changes)
    assert [(plan.cost, plan.membership) for plan in result.plans] == [(0, 1)]
    assert (result.metrics.optimality_gap, result.metrics.spacing) == (0, None)
    json.dumps(asdict(result.metrics), allow_nan=False)


@pytest.mark.parametrize("area", [1e-15, 1e12])
@pytest.mark.parametrize(("money", "traffic"), [(1e-15, 1e12), (1e15, 1e-15)])
def test_the_units_make_no_difference_to_the_quality(area, money, traffic):
    document = network(200, years=6)
    document["annual_budget"] *= area * money
    for treatment in document["treatments"]:
        treatment["unit_cost"] *= money
    for section in document["sections"]:
        section |= {"area": section["area"] * area, "aadt": section["aadt"] * traffic}
    assert 0 < solved(document, archive_size=30, iterations=1)[1].metrics.optimality_gap < 0.02


def test_a_floor_that_cannot_be_paid_for_names_the_short_year_and_the_amount():
    # Each street must be rebuilt, for 500, in the first or second year.
    sections = [{"id": str(number), "area": 10, "pci": 44} for number in range(40)]
    with pytest.raises(NoPlanError) as raised:
        solved(street(sections=sections, min_pci=40, annual_budget=[5000, 9000, 0, 0]))
    assert raised.value.error_type == "infeasible"
    assert {year.year for year in raised.value.short_years} <= {2030, 2031}
    assert sum(year.short_by for year in raised.value.short_years) == pytest.approx(6000, rel=0.01)
    _, result = solved(street(sections=sections, min_pci=40, annual_budget=[11_000, 9000, 0, 0]))
    assert points(result)[0][0] == 20_000


def test_commitments_beyond_the_budget_are_infeasible():
    committed = [{"section": "elm", "year": 2032, "treatment": "rebuild"}]
    with pytest.raises(NoPlanError, match=r"committed work\. The budget is short in year 2032 by about 400"):
        solved(street(committed=committed, annual_budget=100))
