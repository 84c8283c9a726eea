"""From a file of past surveys to curves that a problem takes as they are."""

from collections.abc import Iterator
from typing import Any

from paveplan_io.drafts.groups import UNCLASSIFIED
from paveplan_io.drafts.histories import mapping_in, read_surveys
from paveplan_io.intake.refusals import InvalidInputError, quoted
from paveplan_io.intake.submission import InventoryFile
from paveplan_io.limits import EARLIEST_YEAR, LATEST_YEAR, Limits
from solver.fitting import Surveys, TooLittleHistoryError, fit_curves


def curve_fit_view(
    file: InventoryFile, problem: Any, limits: Limits, noise: float | None = None
) -> dict[str, Any]:
    """Described by CurveFitSchema. Of `problem`, only the mapping and the past works are read."""
    history = read_surveys(file, mapping_in(problem), limits)
    families = history.families and [family or UNCLASSIFIED for family in history.families]
    # A file with a column for each year is read without its ids.
    repairs = [*history.repairs, *(_past_works(problem) if "survey_date" in history.columns else ())]
    surveys = Surveys.from_rows(history.ids, history.years, history.pci, families, repairs)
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


def _past_works(problem: Any) -> Iterator[tuple[str, float]]:
    """The rest of the problem has not been checked, and a fault in it does not stop a fit."""
    for section in _objects(problem, "sections"):
        for work in _objects(section, "past_works"):
            if isinstance(year := work.get("year"), int | float) and EARLIEST_YEAR <= year <= LATEST_YEAR:
                yield str(section.get("id")), year


def _objects(parent: dict[str, Any], field: str) -> list[dict[str, Any]]:
    entries = parent.get(field)
    return [each for each in entries if isinstance(each, dict)] if isinstance(entries, list) else []
