"""The paveplan command."""

import paveplan_kept  # noqa: F401
