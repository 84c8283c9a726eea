"""The page's template, style and scripts, and the policy that lets only those scripts run."""

import base64
import hashlib
from functools import cache
from importlib.resources import files

_OWN_SCRIPTS = ("text.js", "charts.js", "works.js", "programme.js", "main.js")


@cache
def static(name: str) -> str:
    return (files("api.report") / "static" / name).read_text(encoding="utf-8")


@cache
def scripts() -> tuple[str, str]:
    plotly = (files("plotly") / "package_data" / "plotly.min.js").read_text(encoding="utf-8")
    return plotly, "\n".join(['"use strict";', *map(static, _OWN_SCRIPTS)])


@cache
def content_security_policy() -> str:
    digests = (base64.b64encode(hashlib.sha256(script.encode()).digest()).decode() for script in scripts())
    allowed = " ".join(f"'sha256-{digest}'" for digest in digests)
    return (
        f"default-src 'none'; script-src {allowed}; style-src 'unsafe-inline'; img-src data:; "
        "base-uri 'none'; form-action 'none'"
    )
