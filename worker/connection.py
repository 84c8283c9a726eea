"""The connection to Redis, and the scripts in lua/ that make each change to a job atomic."""

import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache, partial
from importlib.resources import files
from typing import Any

import redis
from redis.backoff import NoBackoff
from redis.commands.core import Script
from redis.exceptions import NoPermissionError, OutOfMemoryError, ReadOnlyError
from redis.retry import Retry

from worker.errors import StoreUnavailableError

PREFIX = "paveplan:"  # As in lua/prelude.lua
MESSAGE_QUEUE = f"{PREFIX}messages"

# What one write should carry. More would hold up Redis and a slow link; less would take more round trips.
WRITE_BYTES = 256 << 10

OUT_OF_MEMORY = (
    "The job store is out of memory, so no new job is accepted. Results can still be read. "
    "Delete old jobs, or try later."
)

_TIMEOUT_SECONDS = 3.0  # To send WRITE_BYTES, or for any silence in a reply, however long the reply is
_PROBE_SECONDS = 0.5

# Replies that mean "not now": a full disk, a slow script, a replica that has lost its primary.
_PASSING_ERRORS = ("MISCONF", "BUSY", "MASTERDOWN", "NOREPLICAS")


class Connection:
    """Connects on first use, and again after any failure. Safe across threads and forks."""

    def __init__(self, url: str) -> None:
        self._client_waiting = cache(partial(_client, url))
        self._client, self._probe = map(self._client_waiting, (_TIMEOUT_SECONDS, _PROBE_SECONDS))
        self._scripts: dict[str, Script] = {}
        self._timed_out = False
        self._probing = threading.Lock()

    def command(self, *words: str) -> Any:
        with _outages_reported(), self._unless_frozen():
            return self._client.execute_command(*words)  # type: ignore[no-untyped-call]

    def script(self, name: str, *arguments: str | bytes | float) -> Any:
        if name not in self._scripts:
            self._scripts[name] = self._client.register_script(script_source(name))
        client = self._client_waiting(_seconds_to_send(arguments))
        with _outages_reported(), self._unless_frozen():
            return self._scripts[name](args=arguments, client=client)

    @contextmanager
    def _unless_frozen(self) -> Iterator[None]:
        """After a timeout, one thread pings Redis and the rest give up, so that callers do not pile up."""
        if self._timed_out:
            if not self._probing.acquire(timeout=_PROBE_SECONDS / 10):
                raise redis.TimeoutError("An earlier call timed out, and a ping is still unanswered.")
            try:
                self._probe.ping()
                self._timed_out = False
            finally:
                self._probing.release()
        try:
            yield
        except redis.TimeoutError:
            self._timed_out = True
            raise


def bundles(values: Iterable[tuple[str, bytes]], most_bytes: int = WRITE_BYTES) -> Iterator[dict[str, bytes]]:
    """Groups named values into writes. One that is larger than `most_bytes` goes alone."""
    bundle: dict[str, bytes] = {}
    size = 0
    for name, value in values:
        if bundle and size + len(value) > most_bytes:
            yield bundle
            bundle, size = {}, 0
        bundle[name] = value
        size += len(value)
    yield bundle


def in_turn(bundle: Mapping[str, bytes]) -> list[str | bytes]:
    """Names and values, as `store_arguments` in lua/prelude.lua takes them."""
    return [word for name, value in bundle.items() for word in (name, value)]


def _seconds_to_send(arguments: Iterable[str | bytes | float]) -> float:
    """A timeout covers a whole write, so it grows with the write. It doubles, as each needs a client."""
    size = sum(len(argument) for argument in arguments if isinstance(argument, str | bytes))
    return _TIMEOUT_SECONDS * (1 << (size // WRITE_BYTES).bit_length())


def _client(url: str, timeout: float) -> redis.Redis:
    return redis.Redis.from_url(
        url, protocol=2, socket_timeout=timeout, socket_connect_timeout=timeout, retry=Retry(NoBackoff(), 0)
    )


@cache
def script_source(name: str) -> str:
    """A script's first line holds its flags and must stay first, so the prelude goes after it."""
    folder = files("worker") / "lua"
    flags, body = (folder / f"{name}.lua").read_text("utf-8").split("\n", 1)
    return "\n".join([flags, (folder / "prelude.lua").read_text("utf-8"), body])


@contextmanager
def _outages_reported() -> Iterator[None]:
    try:
        yield
    except OutOfMemoryError as error:
        raise StoreUnavailableError(OUT_OF_MEMORY) from error
    except (redis.AuthenticationError, NoPermissionError) as error:
        raise StoreUnavailableError("The job store refused the credentials in PAVEPLAN_REDIS_URL.") from error
    except (redis.ConnectionError, redis.TimeoutError) as error:
        raise StoreUnavailableError("The job store is not answering. Try again shortly.") from error
    except redis.ResponseError as error:
        if "unexpected symbol near '#'" in str(error):  # A script's flags
            raise StoreUnavailableError(
                "The job store is too old. Paveplan needs Redis 7 or later."
            ) from error
        if isinstance(error, ReadOnlyError) or str(error).startswith(_PASSING_ERRORS):
            raise StoreUnavailableError(
                "The job store cannot save anything now. Try again shortly."
            ) from error
        raise
