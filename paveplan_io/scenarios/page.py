"""A batch's report: one HTML page that needs no network."""

from functools import cache
from importlib.resources import files
from typing import Any

from paveplan_io.report.assets import charted_page_scripts, policy_for
from paveplan_io.report.document import render_page
from paveplan_io.report.doubts import doubts
from paveplan_io.scenario_kinds import merged_warnings
from paveplan_io.scenarios import answer, tables
from paveplan_io.scenarios.comparison import Comparison, Scenario
from paveplan_io.views.wording import long_date, percent

# More lines than this cannot be told apart on a chart, or fitted across a page.
MOST_LINES = 10


def content_security_policy() -> str:
    return policy_for(_scripts())


def render_comparison(comparison: Comparison, *, in_folders: bool = False) -> str:
    """With `in_folders`, it links to each scenario's report where `paveplan scenarios` writes that."""
    first, charted = comparison.scenarios[0], _spread(tables.lines(comparison))
    shared = tables.shared_assumptions(comparison)
    warnings = merged_warnings([(each.title, each.warnings) for each in comparison.scenarios])
    foremost = merged_warnings([(each.title, doubts(each.warnings)) for each in comparison.scenarios])
    return render_page(
        _static("comparison.html"),
        title=comparison.name or ("Funding scenarios" if comparison.preset else "Scenarios"),
        kicker="Paveplan scenarios",
        dated=long_date(comparison.made_on),
        scripts=_scripts(),
        style=_static("comparison.css"),
        data={
            "lines": list(map(_line_data, charted)),
            "inFolders": in_folders,
            "programmeEnd": first.idle.end.year,
        },
        comparison=comparison,
        answer=answer,
        overview=tables.Overview(comparison),
        link_to=_folder_link if in_folders else _job_link,
        all_charted=len(charted) == len(tables.lines(comparison)),
        most_lines=MOST_LINES,
        by_year={
            "PCI by area": tables.by_year(charted, lambda year, _: f"{year.average_pci_by_area:.1f}"),
            "Spending": tables.by_year(charted, lambda year, units: units.exact_money(year.spend)),
            "Poor share": tables.by_year(charted, lambda year, _: percent(year.share_poor)),
            "Backlog": tables.by_year(charted, lambda year, units: units.money(year.backlog)),
        },
        bands=first.bands if all(each.bands == first.bands for each in comparison.scenarios) else None,
        shared=shared,
        same_treatments=all(each.treatments == first.treatments for each in comparison.alike),
        same_curves=all(each.curves == first.curves for each in comparison.alike),
        doubts=foremost,
        warnings=[detail for detail in warnings if detail not in foremost],
    )


def _spread(lines: list[tables.Line]) -> list[tables.Line]:
    """Evenly through the batch, its first and last plans included; then doing nothing."""
    *planned, idle = lines
    if len(planned) <= MOST_LINES:
        return lines
    return [*(planned[step * (len(planned) - 1) // (MOST_LINES - 1)] for step in range(MOST_LINES)), idle]


def _line_data(line: tables.Line) -> dict[str, Any]:
    scenario, years = line.scenario, line.forecast.years
    # Each line starts from today, which is drawn as the year before the first.
    return {
        "title": line.title,
        "isIdle": line.is_idle,
        "years": [years[0].year - 1, *(year.year for year in years)],
        "pci": [scenario.today.average_pci_by_area, *(year.average_pci_by_area for year in years)],
        "poor": [scenario.today.share_poor, *(year.share_poor for year in years)],
        "backlog": [scenario.backlog_today, *(year.backlog for year in years)],
        "spend": [None, *(year.spend for year in years)],
        "aroundMoney": scenario.units.around_money,
    }


def _folder_link(scenario: Scenario) -> str:
    return f"{scenario.folder}/report.html#plan={scenario.plan_index}"


def _job_link(scenario: Scenario) -> str:
    return f"../../jobs/{scenario.job_id}/report?plan={scenario.plan_index}"


@cache
def _static(name: str) -> str:
    return (files("paveplan_io.scenarios") / "static" / name).read_text(encoding="utf-8")


def _scripts() -> tuple[str, str]:
    return charted_page_scripts("scenarios/static/comparison.js")
