"""A backlog, `below`, weights by family and past work, against every plan that the evaluation passes."""

import itertools
import random

import numpy as np
import pytest

from solver.document import problem_from_document
from solver.evaluation import Judge
from solver.lifecycle import enumeration, listing
from tests.solver.problems import points, solved

pytestmark = pytest.mark.filterwarnings("error")

EVERY_PLAN = np.array(list(itertools.product(range(3), repeat=6)), dtype=np.uint8).reshape(-1, 2, 3)
TARGETS = {
    "backlog": {"measure": "backlog", "at_most": "current"},
    "no backlog": {"measure": "backlog", "at_most": 0, "from_year": 2032},
    "below": {"measure": "share_poor", "below": 60, "at_most": 0, "from_year": 2032},
    "weighted": {"measure": "average_pci", "at_least": "current", "from_year": 2032},
}


def two_streets(name):
    rng = random.Random(name)
    sections = [
        {"id": family, "family": family, "area": rng.randint(5, 20), "pci": rng.randint(*span)}
        for family, span in (("main", (55, 69)), ("local", (70, 76)))
    ]
    sections[1]["past_works"] = [{"year": 2029, "treatment": "seal"}]
    return {
        "years": 3,
        "start_year": 2030,
        "inflation_rate": 0.1,
        "annual_budget": 700,
        "family_weights": {"main": 4},
        "deterioration": {
            "model": "curves",
            "families": {"main": [[0, 100], [15, 0]], "local": [[0, 100], [20, 0]]},
        },
        "treatments": [
            {"id": "seal", "unit_cost": 2, "pci_range": [55, 90], "pci_gain": 10, "hold_years": 1},
            {"id": "overlay", "unit_cost": 25, "pci_range": [30, 70], "reset_pci": 95},
        ],
        "sections": sections,
        "targets": [TARGETS[name] | {"id": "goal"}],
    }


@pytest.mark.parametrize("name", TARGETS)
def test_both_methods_find_both_ends_and_no_bound_is_untrue(name, monkeypatch):
    document = two_streets(name)
    problem = problem_from_document(document)
    judge = Judge(problem)
    valid = np.array([works for works in EVERY_PLAN if not judge.violations(works)])
    assert not valid[:, 1, 0].any()  # Last year's seal still holds
    assert valid.any(axis=(1, 2)).all()  # The target calls for work
    every = problem.objectives(valid)
    for as_if_large in (False, True):
        if as_if_large:
            monkeypatch.setattr(enumeration, "MOST_SECTIONS", 0)
            monkeypatch.setattr(listing, "MOST_SECTIONS", 0)
        result = solved(document, archive_size=6, swarm_size=4, iterations=1)[1]
        assert np.min(points(result), axis=0) == pytest.approx(every.min(axis=0))
        for bound in result.metrics.bounds:
            assert bound.bound <= (every @ (bound.weight, 1)).min()
