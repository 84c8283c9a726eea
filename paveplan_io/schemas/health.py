"""The answers to probes."""

from marshmallow import Schema, validate

from paveplan_io.schemas.fields import integer, text


class HealthSchema(Schema):
    """The API is alive."""

    status = text("Always `ok`.", required=True, validate=validate.OneOf(["ok"]))


class ReadinessSchema(HealthSchema):
    """Redis and a worker are there."""

    workers = integer("Solver processes that are alive.", required=True)
