"""The HTTP service."""

import paveplan_kept  # noqa: F401
