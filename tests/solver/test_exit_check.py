"""With a check inside the search disabled, no invalid plan gets out."""

import numpy as np
import pytest

from benchmarks.synthetic import network
from solver.document import problem_from_document
from solver.errors import NoPlanError
from solver.evaluation import violations
from solver.exit_check import verdicts
from solver.lifecycle.decomposition import LifecycleDecomposition
from solver.lifecycle.network import Network
from solver.version import VERSION
from tests.solver.problems import solved, street

QUICK = {"may_drop": True, "archive_size": 12, "swarm_size": 6, "iterations": 1}
TOWN = network(150, years=4)


def test_a_sound_run_drops_nothing_and_records_its_version():
    result = solved(street())[1]
    assert (result.metrics.dropped_plans, result.metrics.version, result.warnings) == (0, VERSION, ())


def test_a_plan_over_budget_is_dropped_logged_and_counted(monkeypatch, caplog):
    monkeypatch.setattr(Network, "fits", lambda *_: True)
    problem, result = solved(TOWN, **QUICK)
    assert [violations(problem, plan.works()) for plan in result.plans] == [[]] * len(result.plans)
    assert result.metrics.dropped_plans == len(caplog.records) > 0
    assert "budget" in caplog.text
    assert [warning.code for warning in result.warnings] == ["plans-dropped"]
    assert result.recommended_index == len(result.plans) - 1


def test_where_every_plan_of_the_published_swarm_fails_the_first_plan_is_given(monkeypatch):
    monkeypatch.setattr(LifecycleDecomposition, "repair", lambda _, works, __: works)
    result = solved(TOWN, algorithm="dbb-mopso", **QUICK)[1]
    assert [plan.cost for plan in result.plans] == [0]
    assert result.metrics.dropped_plans > 0


def test_where_the_first_plan_fails_too_the_run_has_no_plan(monkeypatch):
    monkeypatch.setattr(Network, "fits", lambda *_: True)
    with pytest.raises(NoPlanError, match="failed the final check") as raised:
        solved(TOWN | {"min_pci": 55, "annual_budget": TOWN["annual_budget"] * 2}, **QUICK)
    assert raised.value.dropped_plans > 0


def test_a_fault_is_found_again_in_a_section_that_the_next_plan_leaves_as_it_is():
    problem = problem_from_document(street())
    idle, barred = np.zeros((1, 4), np.uint8), np.array([[2, 0, 0, 0]], np.uint8)
    assert list(verdicts(problem, [idle, barred, barred, idle])) == [True, False, False, True]
