"""Scripts for a page whose own code expects the report's helpers as globals."""

from paveplan_io.report.assets import charted_page_scripts
from paveplan_io.report.linking import linked

REASON_SCRIPTS = (
    "reason-phrases.js",
    "reason-effects.js",
    "reason-limits.js",
    "reason-facts.js",
    "reasons.js",
)


def page_scripts(*sources: str) -> tuple[str, str]:
    plotly, plot = charted_page_scripts("report/static/plot.js")
    helpers = f"Object.assign(globalThis, {linked('report/static/text.js')}, {plot});"
    return plotly, "\n".join(['"use strict";', helpers, *sources])
