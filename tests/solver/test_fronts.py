"""Dominance, pruning, the compromise and the metrics, on fronts small enough to check by eye."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

from solver.guided.front import Front
from solver.metrics import Yardstick
from solver.pareto import convex_corners, memberships, most_spread, nondominated, thin_evenly
from solver.proof import Proof
from solver.result import Bound


def line(*costs):
    return np.array([(cost, 100 - cost) for cost in costs], dtype=float)


def test_duplicates_and_points_that_only_rounding_sets_apart_count_once():
    points = np.array([(2, 5), (1, 9), (2, 5), (3, 5 - 1e-15), (1 - 1e-16, 9.5), (4, 1), (4, 2), (9, 9)])
    assert nondominated(points).tolist() == [1, 0, 5]


def test_one_shot_pruning_leaves_a_hole_that_thinning_does_not():
    front = line(0, 10, 20, *range(40, 61), 80, 90, 100)
    assert np.diff(front[most_spread(front, 8), 0]).max() == 20
    assert 50 not in front[most_spread(front, 8), 0]
    assert np.diff(front[thin_evenly(front, 6), 0]).max() <= 30
    assert {0, 100} < set(front[thin_evenly(front, 6), 0])


def test_the_corners_are_the_points_that_some_weight_favours():
    assert convex_corners(np.array([(0, 10), (1, 9.5), (2, 4), (3, 3), (4, 2), (9, 0)])).tolist() == [
        0,
        2,
        4,
        5,
    ]


def test_the_compromise_has_the_largest_membership():
    assert memberships(np.array([(0, 10), (2, 3), (10, 0)])) == pytest.approx(np.array([1, 1.5, 1]) / 3.5)
    assert memberships(np.array([(5.0, 5.0)])).tolist() == [1]


def test_the_six_metrics_follow_their_definitions():
    measured = Yardstick(np.array([(0, 20), (50, 10), (100, 0)])).measure(
        np.array([(0, 20), (30, 16), (100, 4)])
    )
    steps = math.hypot(0.3, 0.2), math.hypot(0.7, 0.6)
    assert measured.hypervolume == pytest.approx(1.1 * 0.1 + 0.8 * 0.2 + 0.1 * 0.6)
    assert measured.spacing == pytest.approx(np.std([0.5, 0.5, 1.3], ddof=1))
    assert measured.maximum_spread == pytest.approx(math.hypot(1, 0.8))
    assert measured.diversity == pytest.approx((0.2 + steps[1] - steps[0]) / (0.2 + sum(steps)))
    assert measured.generational_distance == pytest.approx(math.sqrt(0.13 + 0.04) / 3)
    assert measured.inverted_generational_distance == pytest.approx(math.sqrt(0.13 + 0.04) / 3)


def test_gd_and_igd_look_in_opposite_directions_and_one_point_has_no_spacing():
    measured = Yardstick(line(0, 100)).measure(line(0))
    assert (measured.generational_distance, measured.spacing, measured.diversity) == (0, None, None)
    assert measured.inverted_generational_distance == pytest.approx(math.sqrt(2) / 2)


def test_the_gap_is_the_worst_distance_to_a_bound_over_the_attainable_gain():
    bounds = [Bound(0, 20), Bound(1, 60), Bound(1, 10), Bound(2, 61), Bound(4, 100)]
    proof = Proof.from_bounds(bounds, cheapest=np.array([0.0, 100.0]), dearest_cost=50)
    assert proof.bounds == (Bound(0, 20), Bound(1, 60), Bound(4, 100))
    assert proof.gap(np.array([(0, 100), (20, 44), (50, 21)]), cheapest_residual=100) == pytest.approx(4 / 80)
    assert np.interp([0, 10, 30, 45], *proof.front.T) == pytest.approx([100, 60, 30, 20])


def offered(capacity, *points):
    front = Front(capacity)
    for point in points:
        front.offer(SimpleNamespace(objectives=np.array(point, dtype=float)))
    return front.objectives.tolist()


def test_a_full_front_takes_a_near_plan_only_if_it_is_the_better_trade():
    held = (0, 100), (30, 40), (100, 0)
    assert offered(3, *held, (31, 39.9))[1] == [30, 40]
    assert offered(3, *held, (31, 35))[1] == [31, 35]


def test_a_front_drops_what_is_dominated_and_always_keeps_its_ends():
    assert offered(9, (0, 100), (40, 60), (50, 50), (40, 50), (40, 50), (60, 55)) == [[0, 100], [40, 50]]
    assert offered(2, (10, 90), (50, 50), (100, 0), (0, 100)) == [[0, 100], [100, 0]]
