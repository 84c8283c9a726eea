"""A first valid plan on the budget that a problem has, or on none."""

import numpy as np

from solver.arrays import Works
from solver.lifecycle.building import build_network, whole_network
from solver.lifecycle.cheapest import Cheapest, find_cheapest
from solver.lifecycle.network import Network
from solver.lifecycle.warm_start import WarmStart
from solver.problem import Problem
from solver.watch import Watch

# These searches use no seed of the user's, so that advice that was tried here holds in any later run.
SEED = 0


def first_plan(
    problem: Problem,
    watch: Watch,
    *,
    known: Works | None = None,
    quick: bool = False,
    warm: WarmStart | None = None,
) -> tuple[Network, Cheapest]:
    """Raises NoPlanError, unless a valid plan is `known`."""
    rng, network = np.random.default_rng(SEED), build_network(problem, watch)
    if network is None:  # Planning with the work that is too large tells how much is short
        find_cheapest(whole_network(problem, watch), rng, known_infeasible=True)
        raise AssertionError("A plan was found within limits that no plan can keep.")
    known_plan = None if known is None else network.values_of(known)
    return network, find_cheapest(network, rng, known_plan=known_plan, quick=quick, warm=warm)
