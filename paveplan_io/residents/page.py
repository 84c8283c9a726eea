"""Put the page together."""

from collections import Counter, defaultdict
from datetime import date
from functools import cache
from importlib.resources import files
from typing import Any

from paveplan_io.corridors.street_names import WORDS, street_words
from paveplan_io.report.assets import policy_for
from paveplan_io.report.document import render_page
from paveplan_io.report.linking import linked
from paveplan_io.residents.sentences import Sentences
from paveplan_io.views.headline import units_of
from paveplan_io.views.ordering import reading_order
from paveplan_io.views.wording import in_a_row, long_date, year_name
from solver.appraisal import Appraisal
from solver.problem import Problem


def render_lookup(appraisal: Appraisal, made_on: date | None = None) -> str:
    """The appraisal's problem is the one that `solver.policy.as_solved` gives."""
    problem = appraisal.problem
    first, last = (year_name(problem.year_labels[end]) for end in (0, problem.programme_years - 1))
    return render_page(
        _static("lookup.html"),
        title="What is planned for my street?",
        kicker=problem.name or "Pavement work programme",
        dated=long_date(made_on or date.today()),
        scripts=_scripts(),
        style=_static("lookup.css"),
        data=_data(appraisal),
        span=f"in {first}" if first == last else f"from {first} to {last}",
        is_draft=units_of(problem).illustrative,
    )


def content_security_policy() -> str:
    return policy_for(_scripts())


def _data(appraisal: Appraisal) -> dict[str, Any]:
    """Many sections are told the same, so each text is held once, and a section has its number."""
    problem, sentences = appraisal.problem, Sentences(appraisal)
    texts: dict[tuple[str, str], int] = {}

    def stretch(section: int) -> tuple[str, int]:
        years = [year_name(problem.start_year + year) for year in sentences.planned_years(section)]
        told = in_a_row(years), sentences.about(section)
        return problem.sections.label(section), texts.setdefault(told, len(texts))

    streets = [(link, name, list(map(stretch, sections))) for link, name, sections in _streets(problem)]
    return {"streets": streets, "texts": list(texts), "spellings": WORDS}


def _streets(problem: Problem) -> list[tuple[str, str, list[int]]]:
    """Each one's link, its name and its sections along the road.

    A link depends only on the name, however that is spelt, so that it still works in next year's page.
    """
    sections, by_link = problem.sections, defaultdict(list)
    links = {name: "-".join(street_words(name)) or name for name in set(sections.names) if name}
    for place in problem.corridors.order.tolist():
        by_link[links.get(sections.names[place] or "") or f"section:{sections.ids[place]}"].append(place)
    streets = [
        (link, Counter(sections.names[at] or sections.ids[at] for at in places).most_common(1)[0][0], places)
        for link, places in by_link.items()
    ]
    return sorted(streets, key=lambda street: reading_order(street[1]))


@cache
def _scripts() -> tuple[str]:
    return (linked("residents/static/lookup.js"),)


@cache
def _static(name: str) -> str:
    return (files("paveplan_io.residents") / "static" / name).read_text(encoding="utf-8")
