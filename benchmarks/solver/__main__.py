"""Prints the solver's tables in Markdown, and exits with 1 if a target is missed."""

import argparse
import sys

from benchmarks.solver import plain, policy, programme, tight, trust
from benchmarks.solver.running import released_copy, table
from worker.threads import use_one_blas_thread

_PARTS = {
    "plain": plain.verdicts,
    "tight": tight.verdicts,
    "policy": policy.verdicts,
    "trust": trust.verdicts,
    "programme": programme.verdicts,
    "scored": policy.scored_verdicts,
    "programme-scored": programme.scored_verdicts,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.solver", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"Any of {', '.join(_PARTS)}. By default, all.")
    parts = parser.parse_args().parts or list(_PARTS)
    if unknown := [part for part in parts if part not in _PARTS]:
        parser.error(f"There is no part {unknown[0]!r}. Use any of: {', '.join(_PARTS)}.")
    use_one_blas_thread()  # For the processes that measure
    with released_copy() as released:
        verdicts = {target: met for part in parts for target, met in _PARTS[part](released)}
    table("Target | Met", (f"{target} | {'yes' if met else 'NO'}" for target, met in verdicts.items()))
    return 0 if all(verdicts.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
