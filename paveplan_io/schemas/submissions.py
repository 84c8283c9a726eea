"""A problem that starts from an earlier job's."""

from typing import Any

from marshmallow import fields

from paveplan_io.schemas.fields import text
from paveplan_io.schemas.problem import ProblemPartSchema


def base_job_field(**options: Any) -> fields.String:
    return text(
        "The `id` of one of your jobs. Its problem is used, with the fields given here replacing its own; "
        "null takes one away. Its labels are not copied, and it may then be deleted.",
        **options,
    )


class WhatIfSchema(ProblemPartSchema):
    """An earlier job's problem, and only what changes."""

    base_job = base_job_field()

    def on_bind_field(self, field_name: str, field_obj: Any) -> None:
        super().on_bind_field(field_name, field_obj)
        field_obj.required = field_name == "base_job"


class BatchBaseSchema(ProblemPartSchema):
    """What the problems of a batch share."""

    base_job = base_job_field()
