"""`paveplan serve`: Redis, the API and a worker under one supervisor."""

import os
import socket
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path

import click

from api.settings import STORE_FOLDER, ApiSettings
from paveplan.service import StartError
from paveplan.service.append_only_file import mend_torn_end
from paveplan.service.children import Child, end_group, record_holder, try_lock
from paveplan.service.disk_watch import DiskWatch
from paveplan.service.embedded_redis import embedded_redis
from paveplan.service.listener import listen, local_url
from paveplan.service.readiness import api_ready, redis_answers, redis_is_full
from paveplan.service.supervisor import Supervisor
from worker.logs import configure_logging
from worker.settings import JobSettings

_LEFTOVER_SECONDS = 2.0
_EXAMPLE = Path("examples/paper.json")

# -P keeps the current folder off the path: a user's own `api` or `worker` folder would hide ours.
_PYTHON = (sys.executable, "-P", "-m")


def run_service(host: str, port: int, data_dir: Path, workers: int) -> None:
    configure_logging()
    environment = dict(os.environ)

    def child(
        name: str, *command: str, folder: Path | None = None, descriptors: tuple[int, ...] = ()
    ) -> Child:
        return Child(name, command, data_dir / f"{name}.lock", environment, folder, descriptors)

    with ExitStack() as stack:
        stack.enter_context(_sole_use_of(data_dir))
        # Held here, so that callers wait in the backlog while the API restarts.
        listener = stack.enter_context(listen(host, port))
        redis = None
        if not environment.get("PAVEPLAN_REDIS_URL", "").strip():
            redis = stack.enter_context(embedded_redis(data_dir))
            environment["PAVEPLAN_REDIS_URL"] = redis.url
            environment[STORE_FOLDER] = str(redis.folder)
        redis_url = JobSettings.from_environment(environment).redis_url
        settings = ApiSettings.from_environment(environment)

        supervisor = stack.enter_context(Supervisor())
        if redis:
            # Left to itself, Redis would silently cut off whatever it took for a torn end.
            server = child("redis", *redis.command(), "--aof-load-truncated", "no", folder=redis.folder)
            server.mend = partial(mend_torn_end, redis.folder)
            advice = f"See {redis.log}. If its files are damaged, restore them from a backup."
            supervisor.start([server], lambda: redis_answers(redis_url), advice)
        descriptor = listener.fileno()
        api = child(
            "api", *_PYTHON, "paveplan.service.http_server", str(descriptor), descriptors=(descriptor,)
        )
        worker = child("worker", *_PYTHON, "paveplan", "worker", "--workers", str(workers))
        disk = DiskWatch(redis.folder, settings.disk_reserve_bytes, redis_url, worker) if redis else None
        watch = disk.check if disk else lambda: None

        def ready() -> bool:
            """With a full disk or Redis it cannot become ready for jobs, but its results can be read."""
            watch()
            full = (disk and disk.short) or redis_is_full(redis_url)
            return api_ready(local_url(listener), "/healthz" if full else "/readyz")

        watch()
        supervisor.start([api, worker], ready, "Its log is above.")
        if not supervisor.stopping:
            _announce(listener, settings, str(data_dir) if redis else "the Redis at PAVEPLAN_REDIS_URL")
        supervisor.keep_running(watch)


@contextmanager
def _sole_use_of(data_dir: Path) -> Iterator[None]:
    """Locks the folder, and ends whatever a killed run left working in it."""
    lock_path = data_dir / "serve.lock"
    try:
        data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
        lock = lock_path.open("a+")
    except OSError as error:
        raise StartError(
            f"Cannot use the data folder {data_dir}: {error.strerror}. Choose another with --data-dir."
        ) from error
    with lock:
        if not try_lock(lock):
            raise StartError(
                f"The data folder {data_dir} is in use by another `paveplan serve` "
                f"(process {lock_path.read_text()}). Stop it, or choose another folder with --data-dir."
            )
        record_holder(lock, os.getpid())
        for name in ("worker", "api", "redis"):
            end_group(data_dir / f"{name}.lock", _LEFTOVER_SECONDS)
        yield


def _announce(listener: socket.socket, settings: ApiSettings, store: str) -> None:
    url = local_url(listener) + settings.path_prefix
    key = " -H 'Authorization: Bearer KEY'" if settings.api_keys else ""
    body = f" -H 'Content-Type: application/json' -d @{_EXAMPLE}" if _EXAMPLE.is_file() else ""
    click.echo(
        f"Paveplan is ready at {url}\n"
        f"  Open:  {url}/ in a browser, to plan from a spreadsheet\n"
        f"  Try:   curl{key}{body} {url}/v1/jobs\n"
        f"  Docs:  {url}/docs\n"
        f"  Jobs are kept in {store}. Ctrl-C stops the service."
    )
