"""Runs HiGHS in silence, on one thread, and under the run's watch."""

from typing import Any

from solver.watch import Watch


def new_highs(watch: Watch, **options: Any) -> Any:
    import highspy  # Most runs never need it

    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    for name, setting in {"output_flag": False, "threads": 1, **options}.items():
        highs.setOptionValue(name, setting)
    for event in (highs.cbMipInterrupt, highs.cbSimplexInterrupt):
        event.subscribe(lambda now: now.interrupt(watch.must_end()))
    return highs


def run_highs(highs: Any, watch: Watch) -> str:
    """The name of the model's status, such as "kOptimal"."""
    if highs.run().name == "kError":
        # HiGHS has one pool of threads in a process. If other code has started it, its size must be accepted.
        highs.setOptionValue("threads", 0)
        highs.run()
    watch.check()
    return str(highs.getModelStatus().name)
