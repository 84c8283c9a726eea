"""The `paveplan` command."""

import click

from paveplan.client_commands import solve, submit
from paveplan.drafting.commands import fit, init, roll
from paveplan.scenario_commands import scenarios
from paveplan.service_commands import api, serve, worker
from solver.version import VERSION


@click.group(
    "paveplan",
    commands=[serve, api, worker, submit, solve, scenarios, init, fit, roll],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(VERSION, prog_name="paveplan")
def main() -> None:
    """Plan pavement maintenance over many years, with a proof of quality."""
