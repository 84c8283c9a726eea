"""How hard each kind of search tries. None is a limit on time, so that results repeat."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Effort:
    rounds: int  # Of column generation
    tolerance: float  # Its gap, as a share of the stake
    levels: int  # Of the dive
    epochs: int  # Of local search
    patience: int  # Further epochs, for as long as there is no valid plan
    enough: float  # A plan this near to the mix, as a share of the stake, ends the search
    nodes: int  # Of HiGHS, on a small network


THOROUGH = Effort(rounds=40, tolerance=7e-4, levels=10, epochs=30, patience=60, enough=5e-4, nodes=300)
BOUND_ALONE = Effort(rounds=10, tolerance=1e-3, levels=0, epochs=0, patience=0, enough=0.0, nodes=300)
FIRST_PLAN = Effort(rounds=30, tolerance=3e-3, levels=5, epochs=4, patience=16, enough=5e-3, nodes=300)
ON_THE_WAY = Effort(rounds=6, tolerance=3e-3, levels=3, epochs=3, patience=3, enough=2e-3, nodes=0)
