"""A target's breach, judged from a row of PCI."""

from solver.arrays import Floats
from solver.explanation.limits import Breach, Limits, _breach
from solver.models.curves import tenths


def target_missed_with(self: Limits, section: int, pci: Floats) -> Breach | None:
    problem, planned = self._problem, tenths(self._appraisal.pci_after[section])
    for target, measure, value in self._targets:
        if target.members[section] and measure.averaged:
            year, weights = target.years[0], measure.weights(problem)
            readings = measure.readings(problem, target.below)
            change = (readings[tenths(pci[year])] - readings[planned[year]]) * weights[section]
            if breach := _breach(target, value + float(change / weights[target.members].sum())):
                return breach
    return None
