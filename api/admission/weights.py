"""Estimates the memory that a request will need, in bytes, without doing its work.

The rates are rounded up from measured peaks. `python -m benchmarks.service heavy` checks their sum.
"""

import re
from collections.abc import Iterable

from flask import request

from api.admission.form_contents import FormContents
from api.admission.spool import Spool
from api.web.access import owner
from api.web.base_jobs import base_jobs_in
from api.web.compression import unpacked_pieces
from api.web.services import services
from paveplan_io.limits import MEBIBYTE, Limits
from paveplan_io.records import Job

# Routes that read no body and load no problem. Any other route under /v1, a new one included, is weighed.
_RECORDS = re.compile(r"/v1/(jobs|batches)(/<id>(/cancel|/archive|/metrics|/pin)?)?")

_PER_BYTE = 6  # The text, and its copies while it is read and stored
_PER_VALUE = 170  # As Python objects
_PER_ROW = 600  # A row of an inventory becomes a section
_PER_ZIPPED_BYTE = 8
_PER_VERTEX = 200  # As a list of two numbers, and again in the stored problem
_PER_FORM = 64 * MEBIBYTE  # The readers of workbooks and GIS files are large in themselves
_BATCH_FACTOR = 4  # Its members share their base's sections, but each is checked and has tables of its own
_PER_STORED_BYTE = 14
_PER_SECTION_YEAR = 300  # In the largest answer: the baselines, with every section's PCI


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
    problems = 2 if request.path.endswith("/roll") else 1  # This year's and next year's
    return problems * sum(_job_weight(job) or if_unknown for job in jobs)


def body_weight(body: Spool, limits: Limits, if_unknown: int = 0) -> int:
    if not body:
        return 0
    pieces = unpacked_pieces(body.stream(), limits)
    weight = (
        _form_weight(pieces, limits) if request.mimetype.startswith("multipart/") else _json_weight(pieces)
    )
    if not request.view_args:  # Jobs, validations and batches may name a large job in a few bytes
        bases = base_jobs_in(unpacked_pieces(body.stream(), limits))
        weight += max((_base_weight(job) or if_unknown for job in bases), default=0)
    return _BATCH_FACTOR * weight if request.path.startswith("/v1/batches") else weight


def _job_weight(job: Job) -> int | None:
    if job.problem_bytes is None or job.section_years is None:  # Stored in format 1
        return None
    return _PER_STORED_BYTE * job.problem_bytes + _PER_SECTION_YEAR * job.section_years


def _base_weight(job: Job) -> int | None:
    """Its text is parsed, checked and stored again."""
    weight = _job_weight(job)
    return weight and weight + _PER_BYTE * (job.problem_bytes or 0)


def _json_weight(pieces: Iterable[bytes]) -> int:
    return sum(_PER_BYTE * len(piece) + _PER_VALUE * piece.count(b",") for piece in pieces)


def _form_weight(pieces: Iterable[bytes], limits: Limits) -> int:
    weight, contents = _PER_FORM, FormContents()
    for piece in pieces:
        values = max(map(piece.count, (b",", b";", b"\t", b"|")))
        rows = max(map(piece.count, (b"\n", b"\r")))
        weight += _PER_BYTE * len(piece) + _PER_VALUE * values + _PER_ROW * rows
        contents.add(piece)
    zipped = min(contents.zipped_bytes, limits.unpacked_bytes)
    return weight + _PER_ZIPPED_BYTE * zipped + _PER_VERTEX * contents.vertices
