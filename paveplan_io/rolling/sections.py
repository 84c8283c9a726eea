"""The network, a year on: what was built is past work, and a new survey takes the forecast's place."""

from collections import defaultdict
from collections.abc import Mapping
from statistics import median
from typing import Any

from paveplan_io.rolling.account import Account, Document, called, tidy
from paveplan_io.rolling.built import Built
from paveplan_io.rolling.doubts import FAR_FROM_FORECAST, doubt_ids, doubt_repeated_ratings
from paveplan_io.rolling.survey import Survey
from paveplan_io.rolling.survey_columns import Known
from solver.problem import Problem

_RESIZED = 0.02


def aged_sections(document: Mapping[str, Any], problem: Problem, built: Built) -> dict[str, Document]:
    """By id. Each keeps its rating and gains its date, so it ages exactly as the plan forecast."""
    growth = 1 + problem.traffic_growth if (problem.sections.aadt != 1).any() else 1
    sections = {}
    for given in document["sections"]:
        section = sections[given["id"]] = dict(given)
        if section.get("survey_year") is None:
            section["survey_year"] = built.year
        if growth != 1:
            section["aadt"] = tidy(section["aadt"] * growth)
        if treatment := built.treatments.get(section["id"]):
            section["past_works"] = [
                *(given.get("past_works") or ()),
                {"year": built.year, "treatment": treatment},
            ]
    return sections


def surveyed_sections(
    known: Known, survey: Survey, problem: Problem, built: Built, account: Account
) -> list[Document]:
    """In last year's order, and then the new ones."""
    told = {section["id"]: section for section in survey.sections}
    shown = _shown_by_survey(told, problem, built, account)
    sections = [
        _updated(section, told.get(name, {}), name in shown, built.year)
        for name, section in known.items()
        if name in told or name in survey.staying
    ]
    new = _with_traffic([section for name, section in told.items() if name not in known], sections, account)
    gone = {
        name: called(each) for name, each in known.items() if name not in told and name not in survey.staying
    }
    account.name(
        "sections-appeared", "Sections are new in the survey", {each["id"]: called(each) for each in new}
    )
    account.name("sections-vanished", "Sections are not in the survey, and are no longer planned", gone)
    resized = {
        each["id"]: called(each) for each in sections if each.get("area") != known[each["id"]].get("area")
    }
    account.name("sections-resized", "The survey gives sections another area", resized)
    doubt_repeated_ratings(known, told, account)
    doubt_ids(known, told, account)
    return sections + new


def _updated(section: Document, told: Document, shows_work: bool, year: int) -> Document:
    fresh = {name: value for name, value in told.items() if name not in ("pci", "survey_year", "past_works")}
    area = section.get("area") or section["length"] * section["width"]
    if abs(fresh.get("area", area) / area - 1) <= _RESIZED:
        fresh = {name: value for name, value in fresh.items() if name not in ("area", "length", "width")}
    if "tags" in fresh:
        fresh["tags"] = (section.get("tags") or {}) | (fresh["tags"] or {})
    own = {work["year"]: work for work in section.get("past_works") or ()}
    if _is_news(section, told):
        section = {name: value for name, value in section.items() if name != "survey_year"}
        fresh |= {name: told[name] for name in ("pci", "survey_year") if told.get(name) is not None}
        if shows_work:
            own[year] = own[year] | {"in_survey": True}
    # Where both tell of a year, what was built is the surer.
    works = {work["year"]: work for work in told.get("past_works") or ()} | own
    return section | fresh | ({"past_works": [works[year] for year in sorted(works)]} if works else {})


def _is_news(section: Document, told: Document) -> bool:
    """A rating with no date is today's. One that is older than the known one is not news."""
    date = told.get("survey_year")
    return "pci" in told and (date is None or date >= section["survey_year"])


def _shown_by_survey(told: Known, problem: Problem, built: Built, account: Account) -> set[str]:
    """The sections that were rated in the year of their work, and after it. A year alone does not tell.

    A large lift speaks for itself. A small one is lost in a rating's error, so those are judged together.
    """
    model, leaning = problem.curves, {}
    before, after = model.pci[model.start], model.pci[model.treated[built.works[:, 0], model.start]]
    for name, low, high in zip(problem.sections.ids, before.tolist(), after.tolist(), strict=True):
        section = told.get(name, {})
        if name in built.treatments and section.get("survey_year") == built.year and "pci" in section:
            leaning[name] = high - low, section["pci"] - (low + high) / 2
    together = sum(lift * lean for lift, lean in leaning.values() if lift <= FAR_FROM_FORECAST)
    shown = {
        name for name, (lift, lean) in leaning.items() if (lean if lift > FAR_FROM_FORECAST else together) > 0
    }
    if leaning:
        detail = (
            f"{len(leaning):,} section(s) were both treated and rated in {built.year}. By their ratings, "
            f"{len(shown):,} were rated after the work. The others are lifted by it."
        )
        account.warn("surveyed-in-year-of-work", detail, "/sections")
    return shown


def _with_traffic(new: list[Document], others: list[Document], account: Account) -> list[Document]:
    """With none, a new street would count for next to nothing beside the others."""
    if all(section["aadt"] == 1 for section in others):
        return new
    counts = defaultdict[str | None, list[float]](list)
    for section in others:
        counts[section["family"]].append(section["aadt"])
    usual = {family: median(each) for family, each in counts.items()}
    of_any = median(section["aadt"] for section in others)
    uncounted = {section["id"]: called(section) for section in new if "aadt" not in section}
    account.name(
        "traffic-assumed", "New sections have no traffic count, and take their family's median", uncounted
    )
    return [{**each, "aadt": each.get("aadt", usual.get(each.get("family"), of_any))} for each in new]
