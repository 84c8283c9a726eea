"""How much memory a run will need, judged before it starts."""

import numpy as np

from solver.arrays import UNCOMMITTED, Floats, Ints
from solver.lifecycle.ratios import linked_families
from solver.models.curves import LEVELS, CurvesModel
from solver.problem import Problem
from solver.settings import ALGORITHMS, SolverSettings

_PROCESS = 200 << 20
_PER_SECTION_YEAR = 110
_PER_EDGE = 70
_PER_INDIVIDUAL = 5000
_PER_SECTION_AND_PLAN = 45  # Its pool, its plan, and its share of the strategies found


def estimated_memory_bytes(problem: Problem, settings: SolverSettings) -> int:
    sections, cells, choices = len(problem.sections), problem.committed.size, len(problem.unit_costs)
    plans, particles = settings.archive_size, settings.swarm_size
    needed = _PROCESS + _PER_SECTION_YEAR * sections * problem.horizon
    if isinstance(problem.model, CurvesModel):
        needed += _PER_EDGE * _most_edges(problem, problem.model)
        guided = sections * (_PER_SECTION_AND_PLAN * plans + 8 * particles)
    else:
        needed += cells * choices * 60
        guided = cells * (plans + 2 * particles)
    if settings.algorithm == ALGORITHMS[0]:
        return needed + guided
    # Positions and bests take a few bytes per dimension; DMOPSO also remembers a velocity for each choice.
    per_dimension = 4 + 4 * choices * (settings.algorithm == "dmopso")
    return needed + particles * (_PER_INDIVIDUAL + cells * per_dimension) + cells * (plans + 20 * choices)


def _most_edges(problem: Problem, model: CurvesModel) -> int:
    """Until its last commitment, each distinct list of commitments has nodes of its own."""
    label = linked_families(model)
    conditions = np.bincount(label) * LEVELS
    degree = float(model.allowed.sum(axis=0).mean())
    in_use = np.bincount(label[model.start // LEVELS], minlength=len(conditions))
    years = np.arange(problem.years)
    spread = np.minimum(np.power(degree, years * 0.7), conditions.max())  # Paths meet, and holds thin them

    def nodes(starts: Ints, most: Ints) -> Floats:
        return np.minimum(np.outer(starts, spread), most[:, None])

    total = nodes(in_use, conditions).sum()
    committed = np.flatnonzero((problem.committed != UNCOMMITTED).any(axis=1))
    if len(committed):
        keys = np.column_stack(
            [problem.committed[committed], label[model.start[committed] // LEVELS].astype(np.int16)]
        )
        _, sample, starts = np.unique(keys.view(f"V{keys[0].nbytes}"), return_index=True, return_counts=True)
        last = ((keys[sample, :-1] != UNCOMMITTED) * years).max(axis=1)
        total += (nodes(starts, conditions[keys[sample, -1]]) * (years < last[:, None])).sum()
    return int(total * degree)
