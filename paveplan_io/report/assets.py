"""The pages' templates, style and scripts, and the policy that lets only those scripts run."""

import base64
import hashlib
from functools import cache
from importlib.resources import files

from paveplan_io.report.linking import linked


@cache
def static(name: str) -> str:
    return (files("paveplan_io.report") / "static" / name).read_text(encoding="utf-8")


@cache
def charted_page_scripts(entry: str) -> tuple[str, str]:
    """The charting library, and then the module at this path within `paveplan_io`."""
    return _plotly(), linked(entry)


@cache
def policy_for(scripts: tuple[str, ...]) -> str:
    digests = (base64.b64encode(hashlib.sha256(script.encode()).digest()).decode() for script in scripts)
    allowed = " ".join(f"'sha256-{digest}'" for digest in digests)
    return (
        f"default-src 'none'; script-src {allowed}; style-src 'unsafe-inline'; img-src data:; "
        "base-uri 'none'; form-action 'none'"
    )


def scripts() -> tuple[str, str]:
    return charted_page_scripts("report/static/main.js")


def content_security_policy() -> str:
    return policy_for(scripts())


@cache
def _plotly() -> str:
    return (files("plotly") / "package_data" / "plotly.min.js").read_text(encoding="utf-8")
