"""Warns of the sections that cannot keep the floor at any price."""

import numpy as np

from solver.arrays import Ints, Works
from solver.document.wording import quoted
from solver.errors import Notice
from solver.problem import Problem

_MOST_SECTIONS_NAMED = 100


def floor_warnings(problem: Problem, sections: Ints, works: Works) -> tuple[Notice, ...]:
    """For the sections that cannot keep the floor, given a plan that holds them to their least shortfall."""
    if problem.min_pci is None or not len(sections):
        return ()
    named = sections[:_MOST_SECTIONS_NAMED].tolist()
    pci = problem.model.pci_after(works)[named, problem.floor_from : problem.years]
    notices = []
    for section, row in zip(named, pci, strict=True):
        years = ", ".join(
            map(str, np.flatnonzero(row < problem.min_pci) + problem.start_year + problem.floor_from)
        )
        detail = (
            f"Section {quoted(problem.sections.ids[section])} cannot keep to min_pci {problem.min_pci:g} at "
            f"any price: it is below in year(s) {years}, at {row.min():.1f} at worst. It is held to its "
            "least shortfall."
        )
        notices.append(Notice("floor-out-of-reach", detail, f"/sections/{section}"))
    if others := len(sections) - len(named):
        detail = (
            f"{others:,} more sections cannot keep to min_pci "
            f"{problem.min_pci:g}. A plan's PCI by year shows them."
        )
        notices.append(Notice("floor-out-of-reach", detail, "/min_pci"))
    return tuple(notices)
