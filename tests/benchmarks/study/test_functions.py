import numpy as np
import pytest

from benchmarks.study.functions import FRONT_POINTS, FUNCTIONS
from solver.pareto import nondominated, scaled
from tests.shared_data import shared_path

BY_NAME = {function.name: function for function in FUNCTIONS}


def farthest(points, others):
    return np.linalg.norm(points[:, None] - others, axis=2).min(axis=1).max()


# From DEAP 1.4.4 (the first three) and Platypus 1.4.1.
@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Fonseca-Fleming", (0.8988217909380041, 0.9418731814807316)),
        ("Poloni", (31.616166701570315, 14.230529749279707)),
        ("Schaffer N.1", (5.76, 0.16)),
        ("UF1", (1.8597165541826035, 1.4823237848759736)),
        ("UF2", (0.7008286578159922, 0.47737868200150907)),
        ("UF4", (0.8371259486579177, 0.8305812392906098)),
        ("UF7", (2.1485375211917255, 1.3609036052680328)),
    ],
)
def test_a_function_agrees_with_another_library(name, expected):
    low, high = np.array(BY_NAME[name].bounds).T
    point = low + (high - low) * np.linspace(0.62, 0.4, len(low))

    assert BY_NAME[name].objectives(point[None])[0] == pytest.approx(expected, rel=1e-12)


def test_schaffers_second_function_follows_each_of_its_four_pieces():
    objectives = BY_NAME["Schaffer N.2"].objectives(np.array([[-2.0], [2.5], [3.25], [7.0]]))

    assert objectives.tolist() == [[2, 49], [0.5, 6.25], [0.75, 3.0625], [3, 4]]


def test_the_grid_runs_evenly_from_one_bound_to_the_other():
    _, objectives = BY_NAME["Schaffer N.1"].assess(np.array([[0], [500], [1000]], dtype=np.uint16), None)

    assert objectives.tolist() == [[100, 144], [0, 4], [100, 64]]


@pytest.mark.parametrize(
    ("name", "file"),
    [("Fonseca-Fleming", "Fonseca"), ("Schaffer N.1", "Schaffer"), *((f"UF{n}",) * 2 for n in (1, 2, 4, 7))],
)
def test_a_derived_front_matches_jmetals(name, file):
    ours, theirs = scaled(BY_NAME[name].true_front), scaled(np.loadtxt(shared_path(f"fronts/{file}.pf")))

    assert farthest(theirs, ours) < 0.002
    assert farthest(ours, theirs) < 0.005  # Theirs have as few as 201 points


@pytest.mark.parametrize(
    ("name", "ends"), [("Poloni", [[1, 25], [16.77, 0]]), ("Schaffer N.2", [[-1, 16], [1, 0]])]
)
def test_a_front_from_a_dense_grid_has_its_known_ends_and_one_break(name, ends):
    front = BY_NAME[name].true_front

    assert len(nondominated(front)) == FRONT_POINTS
    assert front[[0, -1]] == pytest.approx(np.array(ends), abs=0.03)
    assert (np.hypot(*np.diff(scaled(front), axis=0).T) > 0.05).sum() == 1
