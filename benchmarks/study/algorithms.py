"""The algorithms compared, and how tables and plots show them."""

from collections.abc import Iterator

import numpy as np

from solver.search.archive import Archive
from solver.search.dbb_mopso import dbb_mopso
from solver.search.dmopso import dmopso
from solver.search.genetic import ga, nsga2
from solver.search.space import DiscreteProblem, Effort, Generation, Search, random_positions

SWARMS: dict[str, Search] = {"dbb-mopso": dbb_mopso, "dmopso": dmopso}
GENETIC = {"ga": ga, "nsga2": nsga2}
PAPERS_FOUR: dict[str, Search] = {**SWARMS, **GENETIC}
GUIDED, RANDOM = "guided-dbb-mopso", "random"

LABELS = {
    "dbb-mopso": "DBB-MOPSO",
    "dmopso": "DMOPSO",
    "ga": "GA",
    "nsga2": "NSGA-II",
    GUIDED: "Guided",
    RANDOM: "Random",
}
# Okabe and Ito's palette, which colour-blind readers can tell apart.
COLOURS = dict(zip(LABELS, ("#D55E00", "#E69F00", "#56B4E9", "#0072B2", "#009E73", "#999999"), strict=True))


def random_search(problem: DiscreteProblem, effort: Effort, rng: np.random.Generator) -> Iterator[Generation]:
    """The control: the same archive and number of evaluations, with no search at all."""
    archive = Archive(effort.archive_size)
    for iteration in range(effort.iterations + 1):
        archive = archive.including(*problem.assess(random_positions(problem, effort.swarm_size, rng), rng))
        yield Generation(archive, effort.swarm_size * (iteration + 1))
