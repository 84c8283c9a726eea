"""The two commands. Each imports what it runs only when called, so `--help` is quick."""

import sys
from pathlib import Path
from typing import Any

import click

from paveplan.client_commands import FILE, plain_errors
from paveplan.drafting.flags import flags, settings_of

_NEW_FILE = click.Path(dir_okay=False, path_type=Path)


@click.command()
@click.argument("inventory", type=FILE)
@click.option(
    "--out", type=_NEW_FILE, default="problem.json", show_default=True, help="Write the draft here."
)
@click.option("--problem", type=FILE, help="A problem, or a part of one, whose fields are kept.")
@flags()
@click.option("--ask/--no-ask", default=None, help="Ask the questions here. By default, only on a terminal.")
def init(inventory: Path, out: Path, problem: Path | None, ask: bool | None, **answers: Any) -> None:
    """Draft a problem from your inventory file.

    What the file cannot tell is asked, and the options answer in advance. The costs and curves of a draft
    are placeholders.
    """
    with plain_errors():
        from paveplan.drafting.init import write_draft

        ask = sys.stdin.isatty() and sys.stdout.isatty() if ask is None else ask
        sys.exit(write_draft(inventory, problem, settings_of(answers), out, ask=ask))


@click.command()
@click.argument("history", type=FILE)
@click.option("--problem", type=FILE, help="A problem whose mapping says how to read the history.")
@flags("--column", "--pci-scale", "--rating", "--set")
@click.option(
    "--noise",
    type=click.FloatRange(0, 100),
    help="The largest rise in PCI that is no repair. Estimated if absent.",
)
@click.option("--out", type=_NEW_FILE, help="Write the curves here, within the problem if one is given.")
def fit(history: Path, problem: Path | None, noise: float | None, out: Path | None, **answers: Any) -> None:
    """Fit deterioration curves to your past surveys.

    HISTORY has a row for each survey, with the section's id, the date and the rating. It needs no ages and
    no record of repairs.
    """
    with plain_errors():
        from paveplan.drafting.fit import print_fit

        sys.exit(print_fit(history, problem, settings_of(answers), noise, out))
