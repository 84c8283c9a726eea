import numpy as np
import pytest

from solver.document import problem_from_document
from solver.evaluation import violations
from solver.search import genetic
from solver.search.genetic import ga, nsga2
from solver.search.space import Effort
from solver.settings import SolverSettings
from solver.solve import solve
from tests.shared_data import example
from tests.solver.search.rivals import DOCUMENTS_WITH_RULES, Tally, broken_rules, checked_run

both = pytest.mark.parametrize("search", [ga, nsga2])


@both
def test_the_seed_alone_decides_the_result(search):
    first, again, other = (checked_run(search, Tally(), Effort(10, 10, 8), seed) for seed in (1, 1, 2))

    assert np.array_equal(first.positions, again.positions)
    assert not np.array_equal(first.positions, other.positions)


@both
def test_it_reaches_the_true_front_of_an_easy_problem(search):
    archive = checked_run(search, Tally(dimensions=20), Effort(30, 5, 40))

    assert archive.objectives.sum(axis=1).tolist() == [20] * 5


def test_crowding_spreads_nsga2_wider_than_the_plain_ga():
    plain, crowded = (checked_run(search, Tally(60, 2), Effort(20, 100, 60)) for search in (ga, nsga2))

    assert np.ptp(crowded.objectives[:, 0]) > np.ptp(plain.objectives[:, 0]) + 10


@both
def test_children_come_from_the_repaired_parents(search):
    problem = Tally(dimensions=200, repair=lambda positions: positions * (np.arange(200) >= 100))

    checked_run(search, problem, Effort(10, 10, 1))

    parents, children = problem.asked
    assert (parents[:, :100] != 0).mean() > 0.5
    assert (children[:, :100] != 0).mean() < 0.03


@both
def test_no_evaluation_goes_on_a_copy_of_a_parent_or_sibling(search):
    problem = Tally(dimensions=6)

    checked_run(search, problem, Effort(20, 10, 1))

    parents, children = ({row.tobytes() for row in positions} for positions in problem.asked)
    assert len(children - parents) == 20


@both
def test_a_population_that_repair_shrinks_to_one_plan_goes_on(search):
    archive = checked_run(search, Tally(repair=np.ones_like), Effort(10, 10, 3))

    assert archive.objectives.tolist() == [[20, 20]]


@both
@pytest.mark.parametrize("swarm_size", [1, 2, 9])
@pytest.mark.parametrize(("dimensions", "values"), [(1, 1), (5, 1), (1, 2), (2, 256)])
def test_tiny_spaces_and_populations_run_to_the_end(search, dimensions, values, swarm_size):
    checked_run(search, Tally(dimensions, values), Effort(swarm_size, 2, 4))


@pytest.mark.parametrize(("limit", "value"), [("BATCH_GENES", 3 * 20), ("BATCH_CHILDREN", 3)])
def test_a_large_generation_is_assessed_in_batches_so_that_a_stop_gets_through(monkeypatch, limit, value):
    monkeypatch.setattr(genetic, limit, value)
    problem = Tally(dimensions=20)

    checked_run(nsga2, problem, Effort(7, 5, 2))

    assert list(map(len, problem.asked)) == [3, 3, 1] * 3


@both
@pytest.mark.parametrize("document", DOCUMENTS_WITH_RULES)
def test_plans_keep_to_budgets_floor_and_commitments(search, document):
    assert broken_rules(document(), search.__name__) == []


@both
def test_a_cancel_keeps_the_plans_found_so_far(search):
    problem, reports = problem_from_document(example("paper")), []
    settings = SolverSettings(1, search.__name__, swarm_size=10, iterations=1000)

    result = solve(problem, settings, lambda: len(reports) >= 4, reports.append)

    assert result.metrics.stop_reason == "cancelled"
    assert 0 < result.metrics.evaluations <= 40
    assert {plan.origin for plan in result.plans} == {"genetic"}
    assert not any(violations(problem, plan.works()) for plan in result.plans)
