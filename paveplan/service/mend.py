"""Mends the torn end of a stopped Redis's append-only file: `python -m paveplan.service.mend FOLDER`.

`serve` does this by itself for its own Redis. This is for any other, such as Compose's.
"""

import os
from pathlib import Path

import click

from paveplan.service import StartError
from paveplan.service.append_only_file import mend_torn_end
from paveplan.service.readiness import redis_answers
from worker.logs import configure_logging


@click.command(help="Mend the torn end of the append-only file in FOLDER, which holds appendonlydir.")
@click.argument("folder", type=click.Path(exists=True, file_okay=False, writable=True, path_type=Path))
def main(folder: Path) -> None:
    if not (folder / "appendonlydir").is_dir():
        raise click.ClickException(f"{folder} has no appendonlydir. Give the folder that Redis works in.")
    if (url := os.environ.get("PAVEPLAN_REDIS_URL", "").strip()) and redis_answers(url):
        raise click.ClickException("Redis is running, so its files must not be changed. Stop it first.")
    configure_logging()
    try:
        is_cut = mend_torn_end(folder)
    except StartError as error:
        raise click.ClickException(str(error)) from None
    click.echo("The torn end is cut off. Start Redis again." if is_cut else "The file's end is whole.")


if __name__ == "__main__":
    main()
