"""The pages' templates, style and scripts, and the policy that lets only those scripts run."""

import base64
import hashlib
from functools import cache
from importlib.resources import files

from paveplan_io.report.reasons import REASON_SCRIPTS

_SHARED_SCRIPTS = ("text.js", "plot.js")
_OWN_SCRIPTS = (
    *("charts.js", "works.js", *REASON_SCRIPTS, "streets.js", "search.js", "programme.js"),
    *("shapes.js", "viewport.js", "picture.js", "map.js", "main.js"),
)


@cache
def static(name: str) -> str:
    return (files("paveplan_io.report") / "static" / name).read_text(encoding="utf-8")


def page_scripts(*sources: str) -> tuple[str, str]:
    """The charting library; then the helpers that every page has, and the page's own sources."""
    return _plotly(), "\n".join(['"use strict";', *map(static, _SHARED_SCRIPTS), *sources])


@cache
def policy_for(scripts: tuple[str, ...]) -> str:
    digests = (base64.b64encode(hashlib.sha256(script.encode()).digest()).decode() for script in scripts)
    allowed = " ".join(f"'sha256-{digest}'" for digest in digests)
    return (
        f"default-src 'none'; script-src {allowed}; style-src 'unsafe-inline'; img-src data:; "
        "base-uri 'none'; form-action 'none'"
    )


@cache
def scripts() -> tuple[str, str]:
    return page_scripts(*map(static, _OWN_SCRIPTS))


def content_security_policy() -> str:
    return policy_for(scripts())


@cache
def _plotly() -> str:
    return (files("plotly") / "package_data" / "plotly.min.js").read_text(encoding="utf-8")
