"""Solving gives way to the API and Redis when they share its cores, so that callers never wait on a job."""

import os
from contextlib import suppress
from pathlib import Path

NICENESS = 10


def give_way() -> None:
    """Child processes inherit it."""
    os.nice(NICENESS)
    # Linux may share the cores among sessions first, and heed niceness only within each. A session that
    # this process does not lead is someone's terminal, and is left alone.
    if os.getsid(0) == os.getpid():
        with suppress(OSError):
            Path("/proc/self/autogroup").write_text(str(NICENESS))
