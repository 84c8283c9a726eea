"""The stored format: JSON, zlib and plain bytes. Every later release must read what this one writes."""

import struct
import zlib
from collections.abc import Callable, Mapping
from dataclasses import asdict
from datetime import UTC, datetime, timedelta
from functools import partial
from typing import Any, cast

import numpy as np
import orjson

from solver.arrays import Works
from solver.errors import Notice, ShortYear
from solver.result import ArchivedPlan, Bound, Iteration, Metrics, Reference, Result
from worker.errors import NewerFormatError
from worker.records import Highlights, Job, JobError, PlanFigures, Status

FORMAT_VERSION = 1

_SHAPE = struct.Struct("<II")
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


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
    summary = {
        "plans": plans,
        "compromise_index": result.compromise_index,
        "metrics": asdict(result.metrics),
        "baselines": list(result.baselines),
        "warnings": result.warnings,
    }
    return compress(to_json(summary))


def decode_summary(stored: bytes, load_works: Callable[[str], Works]) -> Result:
    summary = orjson.loads(zlib.decompress(stored))
    return Result(
        plans=tuple(
            ArchivedPlan(**plan, works=partial(load_works, str(index)))
            for index, plan in enumerate(summary["plans"])
        ),
        compromise_index=summary["compromise_index"],
        metrics=_metrics(summary["metrics"]),
        baselines={name: partial(load_works, name) for name in summary["baselines"]},
        warnings=tuple(Notice(**notice) for notice in summary["warnings"]),
    )


def decode_job(reply: list[bytes]) -> Job:
    """From a job's hash as a script returns it: names and values in turn."""
    fields = {name.decode(): value.decode() for name, value in zip(reply[::2], reply[1::2], strict=True)}
    if int(fields["format"]) > FORMAT_VERSION:
        raise NewerFormatError("This job was stored by a later release of Paveplan. Upgrade this server.")
    notices = orjson.loads(fields["warnings"]) + orjson.loads(fields.get("solver_warnings", "[]"))
    times = {name: to_time(value) for name, value in fields.items() if name.endswith("_at")}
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
        highlights=_highlights(orjson.loads(fields["highlights"])) if "highlights" in fields else None,
        batch_id=fields.get("batch"),
    )


def to_time(milliseconds: str | bytes) -> datetime:
    return _EPOCH + timedelta(milliseconds=int(milliseconds))


def _metrics(stored: dict[str, Any]) -> Metrics:
    parts: dict[str, Any] = {
        "reference": stored["reference"] and _reference(stored["reference"]),
        "history": tuple(Iteration(**iteration) for iteration in stored["history"]),
        "bounds": tuple(Bound(**bound) for bound in stored["bounds"]),
    }
    return Metrics(**stored | parts)


def _reference(stored: dict[str, Any]) -> Reference:
    pairs: dict[str, Any] = {name: tuple(value) for name, value in stored.items() if isinstance(value, list)}
    return Reference(**stored | pairs)


def _error(stored: Mapping[str, Any]) -> JobError:
    short_years = tuple(ShortYear(**year) for year in stored["short_years"])
    return JobError(stored["type"], stored["detail"], short_years)


def _highlights(stored: Mapping[str, Any]) -> Highlights:
    return Highlights(**{name: PlanFigures(**figures) for name, figures in stored.items()})
