from collections import Counter

import pytest

from solver.explanation import TITLES
from tests.solver.explanation.audit import audit
from tests.solver.explanation.cases import case
from tests.solver.explanation.judges import by_check_plan, by_evaluation
from tests.solver.problems import solved

QUICK = [*range(12), 18, 36, 93]  # The last three have the rarest reasons
JUDGES = pytest.mark.parametrize("judge", [by_evaluation, by_check_plan])


@pytest.mark.parametrize(
    ("judge", "seeds"),
    [
        (by_evaluation, QUICK),
        pytest.param(by_evaluation, range(140, 200), marks=pytest.mark.slow),
        pytest.param(by_check_plan, range(140), marks=pytest.mark.slow),
    ],
)
def test_every_reason_survives_a_trial(judge, seeds):
    met = Counter(reason for seed in seeds for reason in audit(*case(seed), judge))

    assert set(met) == set(TITLES)


@JUDGES
@pytest.mark.parametrize("seed", [0, 4])
def test_so_do_the_reasons_for_the_optimisers_own_plans(judge, seed):
    document = case(seed)[0] | {"targets": None, "quotas": None}
    _, result = solved(document, iterations=1, swarm_size=4, archive_size=3)

    assert all(audit(document, plan.works(), judge) for plan in result.plans)
