from dataclasses import asdict

import pytest

from paveplan.client.summaries import headline, note_failure
from paveplan_io.records import JobError
from solver.errors import BudgetNeeded, UnmetRule


@pytest.mark.parametrize(("gap", "shown"), [(0.0, "0.00%"), (0.00004, "0.01%"), (0.00312, "0.32%")])
def test_a_proven_gap_is_never_rounded_down(gap, shown):
    metrics = {"optimality_gap": gap, "seconds": 1, "seed": 1, "stop_reason": "converged"}
    assert headline({"plans": []}, metrics).endswith(f": {shown}.")


def test_a_failure_names_its_rules_and_the_budget_that_would_do(capsys):
    rules = (
        UnmetRule("hold", (2027, 2028, 2029, 2031), "north"),
        UnmetRule("lift", (2030, 2031), limits=(90.0, 95.0), reachable=(88.0, 87.25)),
    )
    error = JobError("infeasible", "Too little.", rules=rules, budget_needed=BudgetNeeded(1200.2, 1100.9))
    note_failure("p.json", asdict(error))
    assert capsys.readouterr().err.splitlines()[2:] == [
        "    hold (north), in 2027 to 2029, 2031.",
        "    lift, in 2030 to 2031: its limit in 2031 is 95, and 87.25 can be reached.",
        "  Budget needed: between 1,100 and 1,201 in the first year. "
        "It is proven that no plan needs less than 1,100.",
    ]
