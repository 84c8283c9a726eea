"""The frame of any self-contained page: a job's report, or a comparison of several."""

from functools import cache
from typing import Any

import jinja2
import orjson

from paveplan_io.report.assets import policy_for, static
from paveplan_io.views.wording import amount, percent


def render_page(
    source: str, *, title: str, scripts: tuple[str, ...], data: Any, style: str = "", **context: Any
) -> str:
    """`source` is a template that extends base.html. Its scripts find `data` in #report-data."""
    return _template(source).render(
        {"kicker": "Paveplan report", "dated": None} | context,
        title=title,
        policy=policy_for(scripts),
        styles={"screen": static("report.css"), "paper": static("paper.css"), "own": style},
        scripts=scripts,
        # With no "<" in it, nothing that a user wrote can end the element that holds it.
        data=orjson.dumps(data).decode().replace("<", "\\u003c"),
    )


@cache
def _template(source: str) -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.FunctionLoader(static),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
    )
    environment.filters.update(amount=amount, percent=percent)
    return environment.from_string(source)
