"""Refuses a problem that is more than this installation will take on."""

from typing import Any

from paveplan_io.intake.refusals import InputFault, InvalidInputError
from paveplan_io.limits import MEBIBYTE, Limits
from solver.capacity import estimated_memory_bytes
from solver.problem import Problem
from solver.settings import SolverSettings
from solver.solve import missing_extra


def check_counts(document: Any, limits: Limits) -> None:
    """Runs before the schema, so that a refusal costs nothing; what has the wrong type is left to that."""
    years = _number(_part(document, "years"))
    counts = {
        "sections": ("/sections", _length(_part(document, "sections"))),
        "treatments": ("/treatments", _length(_part(document, "treatments"))),
        "families": ("/deterioration/families", _length(_part(_part(document, "deterioration"), "families"))),
        "years": (
            ("/years", years)
            if years > limits.years
            else ("/tail_years", years + _number(_part(document, "tail_years")))
        ),
    }
    faults = [
        InputFault(pointer, f"That makes {count:,.12g} {name}, past {limits.stated(name)}. Use fewer.")
        for name, (pointer, count) in counts.items()
        if count > getattr(limits, name)
    ]
    if faults:
        raise InvalidInputError(faults)


def check_solver(problem: Problem, settings: SolverSettings, limits: Limits) -> None:
    if refusal := missing_extra(settings.algorithm):
        raise InvalidInputError.at("/solver/algorithm", refusal)
    if (settings.time_limit_seconds or 0) > limits.run_seconds:
        raise InvalidInputError.at(
            "/solver/time_limit_seconds",
            f"{settings.time_limit_seconds:,} seconds is past {limits.stated('run_seconds')}. Ask for less.",
        )
    needed = estimated_memory_bytes(problem, settings)
    if needed <= limits.memory_bytes:
        return
    excess = (
        f"{settings.algorithm} would need about {needed // MEBIBYTE:,} MiB of memory for this problem: "
        f"{needed:,} bytes, past {limits.stated('memory_bytes')}."
    )
    if settings.algorithm != SolverSettings.algorithm:
        remedy = f"Use the default algorithm, {SolverSettings.algorithm}, or a smaller swarm_size."
        raise InvalidInputError.at("/solver/algorithm", f"{excess} {remedy}")
    remedy = "Plan fewer sections or years, or use a smaller swarm_size or archive_size."
    raise InvalidInputError.at("/sections", f"{excess} {remedy}")


def _part(value: Any, key: str) -> Any:
    return value.get(key) if isinstance(value, dict) else None


def _length(value: Any) -> float:
    return len(value) if isinstance(value, list | dict) else 0


def _number(value: Any) -> float:
    return value if isinstance(value, int | float) else 0
