import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Self

from paveplan.service.readiness import api_ready
from tests.support.processes import PAVEPLAN, Process, clean_environment, free_port
from tests.support.redis_server import RedisServer, running_redis


class Service:
    """Redis, `paveplan api` and `paveplan worker` as separate processes. Settings go by their full names."""

    def __init__(self, folder: Path, redis: RedisServer, **settings: object) -> None:
        self.folder, self.redis = folder, redis
        self.environment = clean_environment(**{"PAVEPLAN_REDIS_URL": redis.url} | settings)
        port = free_port()
        self.url = f"http://127.0.0.1:{port}"
        self.api = Process([*PAVEPLAN, "api", "--port", str(port)], folder / "api.log", self.environment)
        self.workers: list[Process] = []

    def add_worker(self, processes: int = 1) -> Process:
        command = [*PAVEPLAN, "worker", "--workers", str(processes)]
        self.workers.append(
            Process(command, self.folder / f"worker-{len(self.workers)}.log", self.environment)
        )
        return self.workers[-1].start()

    def wait_until_ready(self) -> None:
        for worker in self.workers:
            wait_for_worker(worker)
        self.api.wait_for(lambda: "Booting worker" in self.api.output(), "the API to listen")
        if self.workers:
            self.api.wait_for(lambda: api_ready(self.url), "the API to be ready")

    def kill(self) -> None:
        for process in (self.api, *self.workers):
            process.kill()


def wait_for_worker(worker: Process) -> Process:
    worker.wait_for(lambda: worker.events("Worker ready"), "the worker to be ready")
    return worker


@contextmanager
def running_service(
    folder: Path, workers: int = 1, processes: int = 1, **settings: object
) -> Iterator[Service]:
    with running_redis(folder) as redis:
        service = Service(folder, redis, **settings)
        try:
            service.api.start()
            for _ in range(workers):
                service.add_worker(processes)
            service.wait_until_ready()
            yield service
        finally:
            service.kill()


class Serve(Process):
    """`paveplan serve`. Starting it waits until it says that it is ready."""

    def __init__(
        self,
        data_dir: Path,
        log: Path,
        *options: str,
        program: Sequence[str] = PAVEPLAN,
        folder: Path | None = None,
        **settings: object,
    ) -> None:
        command = [*program, "serve", "--data-dir", str(data_dir), "--port", str(free_port()), *options]
        super().__init__(command, log, clean_environment(**settings), folder)

    def start(self) -> Self:
        super().start()
        self.url = self.wait_for(lambda: re.search(r"ready at (\S+)\n", self.output()), "serve to be ready")[
            1
        ]
        return self
