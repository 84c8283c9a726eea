"""The ways to ask for a batch."""

from typing import Any

from marshmallow import Schema, fields, validate

from paveplan_io.scenario_kinds import PRESETS
from paveplan_io.schemas.examples import BATCH_FOR_INVENTORY
from paveplan_io.schemas.fields import list_of, nested, raw, text
from paveplan_io.schemas.inventory import InventorySchema
from paveplan_io.schemas.problem import ProblemPartSchema
from paveplan_io.schemas.submissions import BatchBaseSchema, base_job_field


def _preset(**options: Any) -> fields.String:
    return text(
        "`funding` runs the current budget, a 20% cut, the least budget that holds today's PCI, the least "
        "that adds five points within five years, and the unconstrained needs. `council` adds the least "
        "budget that lets no class of road decline, and the same with dearer work and with faster wear.",
        validate=validate.OneOf(PRESETS),
        **options,
    )


def _name() -> fields.String:
    return text("Free text. By default, the name in `base`.", allow_none=True, maxLength=1000)


class BatchRequestSchema(Schema):
    """Variations on one problem, such as budget scenarios."""

    base = nested(BatchBaseSchema, "What the problems share.")
    problems = list_of(
        ProblemPartSchema, "Each entry's top-level fields replace those of `base`.", required=True, minItems=1
    )
    name = _name()


class PresetRequestSchema(Schema):
    """One problem, from which the service makes the scenarios."""

    base = nested(BatchBaseSchema, "A whole problem, or a `base_job` and what changes.", required=True)
    preset = _preset(required=True)
    name = _name()


class InventoryVariationSchema(ProblemPartSchema):
    """Any of a problem's top-level fields, except the sections, which come from the file."""

    class Meta:
        exclude = ("sections",)


class InventoryBaseSchema(InventoryVariationSchema):
    """What the problems share, and how to read their inventory."""

    inventory = nested(InventorySchema, "How to read the file, where its column names do not say.")
    base_job = base_job_field()


class InventoryBatchSchema(Schema):
    """A batch whose sections come from an inventory file. It has either `problems` or `preset`."""

    base = nested(InventoryBaseSchema, "What the problems share. With `preset`, a whole problem.")
    problems = list_of(
        InventoryVariationSchema, "Each entry's top-level fields replace those of `base`.", minItems=1
    )
    preset = _preset()
    name = _name()


class BatchUploadSchema(Schema):
    """A batch and its inventory, as the parts of a form."""

    batch = nested(
        InventoryBatchSchema, "JSON, without `sections`.", required=True, examples=[BATCH_FOR_INVENTORY]
    )
    inventory = raw("Any inventory file that a job takes.", type="string", format="binary", required=True)
