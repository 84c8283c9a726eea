"""Put the page together."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

import orjson

from paveplan_io.report import facts
from paveplan_io.report.answer import Answer
from paveplan_io.report.assets import scripts, static
from paveplan_io.report.changes import shown_changes
from paveplan_io.report.comparison import breach
from paveplan_io.report.cross_streets import with_cross_streets
from paveplan_io.report.document import render_page
from paveplan_io.report.doubts import doubts_in_brief
from paveplan_io.report.packing import WorksPacker, pack_network
from paveplan_io.report.page_data import page_data
from paveplan_io.report.plans import shown_plans, starting_pci
from paveplan_io.report.reasons import pack_reasons
from paveplan_io.report.shapes import pack_shapes
from paveplan_io.report.tables import rule_table, tag_tables
from paveplan_io.views.headline import budget_words
from paveplan_io.views.labels import plan_names, recommended_of
from paveplan_io.views.wording import long_date, year_name
from solver.errors import Notice
from solver.policy import as_solved
from solver.problem import Problem
from solver.result import Result

# For all the page's data, of which the works take what the rest leaves. The scripts bring it to 10 MB.
ROOM_FOR_WORKS = 4_800_000


def render_report(
    problem: Problem,
    result: Result,
    warnings: Sequence[Notice],
    *,
    geometries: Sequence[Mapping[str, Any] | None] = (),
    plan: int | None = None,
    made_on: date | None = None,
) -> str:
    """Opens on the index `plan`, by default the recommended one. `geometries` has one for each section."""
    problem = with_cross_streets(as_solved(problem, result), geometries)
    recommended, needed = recommended_of(problem, result), result.metrics.budget_needed
    packed = {
        "network": pack_network(problem),
        "reasons": pack_reasons(problem),
        "shapes": pack_shapes(geometries),
    }
    packer = WorksPacker(ROOM_FOR_WORKS - sum(len(part or "") for part in packed.values()))
    plans = shown_plans(problem, result, packer, plan)
    answer = Answer(problem, result.metrics, plans, starting_pci(problem))
    opening = plans[str(recommended if plan is None else plan)]
    changes = shown_changes(problem, result, plans, {int(opening.key), recommended})
    data = page_data(answer, result, opening, changes)
    packer.give_up(len(orjson.dumps(data)))
    marked = {int(opening.key), recommended, result.compromise_index}
    ends = {index for index in (0, len(result.plans) - 1) if plans[str(index)].works}
    notices = dict.fromkeys((*warnings, *result.warnings))
    doubts = doubts_in_brief(notices)
    return render_page(
        static("report.html"),
        title=problem.name or "Pavement work programme",
        dated=long_date(made_on or date.today()),
        scripts=scripts(),
        data=data | packed | {"works": packer.packed},
        problem=problem,
        answer=answer,
        units=answer.units,
        opening=opening,
        last_year=year_name(opening.last.year),
        budget_needed=needed and budget_words(problem, needed),
        rules=rule_table(problem, opening),
        tags=tag_tables(problem, opening),
        changes=changes.get(opening.key),
        has_map=packed["shapes"] is not None,
        landmarks=[plans[str(index)] for index in sorted(marked | ends, reverse=True)],
        other_names={str(index): plan_names(problem, result, index)[1:] for index in marked},
        baselines=[each for each in plans.values() if each.is_baseline],
        breach=breach,
        choices=sum(not each.is_baseline for each in plans.values()),
        offers_more=recommended < len(result.plans) - 1,
        front_size=len(result.plans),
        history=data["history"],
        doubts=doubts,
        warnings=list(dict.fromkeys(notice.detail for notice in notices if notice.detail not in doubts)),
        assumptions=facts.assumptions(problem),
        treatments=facts.treatments(problem),
        curves=facts.curves(problem),
        search=facts.search(result.metrics, illustrative=answer.units.illustrative),
    )
