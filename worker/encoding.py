"""The stored format: JSON, zlib and plain bytes. Every later release must read what this one writes.

In an upgrade, an older API reads what these workers store for its jobs. So what is new in a result goes
where the earlier releases do not look, or is left out when it is empty.
"""

import struct
import zlib
from collections.abc import Callable, Mapping
from dataclasses import asdict
from dataclasses import fields as declared_fields
from datetime import UTC, datetime, timedelta
from functools import partial
from typing import Any, cast

import numpy as np
import orjson

from paveplan_io.records import (
    Batch,
    Highlights,
    Job,
    JobError,
    NewJob,
    Outline,
    PlanFigures,
    ProgrammeFigures,
    Status,
)
from solver.arrays import Works
from solver.errors import BudgetNeeded, Notice, ShortYear, UnmetRule
from solver.result import ArchivedPlan, Bound, Iteration, Metrics, Reference, Result
from worker.errors import NewerFormatError

FORMAT_VERSION = 3

_SHAPE = struct.Struct("<II")
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_METRICS = [metric.name for metric in declared_fields(Metrics)]
# An API of format 1 or 2 fails on a metric that it does not know, so these are stored apart.
_LATER_METRICS = _METRICS[_METRICS.index("budget_needed") + 1 :]


def to_json(value: object) -> bytes:
    return orjson.dumps(value, option=orjson.OPT_SERIALIZE_NUMPY)


def compress(content: bytes) -> bytes:
    return zlib.compress(content, level=1)


def encode_works(works: Works) -> bytes:
    """The shape, then a byte per section and year. Most are zero, which suits run-length coding."""
    packer = zlib.compressobj(strategy=zlib.Z_RLE)
    return _SHAPE.pack(*works.shape) + packer.compress(works.astype(np.uint8).tobytes()) + packer.flush()


def decode_works(stored: bytes) -> Works:
    codes = bytearray(zlib.decompress(stored[_SHAPE.size :]))
    return np.frombuffer(codes, np.uint8).reshape(_SHAPE.unpack_from(stored))


def named_plans(result: Result) -> dict[str, Callable[[], Works]]:
    """Each plan under the name that it is stored by: its index, or the baseline's name."""
    return {str(index): plan.works for index, plan in enumerate(result.plans)} | dict(result.baselines)


def encode_summary(result: Result) -> bytes:
    """All of a result but the plans' works."""
    plans = [{name: value for name, value in vars(plan).items() if name != "works"} for plan in result.plans]
    metrics = asdict(result.metrics)
    if result.metrics.budget_needed is None:
        del metrics["budget_needed"]
    later_metrics = {name: metrics.pop(name) for name in _LATER_METRICS}
    summary = {
        "plans": plans,
        "compromise_index": result.compromise_index,
        "recommended_index": result.recommended_index,
        "metrics": metrics,
        "later_metrics": later_metrics,
        "baselines": list(result.baselines),
        "warnings": result.warnings,
    }
    return compress(to_json(summary))


def decode_summary(stored: bytes, load_works: Callable[[str], Works]) -> Result:
    summary = orjson.loads(zlib.decompress(stored))
    later = {name: value for name, value in summary.get("later_metrics", {}).items() if name in _METRICS}
    return Result(
        plans=tuple(
            ArchivedPlan(**plan, works=partial(load_works, str(index)))
            for index, plan in enumerate(summary["plans"])
        ),
        compromise_index=summary["compromise_index"],
        metrics=_metrics(summary["metrics"] | later),
        baselines={name: partial(load_works, name) for name in summary["baselines"]},
        warnings=tuple(Notice(**notice) for notice in summary["warnings"]),
        recommended_index=summary.get("recommended_index"),
    )


def encode_highlights(highlights: Highlights) -> tuple[bytes, bytes]:
    """The job's fields `highlights` and `recommendation`."""
    return (
        to_json({"compromise": highlights.compromise, "best_condition": highlights.best_condition}),
        to_json({name: getattr(highlights, name) for name in ("recommended", "budget_needed", "programme")}),
    )


def encode_about(job: NewJob) -> bytes:
    """The job's field `about`. lua/list.lua reads its labels."""
    return to_json({"labels": dict(job.labels), "outline": Outline.of(job.document), "mapping": job.mapping})


