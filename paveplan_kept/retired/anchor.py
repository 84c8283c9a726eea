"""A network with its first years fixed, as a class of its own."""

from solver.arrays import Ints
from solver.lifecycle.fixing import years_to_fix
from solver.lifecycle.network import Network


class Anchored(Network):
    def __init__(self, network: Network, values: Ints, years: int) -> None:
        vars(self).update(vars(network.with_fixed_years(values, years)))
        self.years_kept = years


def anchored_after(network: Network, values: Ints, stubborn: Ints) -> Anchored | None:
    kept = years_to_fix(network.rows, stubborn)
    if isinstance(network, Anchored):
        kept = max(kept, network.years_kept + 1)
    return Anchored(network, values, kept) if kept < network.problem.years else None
