import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Self

import redis

from paveplan.service.embedded_redis import EmbeddedRedis, embedded_redis
from paveplan.service.readiness import redis_answers
from tests.support.processes import Process


class RedisServer(Process):
    """Set up as `paveplan serve` sets it up. TEST_REDIS_SERVER names a binary to use in place of Valkey."""

    def __init__(self, embedded: EmbeddedRedis, options: Sequence[str] = ()) -> None:
        command = [*embedded.command(os.environ.get("TEST_REDIS_SERVER")), *options]
        super().__init__(command, embedded.log, folder=embedded.folder)
        self.url = embedded.url
        self.client = redis.Redis.from_url(self.url, decode_responses=True, protocol=2)

    def start(self) -> Self:
        super().start()
        self.wait_for(lambda: redis_answers(self.url), "Redis to answer")
        return self

    def job_keys(self) -> set[str]:
        """Every key but those that the service keeps whether or not it has jobs."""
        standing = {f"paveplan:{name}" for name in ("totals", "workers", "last-watch", "messages")}
        return set(self.client.scan_iter("paveplan:*")) - standing


@contextmanager
def running_redis(folder: Path, options: Sequence[str] = ()) -> Iterator[RedisServer]:
    with embedded_redis(folder) as embedded:
        server = RedisServer(embedded, options)
        try:
            yield server.start()
        finally:
            server.kill()
            server.client.close()
