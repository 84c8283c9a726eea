"""Answers of the API, in a few lines for a person."""

import math
from collections.abc import Mapping
from typing import Any

from paveplan.client.terminal import note, print_table

Answer = Mapping[str, Any]

_CUT_SHORT = {
    "time_limit": " The time limit cut the search short.",
    "cancelled": " The search was cancelled.",
}


def note_inventory(source: str, inventory: Answer) -> None:
    """Before the run, so that a wrong unit or column is seen in time."""
    unit = inventory["units"].get("cost_per", "")
    pci = "" if inventory["average_pci"] is None else f", average PCI {inventory['average_pci']:.1f}"
    note(
        f"{source}: {inventory['rows_read']:,} rows read, {inventory['rows_skipped']:,} skipped. "
        f"{inventory['sections']:,} sections, area {inventory['total_area']:,.0f} {unit}".rstrip()
        + f"{pci}."
    )
    note("  Columns: " + ", ".join(f"{field} = {column}" for field, column in inventory["columns"].items()))
    if inventory["families"]:
        note("  Families: " + ", ".join(f"{name} {count:,}" for name, count in inventory["families"].items()))


def headline(archive: Answer, metrics: Answer) -> str:
    count, gap = len(archive["plans"]), metrics["optimality_gap"]
    most_gap = None if gap is None else math.ceil(gap * 1e4) / 1e4  # Rounded up, so that it stays proven
    return (
        f"{count} {'plan' if count == 1 else 'plans'} in {metrics['seconds']:.1f} s, seed {metrics['seed']}."
        + ("" if most_gap is None else f" Proven gap to the optimum: {most_gap:.2%}.")
        + _CUT_SHORT.get(metrics["stop_reason"], "")
    )


def print_choices(archive: Answer) -> None:
    plans = archive["plans"]
    choices = {
        "Cheapest": plans[0],
        "Compromise": plans[archive["compromise_index"]],
        "Best condition": plans[-1],
    }
    print_table(
        ("Plan", "Index", "Discounted cost", "Average PCI"),
        (
            (label, str(plan["index"]), f"{plan['objectives']['cost']:,.0f}", f"{plan['average_pci']:.1f}")
            for label, plan in choices.items()
        ),
    )
