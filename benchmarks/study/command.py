"""`python -m benchmarks.study`."""

from pathlib import Path

import click

from benchmarks.study.function_tables import function_tables, measured
from benchmarks.study.function_trials import FULL_BUDGETS, QUICK_BUDGETS, function_trials, run_on_function
from benchmarks.study.pavement_tables import pavement_tables
from benchmarks.study.pavement_trials import PavementCase, pavement_trials
from benchmarks.study.plots import plot_functions, plot_pavement
from benchmarks.study.trials import run_trials


def _pavement(folder: Path, *, quick: bool, resume: bool) -> list[str]:
    case = PavementCase()
    records = run_trials(pavement_trials(quick=quick), case.run, folder / "trials", resume=resume)
    plot_pavement(case, records, folder)
    return pavement_tables(case, records)


def _functions(folder: Path, *, quick: bool, resume: bool) -> list[str]:
    trials = function_trials(QUICK_BUDGETS if quick else FULL_BUDGETS)
    records = measured(run_trials(trials, run_on_function, folder / "trials", resume=resume))
    plot_functions(records, folder)
    return function_tables(records)


_PARTS = {"pavement": _pavement, "functions": _functions}


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice(list(_PARTS)))
@click.option("--quick", is_flag=True, help="Two seeds and a few iterations: shows only that the study runs.")
@click.option(
    "--resume", is_flag=True, help="Keep the runs already in the folder, even if the code has changed."
)
@click.option(
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    help="Folder for tables, plots and runs.  [default: out/study, or out/study-quick]",
)
def main(parts: tuple[str, ...], quick: bool, resume: bool, out: Path | None) -> None:
    """Repeat the paper's comparison of algorithms: the named parts, or both."""
    folder = out or Path("out", "study-quick" if quick else "study")
    for part in parts or _PARTS:
        tables = "\n".join([f"## {part.capitalize()}\n", *_PARTS[part](folder, quick=quick, resume=resume)])
        (folder / f"{part}.md").write_text(tables, encoding="utf-8")
        click.echo(tables)
    click.echo(f"Figures are the median (least–most) over the seeds. Tables and plots are in {folder}.")
