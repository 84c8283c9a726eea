"""The paper's five sections, whose right answers are known."""

import statistics

import numpy as np
import pytest

from solver.document import problem_from_document
from solver.evaluation import evaluate
from tests.shared_data import example, shared_path
from tests.solver.problems import points, solved

PAPER = example("paper")


@pytest.mark.parametrize(
    ("algorithm", "cost", "residual"),
    [
        ("DBB-MOPSO", 854_520.758, 2_675_040_971.61),
        ("DMOPSO", 868_865.423, 2_667_670_914.39),
        ("GA", 1_175_412.545, 2_106_078_796.50),
        ("NSGA-II", 781_336.916, 2_613_106_815.65),
    ],
)
def test_the_plans_of_table_5_score_their_known_values(algorithm, cost, residual):
    problem = problem_from_document(PAPER)
    works = evaluate(problem, example("paper-table5-plans")[algorithm]["works"]).works
    assert problem.objectives(works) == pytest.approx((cost, residual), abs=0.006)


def test_the_published_swarm_reaches_two_thirds_of_the_hypervolume():
    runs = [solved(PAPER, algorithm="dbb-mopso", seed=seed)[1].metrics for seed in range(10)]
    assert statistics.median(run.hypervolume_share for run in runs) >= 0.66
    assert [step.iteration for step in runs[0].history] == list(range(101))
    assert runs[0].history[-1].hypervolume == runs[0].hypervolume > runs[0].history[0].hypervolume
    assert (runs[0].evaluations, runs[0].stop_reason, runs[0].reference.kind) == (
        10_100,
        "iterations",
        "exact_front",
    )


def test_the_default_finds_both_ends_and_nearly_all_of_the_hypervolume():
    _, result = solved(PAPER)
    assert len(result.plans) == 100
    assert result.metrics.hypervolume_share >= 0.99
    assert points(result)[0] == pytest.approx((0, 4_060_862_459.25), abs=0.006)
    assert points(result)[-1] == pytest.approx((1_323_621.160, 1_589_398_264.00), abs=0.006)
    assert points(result)[result.compromise_index] == pytest.approx(
        (421_287.526, 2_548_044_080.63), abs=0.006
    )


def test_the_exact_front_matches_an_independent_one():
    known = np.loadtxt(shared_path("fronts/paper-exact.csv"), delimiter=",", skiprows=1)
    found = np.array(points(solved(PAPER, archive_size=5000, iterations=0)[1]))
    best_at_each_cost = known[np.append(np.diff(known[:, 0]) > 0, True)]
    assert found == pytest.approx(best_at_each_cost, abs=1e-3)


def test_a_floor_that_one_section_cannot_keep_is_kept_as_far_as_it_can_be():
    _, result = solved(PAPER | {"min_pci": 65})
    assert points(result)[0] == pytest.approx((385_929.598, 3_332_120_311.63), abs=0.006)
    (warning,) = result.warnings
    assert (warning.code, warning.pointer) == ("floor-out-of-reach", "/sections/0")
    assert "year(s) 7, 8, at 26.3 at worst" in warning.detail


def test_a_network_too_large_for_the_exact_front_is_measured_against_its_hull():
    sections = [
        section | {"id": f"{copy}-{section['id']}"} for copy in range(100) for section in PAPER["sections"]
    ]
    _, result = solved(PAPER | {"sections": sections})
    assert result.metrics.reference.kind == "convex_hull"
    assert result.metrics.reference.nadir[0] == pytest.approx(132_362_116.0)
    assert result.metrics.hypervolume_share >= 0.99
