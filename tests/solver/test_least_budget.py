"""The least budget, and budgets just above it."""

import json
import re
from itertools import pairwise

import pytest

from benchmarks.solver.cases import shared_program
from benchmarks.synthetic import network
from solver.document import problem_from_document
from solver.errors import NoPlanError
from solver.lifecycle.funding import least
from solver.watch import Watch
from tests.shared_data import shared_case, shared_path
from tests.solver.problems import solved
from tests.solver.tiny_rules import BEYOND_ENUMERATION, ruled_problem, sums_of

pytestmark = pytest.mark.filterwarnings("error")

QUICK = {"archive_size": 6, "swarm_size": 6, "iterations": 1}
HOLD = [{"id": "hold", "measure": "average_pci_by_area", "at_least": "current"}]


def needed(document):
    problem = problem_from_document(document | {"annual_budget": "least"})
    return least.find_least_budget(problem, Watch()).needed


@pytest.mark.parametrize("local_search", [pytest.param(True, marks=pytest.mark.slow), False])
def test_the_least_budget_under_mixed_rules_is_within_one_percent_of_what_highs_proves(
    local_search, monkeypatch
):
    if not local_search:  # HiGHS then has no amount to beat, and once took its first plan for the best
        monkeypatch.setattr(least._Search, "_descend", lambda *_: None)
    compared = 0
    for seed in range(100, 112) if local_search else range(112, 124):
        document = ruled_problem(seed, BEYOND_ENUMERATION[:2])
        if (best := sums_of(document).optimum("least")) is not None:
            found, compared = needed(document), compared + 1
            assert found.lower_bound <= best * (1 + 1e-7) + 1e-5, seed
            assert best - 1e-5 <= found.amount * (1 + 1e-7) <= best * 1.01 + 1e-5, seed
    assert compared >= 4


@pytest.mark.slow
def test_a_minimum_share_does_not_double_the_least_budget():
    assert needed(shared_case("trust/least-too-high")).amount == pytest.approx(83_591, rel=0.01)


@pytest.mark.slow
def test_every_proven_least_budget_is_found_with_a_close_bound():
    for line in shared_path("cases/trust/mixed.jsonl").read_text().splitlines():
        case = json.loads(line)
        found, best = needed(case["problem"]), case["least_budget"]
        assert 0.98 * best <= found.lower_bound <= best * (1 + 1e-7)
        assert best * (1 - 1e-7) <= found.amount <= 1.01 * best


@pytest.mark.slow
def test_an_error_advises_the_least_budget():
    with pytest.raises(NoPlanError) as raised:
        solved(shared_case("trust/least-too-high") | {"annual_budget": 60_000}, **QUICK)
    assert raised.value.budget_needed.amount == pytest.approx(83_591, rel=0.01)


@pytest.mark.slow
def test_just_above_the_least_budget_the_money_is_well_spent():
    document = shared_program("load_case").load_case(shared_path("cases/trust/near-least-loss.json"))
    assert solved(document, **QUICK)[1].plans[-1].average_pci >= 63.0


@pytest.mark.slow
def test_more_money_never_loses_and_the_warning_names_a_budget_that_buys_what_it_says():
    town = network(300, years=10, seed=1) | {"targets": HOLD}
    result = solved(town | {"annual_budget": "least"}, **QUICK)[1]
    amount, pcis = result.metrics.budget_needed.amount, [result.plans[-1].average_pci]
    [warning] = result.warnings
    assert warning.code == "budget-knife-edge"
    advised, promised = re.search(r"or ([\d,]+) a year, it averages about (\d+\.\d)", warning.detail).groups()
    advised = int(advised.replace(",", ""))
    assert amount < advised <= 1.021 * amount
    assert float(promised) >= pcis[0] + 1.9
    for seed, budget in enumerate((amount * 1.004, amount * 1.0045, advised)):
        pcis.append(solved(town | {"annual_budget": budget}, **QUICK, seed=seed)[1].plans[-1].average_pci)
    assert all(more >= less - 0.1 for less, more in pairwise(pcis))
    assert pcis[-1] >= float(promised) - 0.5

    # A list of budgets that follows no rate of growth is planned in the same way.
    listed = [advised] * 9 + [advised + 1]
    assert solved(town | {"annual_budget": listed}, **QUICK)[1].plans[-1].average_pci >= pcis[-1] - 0.7
