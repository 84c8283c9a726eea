"""`paveplan serve`, `api` and `worker`. Each imports what it runs only when called, so `--help` is quick."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from paveplan.service import StartError
from paveplan_io.settings import SettingError
from worker.threads import use_one_blas_thread

_host = click.option(
    "--host",
    default="127.0.0.1",
    show_default=True,
    help="Address to listen on. Beyond loopback, set PAVEPLAN_API_KEYS.",
)
_port = click.option(
    "--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="Port; 0 takes a free one."
)
_WORKERS_HELP = "How many jobs to solve at once, each on one core."


def _default_data_dir() -> Path:
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share") / "paveplan"


@contextmanager
def _starting() -> Iterator[None]:
    if os.name != "posix":
        raise click.ClickException("The service runs on Linux and macOS. On Windows, use WSL or Docker.")
    use_one_blas_thread()
    try:
        yield
    except (SettingError, StartError) as error:
        raise click.ClickException(str(error)) from error


@click.command()
@_host
@_port
@click.option(
    "--data-dir",
    type=click.Path(file_okay=False, path_type=Path),
    default=_default_data_dir,
    show_default="~/.local/share/paveplan",
    help="Folder that keeps the jobs between runs.",
)
@click.option("--workers", type=click.IntRange(1, 1024), default=2, show_default=True, help=_WORKERS_HELP)
def serve(host: str, port: int, data_dir: Path, workers: int) -> None:
    """Run the whole service: Redis, the API and workers.

    If PAVEPLAN_REDIS_URL is set, that Redis is used in place of the embedded one.
    """
    with _starting():
        from paveplan.service.serve import run_service

        run_service(host, port, data_dir.expanduser().resolve(), workers)


@click.command()
@_host
@_port
def api(host: str, port: int) -> None:
    """Run the API alone, on PAVEPLAN_REDIS_URL."""
    with _starting():
        from paveplan.service.http_server import run_api
        from paveplan.service.listener import listen
        from worker.settings import JobSettings

        JobSettings.from_environment()
        run_api(listen(host, port).detach())


@click.command()
@click.option("--workers", type=click.IntRange(1, 1024), default=1, show_default=True, help=_WORKERS_HELP)
def worker(workers: int) -> None:
    """Run a worker alone, on PAVEPLAN_REDIS_URL."""
    with _starting():
        from worker.main import run_worker
        from worker.settings import JobSettings

        sys.exit(run_worker(JobSettings.from_environment(), workers))
