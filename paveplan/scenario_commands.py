"""`paveplan scenarios`. It imports what it runs only when called, so `--help` is quick."""

import sys
from pathlib import Path

import click

from paveplan.client_commands import FILE, FOLDER, inventory_option, plain_errors
from paveplan_io.scenario_kinds import PRESETS
from worker.threads import use_one_blas_thread


@click.command()
@click.argument("file", type=FILE)
@inventory_option
@click.option("--url", help="Run them on the service at this address, instead of on this machine.")
@click.option("--out", type=FOLDER, required=True, help="Write the report, and a folder for each scenario.")
@click.option(
    "--preset",
    type=click.Choice(PRESETS),
    help="By default, council. funding leaves out the three scenarios on sustaining, and so is quicker.",
)
def scenarios(
    file: Path, inventory: Path | None, url: str | None, out: Path, preset: str | None = None
) -> None:
    """Compare funding scenarios in one report.

    FILE is a problem. The scenarios are its current budget, a 20% cut, the least budget that holds today's
    PCI, the least that adds five points within five years, the unconstrained needs, and the least that lets
    no class of road decline, also with dearer work and faster wear. FILE may instead be a batch of
    your own scenarios, with "base" and "problems".
    """
    use_one_blas_thread()
    with plain_errors():
        from paveplan.client.scenarios.command import run_scenarios

        sys.exit(run_scenarios(file, inventory, url, out, preset))
