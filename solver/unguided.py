"""Runs the paper's algorithms, which start at random.

The decomposition only repairs their plans and judges them.
"""

from functools import partial
from importlib import import_module

import numpy as np

from solver.decomposition import Decomposition
from solver.encoding import DirectEncoding
from solver.result import Origin, StopReason
from solver.run import Candidate, Run
from solver.search.archive import Archive
from solver.search.space import Search

# Module and function. They are imported on demand, because pymoo is optional and slow to load.
_SEARCHES: dict[str, tuple[str, str, Origin]] = {
    "dbb-mopso": ("dbb_mopso", "dbb_mopso", "swarm"),
    "dmopso": ("dmopso", "dmopso", "swarm"),
    "ga": ("genetic", "ga", "genetic"),
    "nsga2": ("genetic", "nsga2", "genetic"),
}

_BOUNDS_SHARE = 0.25  # Of a time limit


def unguided_search(run: Run[Decomposition], rng: np.random.Generator) -> StopReason:
    module, function, origin = _SEARCHES[run.settings.algorithm]
    search: Search = getattr(import_module(f"solver.search.{module}"), function)
    for _ in run.decomposition.bounds():
        run.report(0.0)
        if run.watch.share_of_time_used > _BOUNDS_SHARE:
            break
    proof, effort = run.decomposition.proof(), run.settings.effort
    encoding = DirectEncoding(run.problem, run.decomposition, run.watch)
    for generation in search(encoding, effort, rng):
        run.archive = partial(_candidates, encoding, generation.archive, origin)
        run.evaluations = generation.evaluations
        run.record(generation.archive.objectives, proof)
        run.report(len(run.history) / (effort.iterations + 1))
    return "iterations"


def _candidates(encoding: DirectEncoding, archive: Archive, origin: Origin) -> list[Candidate]:
    members = zip(archive.objectives, archive.positions, strict=True)
    return [Candidate(objectives, encoding.works(position).copy, origin) for objectives, position in members]
