"""Names for the array types that the solver passes around."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Ints: TypeAlias = NDArray[np.integer[Any]]
Flags: TypeAlias = NDArray[np.bool_]

# A plan, (sections, years): NO_WORK, or 1 + the treatment's place in Problem.treatments.
Works: TypeAlias = NDArray[np.uint8]

NO_WORK = 0
MOST_TREATMENTS = 255

# In Problem.committed: the optimiser decides this section-year.
UNCOMMITTED = -1
