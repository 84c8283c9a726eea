"""The `format` that each result route takes. One that it does not serve is refused, not ignored."""

from marshmallow import Schema, fields, validate

from paveplan_io.schemas.fields import text
from paveplan_io.schemas.plans import PlanContentQuerySchema, PlanQuerySchema


def _format(description: str, *formats: str) -> fields.String:
    return text(description, validate=validate.OneOf(formats), load_default=formats[0])


class JsonQuerySchema(Schema):
    format = _format("This answer comes only as JSON.", "json")


class PlanFormatQuerySchema(PlanQuerySchema):
    rows = text(
        "With `csv` or `geojson`, `projects` gives a row or a feature for each project.",
        validate=validate.OneOf(["works", "projects"]),
    )


class ArchiveQuerySchema(Schema):
    format = _format("`csv` and `xlsx` give a table.", "json", "csv", "xlsx")


class BaselinesQuerySchema(ArchiveQuerySchema, PlanContentQuerySchema):
    pass


class EvaluationQuerySchema(JsonQuerySchema, PlanContentQuerySchema):
    pass


class PageQuerySchema(Schema):
    format = _format("This page comes only as HTML. For a PDF, print it from a browser.", "html")


class ReportQuerySchema(PageQuerySchema):
    plan = fields.Integer(
        validate=validate.Range(min=0),
        metadata={"description": "The `index` of the plan to open on. By default, the recommended plan."},
    )
