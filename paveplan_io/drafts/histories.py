"""Reading a history of surveys, which comes with no questions to ask: what is assumed is warned of."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import compress
from typing import Any

from paveplan_io.drafts.columns import FileColumns
from paveplan_io.drafts.condition import suspect_zeros
from paveplan_io.drafts.refusals import as_invalid_input, file_limits
from paveplan_io.intake.structure import check_structure
from paveplan_io.intake.submission import InventoryFile
from paveplan_io.inventory import History, InventoryError, open_table, read_history
from paveplan_io.inventory.headings import mapped_names
from paveplan_io.limits import Limits
from paveplan_io.schemas.curve_fits import HistoryProblemSchema
from solver.errors import Notice

_SMALL_SCALES = (1, 5, 10)
_NEARLY_ALL = 0.98  # The rest may be slips


def without_absent_columns(file: InventoryFile, problem: Mapping[str, Any], limits: Limits) -> dict[str, Any]:
    """The mapping of a problem that was written for an inventory, whose headings a history may not share."""
    options = mapping_in(problem)
    try:
        table = open_table(file.content, file.name, options, file_limits(limits))
    except InventoryError as error:
        raise as_invalid_input(error) from None
    found = FileColumns(table)
    named = options.get("columns", {}).items()
    return {
        **options,
        "columns": {field: each for field, each in named if all(map(found.find, mapped_names(each)))},
    }


def mapping_in(problem: Any) -> Mapping[str, Any]:
    if isinstance(problem, dict):
        problem = {key: value for key, value in problem.items() if key == "inventory"}
    check_structure(problem, HistoryProblemSchema)
    options: Mapping[str, Any] = problem.get("inventory", {})
    return options


def read_surveys(file: InventoryFile, options: Mapping[str, Any], limits: Limits) -> History:
    def read(more: Mapping[str, Any]) -> History:
        try:
            return read_history(file.content, file.name, {**options, **more}, file_limits(limits))
        except InventoryError as error:
            raise as_invalid_input(error) from None

    history = read({})
    if not options.keys() & {"pci_scale", "pci_conversion", "ratings"} and (
        scale := _small_scale(history, options)
    ):
        history = read({"pci_scale": scale})
        detail = (
            f"The ratings go no higher than {scale}, so the scale was taken to end there. If that is "
            "wrong, give the scale's highest rating. Use the same scale for the inventory."
        )
        history.warnings.append(Notice("fit-scale", detail, "/inventory/pci_scale"))
    zeros_are_real = "pci" in options.get("missing", {}) or options.get("pci_direction") == "low_is_good"
    return history if zeros_are_real else _without_suspect_zeros(history)


def _small_scale(history: History, options: Mapping[str, Any]) -> int | None:
    is_turned = options.get("pci_direction") == "low_is_good"
    ratings = sorted(100 - pci if is_turned else pci for pci in history.pci)
    highest = ratings[round(_NEARLY_ALL * (len(ratings) - 1))] if ratings else 0
    return next((scale for scale in _SMALL_SCALES if 0 < highest <= scale), None)


def _without_suspect_zeros(history: History) -> History:
    if not (zeros := suspect_zeros(history.pci)):
        return history
    detail = (
        f"{zeros:,} rating(s) of 0 stand far below the rest, and were left out as not rated. To keep them, "
        'give "inventory": {"missing": {"pci": []}}.'
    )
    return replace(
        history,
        ids=list(compress(history.ids, history.pci)),
        years=list(compress(history.years, history.pci)),
        pci=list(filter(None, history.pci)),
        families=history.families and list(compress(history.families, history.pci)),
        warnings=[*history.warnings, Notice("fit-zeros", detail, "/inventory/missing/pci")],
    )