def decode_job(reply: list[bytes]) -> Job:
    """From a job's hash as a script returns it: names and values in turn."""
    fields = {name.decode(): value.decode() for name, value in zip(reply[::2], reply[1::2], strict=True)}
    if int(fields["format"]) > FORMAT_VERSION:
        raise NewerFormatError("This job was stored by a later release of Paveplan. Upgrade this server.")
    notices = orjson.loads(fields["warnings"]) + orjson.loads(fields.get("solver_warnings", "[]"))
    times = {name: to_time(value) for name, value in fields.items() if name.endswith("_at")}
    about = orjson.loads(fields.get("about", "{}"))
    return Job(
        id=fields["id"],
        name=orjson.loads(fields["name"]),
        status=cast(Status, fields["status"]),
        progress=float(fields["progress"]),
        attempts=int(fields["attempts"]),
        created_at=times["created_at"],
        started_at=times.get("started_at"),
        finished_at=times.get("finished_at"),
        expires_at=times.get("expires_at"),
        cancel_requested="cancel" in fields,
        warnings=tuple(dict.fromkeys(Notice(**notice) for notice in notices)),
        error=_error(orjson.loads(fields["error"])) if "error" in fields else None,
        highlights=_highlights(fields) if "highlights" in fields else None,
        batch_id=fields.get("batch"),
        problem_bytes=int(fields["problem_bytes"]) if "problem_bytes" in fields else None,
        section_years=int(fields["section_years"]) if "section_years" in fields else None,
        labels=about.get("labels", {}),
        pinned="pin" in fields,
        pinned_plan=int(fields["pin"]) if fields.get("pin") else None,
        outline=Outline(**about["outline"]) if about else None,
        mapping=about.get("mapping"),
    )


def decode_batch(reply: list[Any]) -> Batch:
    """From `batch_reply` in lua/prelude.lua."""
    batch_id, created_at, members, name, preset = reply
    jobs = tuple(map(decode_job, members))
    return Batch(
        batch_id.decode(),
        to_time(created_at),
        jobs,
        name and orjson.loads(name),
        preset and orjson.loads(preset),
    )


def to_time(milliseconds: str | bytes) -> datetime:
    return _EPOCH + timedelta(milliseconds=int(milliseconds))


def to_milliseconds(time: datetime) -> float:
    return (time - _EPOCH) / timedelta(milliseconds=1)


def _metrics(stored: dict[str, Any]) -> Metrics:
    parts: dict[str, Any] = {
        "reference": stored["reference"] and Reference(**_with_tuples(stored["reference"])),
        "history": tuple(Iteration(**iteration) for iteration in stored["history"]),
        "bounds": tuple(Bound(**bound) for bound in stored["bounds"]),
        "budget_needed": _budget_needed(stored),
    }
    return Metrics(**stored | parts)


def _with_tuples(stored: Mapping[str, Any]) -> dict[str, Any]:
    return {name: tuple(value) if isinstance(value, list) else value for name, value in stored.items()}


def _budget_needed(stored: Mapping[str, Any]) -> BudgetNeeded | None:
    return BudgetNeeded(**stored["budget_needed"]) if stored.get("budget_needed") else None


def _error(stored: Mapping[str, Any]) -> JobError:
    short_years = tuple(ShortYear(**year) for year in stored["short_years"])
    rules = tuple(UnmetRule(**_with_tuples(rule)) for rule in stored.get("rules", ()))
    return JobError(
        stored["type"],
        stored["detail"],
        short_years,
        rules,
        _budget_needed(stored),
        stored.get("dropped_plans", 0),
    )


def _highlights(fields: Mapping[str, str]) -> Highlights:
    stored = orjson.loads(fields["highlights"]) | orjson.loads(fields.get("recommendation", "{}"))
    return Highlights(
        compromise=PlanFigures(**stored["compromise"]),
        best_condition=PlanFigures(**stored["best_condition"]),
        recommended=PlanFigures(**stored["recommended"]) if stored.get("recommended") else None,
        budget_needed=_budget_needed(stored),
        programme=ProgrammeFigures(**stored["programme"]) if stored.get("programme") else None,
    )
