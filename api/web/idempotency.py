"""The header that makes a submission safe to retry."""

from flask import request

from api.web.errors import ParameterError
from paveplan_io.intake.submission import Submission
from paveplan_io.records import Idempotency

LONGEST_KEY = 255


def idempotency_of(submission: Submission) -> Idempotency | None:
    key = request.headers.get("Idempotency-Key", "").strip()
    if len(key) > LONGEST_KEY:
        detail = f"The Idempotency-Key has {len(key):,} characters. Use at most {LONGEST_KEY}."
        raise ParameterError({"Idempotency-Key": detail})
    return Idempotency(key, submission.fingerprint()) if key else None
