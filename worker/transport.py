"""Kombu's Redis transport, changed to work while Redis is at `maxmemory`.

A full Redis refuses kombu's LPUSH, SADD and MULTI. No worker could then start, nor be told of a job that
was already accepted.
"""

from typing import Any

from kombu.transport import TRANSPORT_ALIASES, redis
from kombu.utils.json import dumps

from worker.connection import script_source

SCHEME = "paveplan"


class Channel(redis.Channel):
    def _put(self, queue: str, message: dict[str, Any], **_: object) -> None:
        with self.conn_or_acquire() as client:
            text = dumps(message)  # type: ignore[no-untyped-call]
            client.register_script(script_source("publish"))(args=(queue, text))

    def _queue_bind(self, *_: object) -> None:
        """Celery sends straight to the one queue, so no binding is ever read."""

    def _size(self, queue: str) -> int:
        with self.conn_or_acquire() as client:
            return int(client.llen(queue))


class Transport(redis.Transport):
    Channel = Channel


def register() -> None:
    """Only a URL's scheme can choose the transport for a unix socket."""
    TRANSPORT_ALIASES[SCHEME] = f"{__name__}:Transport"
