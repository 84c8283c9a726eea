"""The PAVEPLAN_* settings of the job store and the workers."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from urllib.parse import urlsplit

from redis import ConnectionPool, RedisError

from paveplan_io.settings import SettingError, number, whole_number

LOG_LEVELS = ("debug", "info", "warning", "error")


@dataclass(frozen=True)
class JobSettings:
    redis_url: str = field(repr=False)  # May hold a password
    retention_days: float = 30.0
    max_queued_jobs: int = 1000
    max_run_seconds: float = 3600.0
    lease_seconds: float = 15.0
    max_pinned_jobs: int = 100

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> "JobSettings":
        return cls(
            redis_url=_redis_url(environment),
            retention_days=number(environment, "PAVEPLAN_RETENTION_DAYS", cls.retention_days, 1e-6, 36_500),
            max_queued_jobs=whole_number(environment, "PAVEPLAN_MAX_QUEUED_JOBS", cls.max_queued_jobs),
            max_run_seconds=number(environment, "PAVEPLAN_MAX_RUN_SECONDS", cls.max_run_seconds, 0.1, 1e7),
            lease_seconds=number(environment, "PAVEPLAN_LEASE_SECONDS", cls.lease_seconds, 1, 3600),
            max_pinned_jobs=whole_number(environment, "PAVEPLAN_MAX_PINNED_JOBS", cls.max_pinned_jobs),
        )


def log_level(environment: Mapping[str, str] = os.environ) -> str:
    text = environment.get("PAVEPLAN_LOG_LEVEL", "").strip() or "info"
    if text.lower() not in LOG_LEVELS:
        raise SettingError(f"PAVEPLAN_LOG_LEVEL is {text!r}. Give one of {', '.join(LOG_LEVELS)}.")
    return text.upper()


def _redis_url(environment: Mapping[str, str]) -> str:
    url = environment.get("PAVEPLAN_REDIS_URL", "").strip()
    forms = "redis://[:PASSWORD@]HOST[:PORT][/DB], rediss://… for TLS, or unix:///PATH"
    if not url:
        raise SettingError(
            f"PAVEPLAN_REDIS_URL is not set. Set it to {forms}; "
            "or run `paveplan serve`, which brings its own Redis."
        )
    try:
        _check_redis_url(url)
    except (TypeError, ValueError, RedisError):
        # Neither the value nor the parser's message is shown: either may hold the password.
        raise SettingError(
            f"PAVEPLAN_REDIS_URL is not a Redis URL. Write it as {forms}. "
            "Percent-encode any punctuation in the password, and check the names of any options after `?`."
        ) from None
    return url


def _check_redis_url(url: str) -> None:
    """redis-py takes a database that is not a number as 0, and finds a bad option only when it connects."""
    ConnectionPool.from_url(url).make_connection()  # Opens nothing
    parts = urlsplit(url)
    if not re.fullmatch("/.+" if parts.scheme == "unix" else "/?[0-9]*/?", parts.path):
        raise ValueError("The path names no socket or database.")
