"""`guided-dbb-mopso`: the decomposition supplies the plans and the bounds, and the swarm searches on."""

import numpy as np

from solver.appraisal import Appraisal
from solver.decomposition import Decomposition
from solver.guided.front import Front
from solver.guided.plans import Plan
from solver.guided.swarm import GuidedSwarm
from solver.result import StopReason
from solver.run import Candidate, Run

_FEWEST_POINTS = 12  # However small the archive, the bounds should cover the front
_DECOMPOSITION_SHARE = 0.9  # Of the progress

# The swarm stops when this many iterations have added less than either share.
_PATIENCE = 4
_LEAST_GAIN, _LEAST_OF_THE_REST = 1e-4, 0.01  # Of the hypervolume, and of what it lacks
_NO_HOPE = (2, 1e-6)  # It also stops if its first iterations, this many, add less than this share


def guided_search(run: Run[Decomposition], rng: np.random.Generator) -> StopReason:
    decomposition, effort = run.decomposition, run.settings.effort
    front: Front[Plan | Candidate] = Front(effort.archive_size)
    run.archive = lambda: [_as_candidate(run, member) for member in front.members]
    rankings = [run.baselines["benefit_cost"], run.baselines["worst_first"]]
    valid = [works for works in rankings if all(rule.met for rule in Appraisal(run.problem, works).rules)]
    fallbacks = [run.cheapest, *map(run.candidate, valid)]
    run.report(0.0)

    points = max(effort.archive_size, _FEWEST_POINTS)
    try:
        for plan in decomposition.plans(points):
            front.offer(plan)
            run.evaluations += 1
            run.report(_DECOMPOSITION_SHARE * min(1.0, run.evaluations / points))
    finally:  # Whenever the run stops, its plans are no worse than ranking gives
        for fallback in fallbacks:
            front.offer(fallback)

    proof = decomposition.proof()
    volumes = [run.record(front.objectives, proof).hypervolume or 0.0]
    for _ in GuidedSwarm(run.problem, decomposition.parts, rng, run.watch).fly(front, effort):
        run.evaluations += effort.swarm_size
        volumes.append(run.record(front.objectives, proof).hypervolume or 0.0)
        run.report(_DECOMPOSITION_SHARE + (1 - _DECOMPOSITION_SHARE) * len(volumes) / (effort.iterations + 1))
        missing = proof.yardstick.own_hypervolume - volumes[-1] if proof else 0.0
        enough = max(_LEAST_GAIN * volumes[-1], _LEAST_OF_THE_REST * missing)
        if len(volumes) > _PATIENCE and volumes[-1] - volumes[-1 - _PATIENCE] <= enough:
            return "converged"
        if len(volumes) > _NO_HOPE[0] and volumes[-1] <= volumes[0] * (1 + _NO_HOPE[1]):
            return "converged"
    return "iterations"


def _as_candidate(run: Run[Decomposition], member: Plan | Candidate) -> Candidate:
    if isinstance(member, Candidate):
        return member
    return Candidate(member.objectives, run.decomposition.parts.works(member.values), member.origin)
