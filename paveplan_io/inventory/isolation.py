"""Run a reader in a process of its own.

A library that a damaged file can crash, hang or swell then costs the service nothing, and its memory is
given back afterwards.
"""

import gc
import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

from paveplan_io.inventory.errors import InventoryError, refusal
from paveplan_io.inventory.table import Grid

MOST_SECONDS = 120
_LEAST_MEMORY = 2**30
_MEMORY_FOR_A_BYTE = 40  # Of the file: a short cell or a point takes this much more room as a Python object
_SETTINGS_NOT_PASSED_ON = ("GDAL_", "OGR_", "CPL_", "PAVEPLAN_")
_NOT_NEEDED = ("pandas", "geopandas", "pyarrow")  # pyogrio would spend longer loading these than reading
_KILLED_OR_SWOLLEN = (
    "The inventory could not be read: it is damaged, or needs more than {seconds} s or {memory:,} bytes of "
    "memory. Export it again, with only the layer and the columns that are needed."
)


def read_isolated(read: Callable[[], Grid], file_bytes: int) -> Grid:
    """`read` and its grid are pickled."""
    memory = _LEAST_MEMORY + _MEMORY_FOR_A_BYTE * file_bytes
    too_much = refusal(_KILLED_OR_SWOLLEN.format(seconds=MOST_SECONDS, memory=memory))
    command = [sys.executable, "-P", "-c", f"import {__name__} as child; child.answer({memory})"]
    try:
        child = subprocess.run(
            command, input=pickle.dumps(read), capture_output=True, env=_environment(), timeout=MOST_SECONDS
        )
    except subprocess.TimeoutExpired as error:
        raise too_much from error
    if child.returncode < 0 or b"MemoryError" in child.stderr:
        raise too_much
    if child.returncode:  # A fault of the installation or of this code, which belongs in the log
        raise RuntimeError(f"The inventory's reader failed: {child.stderr[-2000:].decode(errors='replace')}")
    outcome = pickle.loads(child.stdout)
    if isinstance(outcome, Grid):
        return outcome
    raise InventoryError(*outcome)


def _environment() -> dict[str, str]:
    kept = {name: value for name, value in os.environ.items() if not name.startswith(_SETTINGS_NOT_PASSED_ON)}
    paths = [str(Path(__file__).parents[2]), *filter(None, [kept.get("PYTHONPATH")])]
    return kept | {"PYTHONPATH": os.pathsep.join(paths), "OPENBLAS_NUM_THREADS": "1", "PROJ_NETWORK": "OFF"}


def answer(memory: int) -> None:
    """The child's whole work."""
    if sys.platform == "linux":
        import resource

        limits = {resource.RLIMIT_DATA: memory, resource.RLIMIT_CPU: MOST_SECONDS, resource.RLIMIT_CORE: 0}
        for kind, limit in limits.items():
            hard = resource.getrlimit(kind)[1]
            resource.setrlimit(kind, (limit if hard == resource.RLIM_INFINITY else min(limit, hard), hard))
    sys.modules.update(dict.fromkeys(_NOT_NEEDED))  # type: ignore[arg-type]
    gc.disable()  # It would only walk the growing table again and again
    with os.fdopen(os.dup(1), "wb") as output:
        os.dup2(2, 1)  # What a library prints must not mix with the answer
        try:
            outcome: object = pickle.load(sys.stdin.buffer)()
        except InventoryError as error:
            outcome = error.faults, error.candidates
        pickle.dump(outcome, output)
