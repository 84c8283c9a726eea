import numpy as np

from solver.knapsack import Ladder, Rungs, admit


def test_an_item_that_does_not_fit_is_skipped_and_the_list_goes_on():
    needs = np.array([(6, 0), (5, 0), (1, 9), (-2, 1), (4, 0)], dtype=float)
    assert admit(needs, np.array([10.0, 5.0])).tolist() == [True, False, False, True, True]


def test_a_ladder_buys_the_best_increments_and_passes_over_poor_choices():
    worth = np.array([(0, 10, 11, 18), (0, 3, -np.inf, 4)], dtype=float)
    start = np.zeros(2, dtype=int)
    ladder = Ladder(Rungs.above(start, np.array([0.0, 1, 3, 5]), worth), np.ones(2), np.ones(2))
    assert [ladder.climb(start, money).tolist() for money in (0, 1, 5, 6, 10)] == [
        [0, 0],
        [1, 0],
        [1, 1],
        [3, 1],
        [3, 3],
    ]
