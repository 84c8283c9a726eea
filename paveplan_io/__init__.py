"""What goes into the solver and what comes out of it, with no Flask, Celery or Redis."""

import paveplan_kept  # noqa: F401
