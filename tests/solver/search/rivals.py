"""What the tests of the paper's three rivals share."""

import numpy as np

from benchmarks.synthetic import network
from solver.document import problem_from_document
from solver.evaluation import violations
from solver.pareto import nondominated
from solver.settings import SolverSettings
from solver.solve import solve
from tests.shared_data import example


class Tally:
    """Its front is every position made of 0s and top values alone. It keeps what it was asked."""

    def __init__(self, dimensions=20, values=3, repair=lambda positions: positions):
        self.dimensions, self.values, self.repair = dimensions, values, repair
        self.asked = []

    def objectives(self, positions):
        return np.stack([(positions != 0).sum(-1), (positions != self.values - 1).sum(-1)], -1).astype(float)

    def assess(self, positions, rng):
        assert positions.shape[1] == self.dimensions
        assert 0 <= positions.min() <= positions.max() < self.values
        self.asked.append(positions.copy())
        repaired = self.repair(positions)
        return repaired, self.objectives(repaired)


def checked_run(search, problem, effort, seed=0):
    """The last archive, once every generation is seen to keep a search's promises."""
    generations = list(search(problem, effort, np.random.default_rng(seed)))
    evaluations = [effort.swarm_size * count for count in range(1, effort.iterations + 2)]
    assert [generation.evaluations for generation in generations] == evaluations
    assert sum(map(len, problem.asked)) == evaluations[-1]
    for generation in generations:
        positions, objectives = np.array(generation.archive.positions), generation.archive.objectives
        assert 1 <= len(positions) <= effort.archive_size
        assert np.array_equal(problem.repair(positions), positions)
        assert np.array_equal(problem.objectives(positions), objectives)
        assert nondominated(objectives).tolist() == list(range(len(objectives)))
    return generations[-1].archive


def _regression_with_rules():
    committed = [
        {"section": "2", "year": 3, "treatment": "overlay-2in"},
        {"section": "4", "year": 1, "treatment": None},
    ]
    return {**example("paper"), "annual_budget": 110_000, "min_pci": 65, "committed": committed}


def _curves_with_rules():
    committed = [
        {"section": "S001", "year": 2028, "treatment": "mill-and-overlay"},
        {"section": "S002", "year": 2027, "treatment": None},
    ]
    return {**network(12, years=6), "annual_budget": 250_000, "min_pci": 40, "committed": committed}


DOCUMENTS_WITH_RULES = [_regression_with_rules, _curves_with_rules]


def broken_rules(document, algorithm):
    """Of all the plans that a short run returns."""
    problem = problem_from_document(document)
    result = solve(problem, SolverSettings(1, algorithm, swarm_size=12, archive_size=8, iterations=5))
    assert len(result.plans) > 1
    assert result.metrics.stop_reason == "iterations"
    for plan in result.plans:
        assert np.allclose(problem.objectives(plan.works()), (plan.cost, plan.residual_pci), rtol=1e-12)
    return [violation for plan in result.plans for violation in violations(problem, plan.works())]
