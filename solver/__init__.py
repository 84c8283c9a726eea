"""Pure numpy: the problem, its deterioration models, the algorithms and their metrics."""

import paveplan_kept  # noqa: F401
