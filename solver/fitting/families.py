"""A curve for each family. Those with few sections share the whole network's."""

import numpy as np

from solver.fitting.curve import Points, fit_curve
from solver.fitting.pairs import Pairs

FEWEST_FOR_OWN_CURVE = 100  # Sections with a pair


def family_curves(pairs: Pairs, families: int, network: Points) -> list[Points]:
    curves = [network] * families
    if families > 1:
        for family in np.flatnonzero(np.bincount(pairs.family) >= FEWEST_FOR_OWN_CURVE).tolist():
            own = pairs.where(pairs.family == family)
            if own.sections >= FEWEST_FOR_OWN_CURVE:
                curves[family] = fit_curve(own, network)
    return curves
