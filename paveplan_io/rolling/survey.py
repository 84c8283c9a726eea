"""Reads a new survey against last year's sections, or says what must be asked first."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from statistics import median
from typing import Any

from paveplan_io.drafts.questions import Question, question
from paveplan_io.drafts.refusals import about_opening, about_reading, as_invalid_input, file_limits
from paveplan_io.intake.defaults import without_nulls
from paveplan_io.intake.submission import InventoryFile
from paveplan_io.inventory import Inventory, InventoryError, open_table, read_inventory
from paveplan_io.limits import Limits
from paveplan_io.rolling.account import Document, tidy
from paveplan_io.rolling.survey_columns import Known
from paveplan_io.rolling.survey_mapping import SIZE_COLUMNS, SurveyMapping, merged
from solver.errors import Notice

ABSENT = "absent_sections"  # An option of the mapping that only a roll has

_SAME_SIZE = 0.02
_MANY_ABSENT, _FEWEST_ABSENT = 0.25, 10
_OF_THE_FILE = ("sheet", "layer", "encoding", "projection", "decimal")
_OF_THE_READER = ("deterioration", "treatments", "start_year", "years")


@dataclass(frozen=True)
class Survey:
    mapping: Document | None
    questions: list[Question] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)
    sections: list[Document] = field(default_factory=list)  # A known one has only what the survey tells of it
    staying: Collection[str] = ()  # Known sections that were not surveyed, and have not vanished
    warnings: list[Notice] = field(default_factory=list)


def read_survey(
    file: InventoryFile,
    earlier: Mapping[str, Any],
    given: Mapping[str, Any],
    known: Known,
    document: Mapping[str, Any],
    limits: Limits,
) -> Survey:
    """`earlier` is last year's mapping, `given` is the user's, and `document` is next year's problem."""
    earlier = {name: value for name, value in earlier.items() if name not in _OF_THE_FILE}
    try:
        table = open_table(file.content, file.name, given, file_limits(limits))
    except InventoryError as error:
        if (asked := about_opening(error)) is None:
            raise as_invalid_input(error) from None
        return Survey(dict(given), [asked])
    mapping = SurveyMapping(table, earlier, given, known)
    mapping.suggest_ratings(document)
    if not mapping.questions:
        _ask_about_absent(mapping, known)
        mapping.suggest_details(document)
    inventory = None if mapping.questions else _read(file, mapping, document, limits)
    survey = Survey(mapping.options, mapping.questions, [column.heading for column in mapping.file.all])
    if inventory is None:
        return survey
    staying = known.keys() if mapping.options.get(ABSENT) == "keep" else known.keys() & set(mapping.ids)
    is_guessed = "units" in mapping.stand_ins or not inventory.summary.units
    warnings = [*mapping.warnings, *inventory.warnings]
    return replace(
        survey,
        sections=_told(inventory, mapping, known, is_guessed),
        staying=staying,
        warnings=[each for each in warnings if not (is_guessed and "/units" in (each.pointer or ""))],
    )


def _ask_about_absent(mapping: SurveyMapping, known: Known) -> None:
    """Many agencies survey a part of the network each year, and the rest must not drop out of the plan."""
    absent = len(known.keys() - set(mapping.ids))
    if ABSENT not in mapping.options and absent >= max(_FEWEST_ABSENT, _MANY_ABSENT * len(known)):
        detail = (
            f"What became of the sections that are not in the survey? It lacks {absent:,} of {len(known):,}."
        )
        answers = [("keep", "They were not surveyed: keep them"), ("remove", "They are gone: remove them")]
        mapping.questions.append(question(ABSENT, detail, answers))


def _read(
    file: InventoryFile, mapping: SurveyMapping, document: Mapping[str, Any], limits: Limits
) -> Inventory | None:
    def attempt() -> Inventory:
        options = without_nulls(merged(mapping.options, mapping.stand_ins) | {ABSENT: None})
        parts = {name: document[name] for name in _OF_THE_READER}
        return read_inventory(file.content, file.name, parts | {"inventory": options}, file_limits(limits))

    try:
        try:
            return attempt()
        except InventoryError:
            if mapping.has_new_sections:
                raise
            mapping.leave_out_details(document)
            detail = "Only the survey's ratings could be read. Sizes, classes and traffic stay as they were."
            mapping.warn("survey-ratings-only", detail, "columns")
            return attempt()
    except InventoryError as error:
        mapping.questions += about_reading(error, mapping)
        return None


def _told(inventory: Inventory, mapping: SurveyMapping, known: Known, is_guessed: bool) -> list[Document]:
    """A default is for new sections. It must not replace what is known of the others."""
    summary, unrated = inventory.summary, mapping.unrated
    untold = {name for name in ("family", "aadt", "cost_factor") if name not in summary.columns}
    guessed = {name for name in ("name", "starts_at", "ends_at") if not mapping.has(name)}
    untold |= {name for name in guessed if any(section.get(name) for section in known.values())}
    if (
        summary.columns.keys().isdisjoint(SIZE_COLUMNS)
        and (summary.measured_from_geometry is None or "area" in mapping.part("defaults"))
    ) or (is_guessed and not _rescale(inventory.sections, known)):
        untold |= {"area", "length"}

    def told(section: Document) -> Document:
        if section["id"] not in known:
            return section
        left_out = untold | {"pci", "survey_year"} if section["id"] in unrated else untold
        return {name: value for name, value in section.items() if name not in left_out}

    return [told(section) for section in inventory.sections]


def _rescale(sections: list[Document], known: Known) -> bool:
    """To the units of the known sizes. True if most of the areas then agree with those."""
    agrees = False
    for size in ("length", "area"):
        pairs = ((known.get(section["id"], {}).get(size), section.get(size)) for section in sections)
        ratios = [old / new for old, new in pairs if old and new]
        scale = median(ratios) if ratios else None
        for section in (section for section in sections if size in section):
            if scale is None:
                del section[size]
            elif abs(scale - 1) > _SAME_SIZE:
                section[size] = tidy(section[size] * scale)
        agrees = scale is not None and median(abs(ratio / scale - 1) for ratio in ratios) <= _SAME_SIZE
    return agrees
