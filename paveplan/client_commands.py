"""`paveplan submit` and `solve`. Each imports what it runs only when called, so `--help` is quick."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from paveplan.client import INTERRUPTED, CommandError
from paveplan_io.settings import SettingError
from worker.threads import use_one_blas_thread

FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
FOLDER = click.Path(file_okay=False, path_type=Path)
inventory_option = click.option(
    "--inventory",
    type=FILE,
    help="A file that holds the sections: CSV, TSV, XLSX, XLS, ODS, DBF, GeoJSON, Esri JSON, KML, KMZ, "
    "GeoPackage, or a zipped shapefile or file geodatabase.",
)
_plans_option = click.option(
    "--plan",
    "plans",
    metavar="INDEX",
    type=click.IntRange(min=0),
    multiple=True,
    help="With --out, also write this plan of the archive. May be repeated.",
)
url_option = click.option(
    "--url",
    default="http://127.0.0.1:8000",
    envvar="PAVEPLAN_URL",
    show_default=True,
    show_envvar=True,
    help="Where the service is.",
)


@contextmanager
def plain_errors() -> Iterator[None]:
    try:
        yield
    except (CommandError, SettingError) as error:
        raise click.ClickException(str(error)) from error
    except OSError as error:
        if error.filename is None:
            raise
        raise click.ClickException(f"{error.filename}: {error.strerror}.") from error
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)


@click.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=FILE)
@url_option
@inventory_option
@click.option("--wait", is_flag=True, help="Wait until the jobs have finished.")
@click.option(
    "--out", type=FOLDER, help="Wait, and write the results here; with several files, a folder each."
)
@_plans_option
@click.option(
    "--base-job", metavar="ID", help="Start from this job's problem. Each FILE then holds only what changes."
)
def submit(
    files: tuple[Path, ...],
    url: str,
    inventory: Path | None,
    wait: bool,
    out: Path | None,
    plans: tuple[int, ...] = (),
    base_job: str | None = None,
) -> None:
    """Send problems to a running service.

    Prints each job's address. The API key, if the service needs one, is read from PAVEPLAN_API_KEY.
    """
    _check_plans(plans, out)
    with plain_errors():
        from paveplan.client.submit import submit_files
        from paveplan.library.connection import ServiceClient

        client = ServiceClient.from_environment(url)
        wait = wait or out is not None
        sys.exit(submit_files(client, files, inventory, wait=wait, out=out, plans=plans, base_job=base_job))


@click.command()
@click.argument("file", type=FILE)
@inventory_option
@click.option("--out", type=FOLDER, help="Write the results, the workbook and the report here.")
@_plans_option
def solve(file: Path, inventory: Path | None, out: Path | None, plans: tuple[int, ...] = ()) -> None:
    """Solve a problem here, with no service.

    Ctrl-C stops the search and keeps the best plans so far.
    """
    _check_plans(plans, out)
    use_one_blas_thread()
    with plain_errors():
        from paveplan.client.solve import solve_file

        sys.exit(solve_file(file, inventory, out, plans))


def _check_plans(plans: tuple[int, ...], out: Path | None) -> None:
    if plans and out is None:
        raise click.UsageError("--plan writes files, so it needs --out DIR.")
