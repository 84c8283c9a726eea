"""Estimates the memory that a request will need, in bytes, without doing its work.

The rates are rounded up from measured peaks. `python -m benchmarks.service heavy` checks their sum.
"""

import re
from collections.abc import Iterable

from flask import request

from api.admission.spool import Spool
from api.web.access import owner
from api.web.compression import unpacked_pieces
from api.web.services import services
from paveplan_io.limits import MEBIBYTE, Limits
from paveplan_io.records import Job

# Routes that read no body and load no problem. Any other route under /v1, a new one included, is weighed.
_RECORDS = re.compile(r"/v1/(jobs|batches)(/<id>(/cancel|/archive|/metrics)?)?")

_PER_BYTE = 6  # The text, and its copies while it is read and stored
_PER_VALUE = 170  # As Python objects
_PER_ROW = 600  # A row of an inventory becomes a section
_PER_ZIPPED_BYTE = 8
_PER_FORM = 64 * MEBIBYTE  # The readers of workbooks and GIS files are large in themselves
_BATCH_FACTOR = 4  # Its members share their base's sections, but each is checked and has tables of its own
_PER_STORED_BYTE = 14
_PER_SECTION_YEAR = 300  # In the largest answer: the baselines, with every section's PCI

# An entry of a zip's directory, up to its unpacked size.
_ZIP_ENTRY = re.compile(rb"PK\x01\x02.{20}(.{4})", re.DOTALL)
_ZIP_ENTRY_BYTES = 28


def is_weightless() -> bool:
    rule = request.url_rule.rule if request.url_rule else ""
    if not rule.startswith("/v1/"):
        return True
    submits = request.method == "POST" and not request.view_args
    return bool(_RECORDS.fullmatch(rule)) and not submits and "format" not in request.args


def stored_weight(if_unknown: int) -> int:
    """Of the job or the batch that the route is about."""
    record_id, store = (request.view_args or {}).get("id", ""), services().store
    jobs: Iterable[Job] = ()
    if record_id and request.path.startswith("/v1/jobs/"):
        jobs = [store.get(owner(), record_id)]
    elif record_id and request.path.startswith("/v1/batches/"):
        jobs = store.get_batch(owner(), record_id).jobs
    return sum(_job_weight(job) or if_unknown for job in jobs)


def body_weight(body: Spool, limits: Limits) -> int:
    if not body:
        return 0
    pieces = unpacked_pieces(body.stream(), limits)
    weight = (
        _form_weight(pieces, limits) if request.mimetype.startswith("multipart/") else _json_weight(pieces)
    )
    return _BATCH_FACTOR * weight if request.path.startswith("/v1/batches") else weight


def _job_weight(job: Job) -> int | None:
    if job.problem_bytes is None or job.section_years is None:  # Stored in format 1
        return None
    return _PER_STORED_BYTE * job.problem_bytes + _PER_SECTION_YEAR * job.section_years


def _json_weight(pieces: Iterable[bytes]) -> int:
    return sum(_PER_BYTE * len(piece) + _PER_VALUE * piece.count(b",") for piece in pieces)


def _form_weight(pieces: Iterable[bytes], limits: Limits) -> int:
    weight, zipped, overlap = _PER_FORM, 0, b""
    for piece in pieces:
        values = max(map(piece.count, (b",", b";", b"\t", b"|")))
        rows = max(map(piece.count, (b"\n", b"\r")))
        weight += _PER_BYTE * len(piece) + _PER_VALUE * values + _PER_ROW * rows
        zipped += sum(int.from_bytes(size, "little") for size in _ZIP_ENTRY.findall(overlap + piece))
        overlap = piece[1 - _ZIP_ENTRY_BYTES :]
    return weight + _PER_ZIPPED_BYTE * min(zipped, limits.unpacked_bytes)
