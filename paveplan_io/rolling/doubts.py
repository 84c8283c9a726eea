"""What in a new survey the engineer should check before planning on it."""

from paveplan_io.corridors.street_names import street_words
from paveplan_io.intake.refusals import quoted
from paveplan_io.rolling.account import Account, Document, called
from paveplan_io.rolling.built import Built
from paveplan_io.rolling.survey_columns import Known
from solver.problem import Problem

FAR_FROM_FORECAST = 15.0  # Points of PCI: more than a rating's error explains

_MANY_RENAMED = 0.05


def name_surprises(
    old: Problem, new: Problem, built: Built, sections: list[Document], account: Account
) -> None:
    model = old.curves
    forecast = dict(
        zip(
            old.sections.ids,
            model.pci[model.aged[model.treated[built.works[:, 0], model.start]]],
            strict=True,
        )
    )
    found = [
        (abs(pci - forecast[section["id"]]), section, pci)
        for section, pci in zip(sections, new.curves.pci[new.curves.start].tolist(), strict=True)
        if abs(pci - forecast.get(section["id"], pci)) > FAR_FROM_FORECAST
    ]
    words = {
        section["id"]: f"{called(section)} is at {pci:.0f}, not {forecast[section['id']]:.0f}"
        for _, section, pci in sorted(found, key=lambda each: -each[0])
    }
    lead = f"Check the rating and the work of sections over {FAR_FROM_FORECAST:g} points from their forecast"
    account.name("far-from-forecast", lead, words)


def doubt_ids(known: Known, told: Known, account: Account) -> None:
    """A GIS numbers its rows afresh at each export, which would put last year's work on other streets."""
    pairs = [(known[name].get("name"), each.get("name")) for name, each in told.items() if name in known]
    named = [(old, new) for old, new in pairs if old and new]
    renamed = [(old, new) for old, new in named if street_words(old) != street_words(new)]
    if len(renamed) > max(1, _MANY_RENAMED * len(named)):
        detail = (
            f"{len(renamed):,} sections have another name than last year: {quoted(renamed[0][0])} is now "
            f"{quoted(renamed[0][1])}. If the ids were given afresh, past work is now on the wrong streets, "
            "so restore last year's ids in the survey."
        )
        account.warn("ids-in-doubt", detail, "/sections")


def doubt_repeated_ratings(known: Known, told: Known, account: Account) -> None:
    undated = [
        each for name, each in told.items() if name in known and "pci" in each and not each.get("survey_year")
    ]
    same = sum(each["pci"] == known[each["id"]]["pci"] for each in undated)
    if same > 1 and 2 * same > len(undated):
        detail = (
            f"{same:,} of the survey's {len(undated):,} ratings are exactly as before, and are taken as "
            "today's. If those sections were not rated again, leave their ratings blank or give their dates."
        )
        account.warn("survey-unchanged", detail, "/sections")
