"""How hard each kind of search tries. No limit is on time, so that results repeat."""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Effort:
    rounds: int  # Of column generation
    tolerance: float  # Its gap, as a share of the stake
    levels: int = 0  # Of the dive
    epochs: int = 0  # Of local search
    work: float = 0.0  # As in Roads.effort: what local search gets, beyond its share of the relaxation's
    enough: float = 0.0  # Or with a plan this near to the mix, as a share of the stake
    nodes: int = 0  # Of HiGHS, on a small network
    wide: float = 0.006  # The gap, as a share of the stake, beyond which HiGHS is asked


BEST_PLAN = Effort(rounds=40, tolerance=1e-3, levels=8, epochs=40, work=0.7e6, enough=5e-4, nodes=60)
LEAST_AMOUNT = replace(BEST_PLAN, tolerance=1e-3, epochs=80, work=3e6, enough=1.5e-3, nodes=200)
AT_THE_EDGE = replace(BEST_PLAN, rounds=12, tolerance=2e-3)  # Where the limits can only just be kept
FIRST_PLAN = Effort(
    rounds=30, tolerance=3e-3, levels=4, epochs=6, work=0.1e6, enough=5e-3, nodes=60, wide=0.03
)
ON_THE_WAY = Effort(
    rounds=10, tolerance=3e-3, levels=2, epochs=3, work=0.03e6, enough=2e-3, nodes=20, wide=0.03
)
BOUND_ALONE = Effort(rounds=12, tolerance=1e-3)
