"""`paveplan fit`: the service's own fit, in this process."""

import copy
import json
from dataclasses import asdict
from pathlib import Path
from typing import Any

from paveplan.client import SUCCEEDED
from paveplan.drafting.files import apply_settings, read_problem, read_table, refusals_of, write_problem
from paveplan.drafting.flags import Setting
from paveplan.library.terminal import note, note_warnings, print_table, say
from paveplan_io.drafts import curve_fit_view
from paveplan_io.drafts.histories import without_absent_columns
from paveplan_io.limits import Limits
from solver.document.wording import listed
from solver.fitting import BackTest, FamilyFit, Miss

_MILESTONES = (70, 40)  # PCI


def print_fit(
    history: Path, problem_file: Path | None, settings: list[Setting], noise: float | None, out: Path | None
) -> int:
    """Returns the exit status."""
    limits = Limits.from_environment()
    file, problem = read_table(history, out, limits), read_problem(problem_file, limits)
    for_history = copy.deepcopy(problem)
    with refusals_of(history):
        if "treatments" in problem:
            for_history["inventory"] = without_absent_columns(file, for_history, limits)
        apply_settings(for_history, settings)
        fit = curve_fit_view(file, for_history, limits, noise)
    say(
        f"{history.name}: {fit['surveys']:,} surveys give {fit['pairs']:,} pairs with no repair between them."
    )
    say("Columns: " + ", ".join(f"{field} = {column}" for field, column in fit["columns"].items()))
    say(f"A rise of up to {fit['noise']:g} points is taken as survey noise, and a larger one as a repair.")
    if fit["known_repairs"]:
        say(f"Recorded work rules out {fit['known_repairs']:,} steps from one survey to the next.")
    print_table(
        ["Family", "Sections", "Pairs", "PCI covered", *(f"Years to PCI {pci}" for pci in _MILESTONES)],
        (_family_row(name, family) for name, family in fit["families"].items()),
    )
    _print_back_test(fit["back_test"])
    note_warnings(history.name, map(asdict, fit["warnings"]))
    if out is None:
        _print_curves(fit["deterioration"]["families"])
    else:
        write_problem(problem | {"deterioration": _replacing(problem, fit)}, out)
        say(f"Wrote {out}.")
    return SUCCEEDED


def _family_row(name: str, family: FamilyFit) -> list[str]:
    ages = {pci: age for age, pci in family.curve}
    return [
        f"{name} (pooled)" if family.pooled else name,
        f"{family.sections:,}",
        f"{family.pairs:,}",
        "{:.0f} to {:.0f}".format(*family.pci_range) if family.pci_range else "none",
        *(f"{ages[pci]:.0f}" for pci in _MILESTONES),
    ]


def _print_back_test(back_test: BackTest) -> None:
    def shown(miss: Miss) -> str:
        return f"{miss.mean_error:.2f} ({miss.bias:+.2f})"

    if not back_test.horizons:
        say("There are too few pairs for a back-test.")
        return
    if back_test.fitted_up_to is None:
        say("Back-test: fitted on three quarters of the sections, and tested on the others.")
    else:
        say(f"Back-test: fitted on the surveys up to {back_test.fitted_up_to}, and tested on the later ones.")
    say("Each figure is the mean error in PCI points, with the bias in brackets.")
    print_table(
        ["Years ahead", "Pairs", "Fitted curves", "Straight line", "No change"],
        (
            [
                str(each.years),
                f"{each.pairs:,}",
                *map(shown, (each.curve, each.straight_line, each.no_change)),
            ]
            for each in back_test.horizons
        ),
    )


def _print_curves(curves: dict[str, Any]) -> None:
    say("Paste this into your problem, or add --out to have it written:")
    say('"deterioration": {"model": "curves", "families": {')
    for place, (name, curve) in enumerate(curves.items(), 1):
        say(f"  {json.dumps(name)}: {json.dumps(curve)}{',' if place < len(curves) else ''}")
    say("}}")


def _replacing(problem: dict[str, Any], fit: dict[str, Any]) -> dict[str, Any]:
    """A problem keeps its own families, since its sections and treatments name them."""
    curves, deterioration = fit["deterioration"]["families"], problem.get("deterioration")
    own = deterioration.get("families") if isinstance(deterioration, dict) else None
    if isinstance(own, dict) and own:
        if unmatched := [name for name in own if name not in curves]:
            note(f"Not in the history, and so given its whole network's curve: {listed(unmatched)}.")
        curves = {name: curves.get(name, fit["network_curve"]) for name in own}
    return {"model": "curves", "families": curves}
