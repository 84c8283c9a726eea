import pytest

from paveplan.client.summaries import headline


@pytest.mark.parametrize(("gap", "shown"), [(0.0, "0.00%"), (0.00004, "0.01%"), (0.00312, "0.32%")])
def test_a_proven_gap_is_never_rounded_down(gap, shown):
    metrics = {"optimality_gap": gap, "seconds": 1, "seed": 1, "stop_reason": "converged"}
    assert headline({"plans": []}, metrics).endswith(f": {shown}.")
