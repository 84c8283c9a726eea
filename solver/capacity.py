"""How much memory a run will need, judged before it starts."""

import numpy as np

from solver.arrays import UNCOMMITTED, Floats, Ints
from solver.lifecycle.ratios import linked_families
from solver.models.curves import LEVELS, CurvesModel
from solver.problem import Problem
from solver.settings import ALGORITHMS, SolverSettings

_PROCESS = 200 << 20
_PER_SECTION_YEAR = 110
_LEAST_POOL = 600  # As many sections as the spare options of a small network amount to
_PER_EDGE = 110
_PER_SECTION_UNDER_RULES = 1500  # Ties make the pools wider, and each gauge reads every option
_PER_EDGE_AND_READING = 8
_PER_ROW = 500_000  # The options in a curvature, or the moves in a local search, spelled out for each row
_PER_PAIR_OF_ROWS = 60
_PER_ROW_AND_SCOPE = 40
_COLUMNS_PER_SCOPE = 4
_PER_INDIVIDUAL = 5000
_PER_SECTION_AND_PLAN = 45  # Its pool, its plan, and its share of the strategies found
_PER_CORRIDOR_YEAR_AND_OPTION = 240  # Neighbours keep asking each other for new strategies
_PER_LONE_YEAR_AND_OPTION = 40
_FEWEST_OPTIONS, _MOST_OPTIONS = 16, 30


def estimated_memory_bytes(problem: Problem, settings: SolverSettings) -> int:
    sections, cells, choices = len(problem.sections), problem.committed.size, len(problem.unit_costs)
    plans, particles = settings.archive_size, settings.swarm_size
    needed = _PROCESS + _PER_SECTION_YEAR * sections * problem.horizon
    if isinstance(problem.model, CurvesModel):
        edges = _likely_edges(problem, problem.model)
        needed += _PER_EDGE * edges
        needed += _for_rules(problem, edges) + _for_projects(problem)
        guided = (sections + _LEAST_POOL) * _PER_SECTION_AND_PLAN * plans + 8 * sections * particles
    else:
        needed += cells * choices * 60
        guided = cells * (plans + 2 * particles)
    if settings.algorithm == ALGORITHMS[0]:
        return needed + guided
    # Positions and bests take a few bytes per dimension; DMOPSO also remembers a velocity for each choice.
    per_dimension = 4 + 4 * choices * (settings.algorithm == "dmopso")
    return needed + particles * (_PER_INDIVIDUAL + cells * per_dimension) + cells * (plans + 20 * choices)


def _for_projects(problem: Problem) -> int:
    """With set-ups or a share to keep, each section has strategies of its own: about one for each year."""
    if not (problem.has_setups or problem.keep_share):
        return 0
    joined = len(problem.sections) - problem.corridors.alone if problem.has_setups else 0
    each = _PER_CORRIDOR_YEAR_AND_OPTION * joined + _PER_LONE_YEAR_AND_OPTION * (
        len(problem.sections) - joined
    )
    return each * problem.years * min(max(problem.years, _FEWEST_OPTIONS), _MOST_OPTIONS)


def _for_rules(problem: Problem, edges: int) -> int:
    if not (problem.requirements or problem.least_budget):
        return 0
    asked, sections = problem.requirements, len(problem.sections)
    rows = problem.years + sum((one.at_least is not None) + (one.at_most is not None) for one in asked)
    groups = len({id(one.members) for one in asked})
    gauges = len({(one.measure, one.below, one.treatments.tobytes()) for one in asked})
    scopes = min(sections, (groups + 1) ** 2)
    trail = (
        max((treatment.hold_years for treatment in problem.treatments), default=0) + 1
        if problem.targets
        else 0
    )
    return (
        _PER_SECTION_UNDER_RULES * sections * (1 + gauges)
        + (groups * sections + _PER_EDGE_AND_READING * edges * min(trail, problem.years) * (1 + gauges))
        + (_PER_ROW + _PER_PAIR_OF_ROWS * rows + _PER_ROW_AND_SCOPE * scopes) * rows
        + edges * min(scopes * _COLUMNS_PER_SCOPE, 2 * sections)
    )


def _likely_edges(problem: Problem, model: CurvesModel) -> int:
    """Until its last commitment, each distinct list of commitments has nodes of its own."""
    label = linked_families(model)
    conditions = np.bincount(label) * LEVELS
    samples = np.quantile(model.start, [0.1, 0.3, 0.5, 0.7, 0.9], method="nearest")
    spread = np.mean([_nodes_by_year(model, int(start), problem.years) for start in samples], axis=0)

    def nodes(sections: Ints, most: Ints) -> Floats:
        return np.asarray(np.minimum(np.outer(sections, spread), most[:, None]))

    total = nodes(np.bincount(label[model.family[model.start]], minlength=len(conditions)), conditions).sum()
    committed = np.flatnonzero((problem.committed != UNCOMMITTED).any(axis=1))
    if len(committed):
        labels = label[model.family[model.start[committed]]].astype(np.int16)
        keys = np.column_stack([problem.committed[committed], labels])
        _, sample, sections = np.unique(
            keys.view(f"V{keys[0].nbytes}"), return_index=True, return_counts=True
        )
        years = np.arange(problem.years)
        last = ((keys[sample, :-1] != UNCOMMITTED) * years).max(axis=1)
        total += (nodes(sections, conditions[labels[sample]]) * (years < last[:, None])).sum()
    return int(total * model.allowed.sum(axis=0).mean())


def _nodes_by_year(model: CurvesModel, start: int, years: int) -> Ints:
    """About how many conditions one section can be in when free to choose.

    Ageing during holds is left out.
    """
    reached = np.zeros((years + 1, len(model.pci)), dtype=bool)
    reached[0, start] = True
    for year in range(years):
        present = np.flatnonzero(reached[year])
        code, place = np.nonzero(model.allowed[:, present])
        free_again = np.minimum(year + 1 + model.hold_years[code], years)
        reached[free_again, model.aged[model.treated[code, present[place]]]] = True
    return np.asarray(reached[:years].sum(axis=1))
