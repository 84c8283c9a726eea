"""`init`, `fit` and `roll`. Each imports what it runs only when called, so `--help` is quick."""

import sys
from pathlib import Path
from typing import Any

import click

from paveplan.client_commands import FILE, plain_errors
from paveplan.drafting.flags import flags, settings_of

_NEW_FILE = click.Path(dir_okay=False, path_type=Path)
_ask_option = click.option(
    "--ask/--no-ask", default=None, help="Ask the questions here. By default, only on a terminal."
)


def _may_ask(ask: bool | None) -> bool:
    return sys.stdin.isatty() and sys.stdout.isatty() if ask is None else ask


@click.command()
@click.argument("inventory", type=FILE)
@click.option(
    "--out", type=_NEW_FILE, default="problem.json", show_default=True, help="Write the draft here."
)
@click.option("--problem", type=FILE, help="A problem, or a part of one, whose fields are kept.")
@flags()
@_ask_option
def init(inventory: Path, out: Path, problem: Path | None, ask: bool | None, **answers: Any) -> None:
    """Draft a problem from your inventory file.

    What the file cannot tell is asked, and the options answer in advance. The costs and curves of a draft
    are placeholders.
    """
    with plain_errors():
        from paveplan.drafting.init import write_draft

        sys.exit(write_draft(inventory, problem, settings_of(answers), out, ask=_may_ask(ask)))


@click.command()
@click.argument("history", type=FILE)
@click.option("--problem", type=FILE, help="A problem whose mapping says how to read the history.")
@flags("--column", "--pci-scale", "--good", "--rating", "--set")
@click.option(
    "--noise",
    type=click.FloatRange(0, 100),
    help="The largest rise in PCI that is no repair. Estimated if absent.",
)
@click.option("--out", type=_NEW_FILE, help="Write the curves here, within the problem if one is given.")
def fit(history: Path, problem: Path | None, noise: float | None, out: Path | None, **answers: Any) -> None:
    """Fit deterioration curves to your past surveys.

    HISTORY has a row for each survey, with the section's id, the date and the rating. It needs no ages, and
    uses the year of the last work if a column gives it.
    """
    with plain_errors():
        from paveplan.drafting.fit import print_fit

        sys.exit(print_fit(history, problem, settings_of(answers), noise, out))


@click.command()
@click.argument("results", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--inventory", type=FILE, help="A new survey. It needs only the sections' ids and ratings.")
@click.option(
    "--built",
    type=FILE,
    help="The work that was really done, as CSV or JSON. By default, the plan's first year.",
)
@click.option(
    "--plan",
    metavar="INDEX",
    type=click.IntRange(min=0),
    help="The plan that was adopted. By default, the recommended one.",
)
@click.option(
    "--out", type=_NEW_FILE, default="next-year.json", show_default=True, help="Write the problem here."
)
@click.option("--problem", type=FILE, help="Fields of next year's problem, which replace last year's.")
@flags()
@_ask_option
def roll(
    results: Path,
    inventory: Path | None,
    built: Path | None,
    plan: int | None,
    out: Path,
    problem: Path | None,
    ask: bool | None,
    **answers: Any,
) -> None:
    """Write next year's problem from a folder of results.

    The start moves on by a year, what was built becomes past work, and the next plan keeps to the adopted
    plan's next three years.
    """
    with plain_errors():
        from paveplan.drafting.roll import write_next_year

        files = {"inventory": inventory, "built": built, "problem": problem}
        sys.exit(write_next_year(results, out, settings_of(answers), **files, plan=plan, ask=_may_ask(ask)))
