"""One BLAS thread to a process. More would fight over the cores, and change the order of sums."""

import os

_THREAD_VARIABLES = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


def use_one_blas_thread() -> None:
    """Has an effect only before numpy is first imported. Child processes inherit it."""
    os.environ.update(dict.fromkeys(_THREAD_VARIABLES, "1"))
