"""From a file of past surveys to curves that a problem takes as they are."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import compress
from typing import Any

from api.drafts.condition import suspect_zeros
from api.drafts.groups import UNCLASSIFIED
from api.drafts.refusals import as_invalid_input
from api.intake.refusals import InvalidInputError, quoted
from api.intake.structure import check_structure
from api.intake.submission import InventoryFile
from api.inventory import History, InventoryError, InventoryLimits, read_history
from api.limits import Limits
from api.schemas.curve_fits import HistoryProblemSchema
from solver.errors import Notice
from solver.fitting import Surveys, TooLittleHistoryError, fit_curves

_SMALL_SCALES = (1, 5, 10)
_NEARLY_ALL = 0.98  # The rest may be slips


def curve_fit_view(
    file: InventoryFile, problem: Any, limits: Limits, noise: float | None = None
) -> dict[str, Any]:
    """Described by CurveFitSchema. Of `problem`, only the mapping is read."""
    mapping = (
        {key: problem[key] for key in problem.keys() & {"inventory"}}
        if isinstance(problem, dict)
        else problem
    )
    check_structure(mapping, HistoryProblemSchema)
    history = _read(file, mapping.get("inventory", {}), limits)
    families = history.families and [family or UNCLASSIFIED for family in history.families]
    surveys = Surveys.from_rows(history.ids, history.years, history.pci, families)
    if len(surveys.families) > limits.families:
        raise InvalidInputError.at(
            "/inventory/columns/family",
            f"Column {quoted(history.columns['family'])} makes {len(surveys.families):,} families, past "
            f"{limits.stated('families')}. Group them in inventory.families, or name another column.",
        )
    try:
        fit = fit_curves(surveys, noise)
    except TooLittleHistoryError as error:
        raise InvalidInputError.at("/inventory", str(error)) from None
    curves = {name: family.curve for name, family in fit.families.items()}
    return {
        "deterioration": {"model": "curves", "families": curves},
        **vars(fit),
        "columns": history.columns,
        "surveys": len(surveys.pci),
        "warnings": [*history.warnings, *fit.warnings],
    }


def _read(file: InventoryFile, options: Mapping[str, Any], limits: Limits) -> History:
    def read(more: Mapping[str, Any]) -> History:
        file_limits = InventoryLimits(limits.sections, limits.unpacked_bytes)
        try:
            return read_history(file.content, file.name, {**options, **more}, file_limits)
        except InventoryError as error:
            raise as_invalid_input(error) from None

    history = read({})
    if not options.keys() & {"pci_scale", "pci_conversion", "ratings"} and (scale := _small_scale(history)):
        history = read({"pci_scale": scale})
        detail = (
            f"The ratings go no higher than {scale}, so {scale} was taken as PCI 100. If that is wrong, give "
            "inventory.pci_scale or inventory.pci_conversion. Use the same scale for the inventory."
        )
        history.warnings.append(Notice("fit-scale", detail, "/inventory/pci_scale"))
    return history if "pci" in options.get("missing", {}) else _without_suspect_zeros(history)


def _small_scale(history: History) -> int | None:
    best = sorted(history.pci)[round(_NEARLY_ALL * (len(history.pci) - 1))] if history.pci else 0
    return next((scale for scale in _SMALL_SCALES if 0 < best <= scale), None)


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
