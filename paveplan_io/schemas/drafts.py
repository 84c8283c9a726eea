"""A draft, and what is sent to get one."""

from marshmallow import Schema, fields

from paveplan_io.schemas.errors import WarningSchema
from paveplan_io.schemas.fields import list_of, nested, number, raw, text
from paveplan_io.schemas.inventory import InventorySchema, InventorySummarySchema
from paveplan_io.schemas.problem import InventoryProblemSchema, ProblemPartSchema
from paveplan_io.schemas.validations import SummarySchema


class DraftProblemSchema(ProblemPartSchema):
    """Any part of a problem whose sections come from an inventory file."""

    class Meta:
        exclude = ("sections",)

    inventory = nested(InventorySchema, "Any part of the mapping, such as the answers to questions.")


class DraftUploadSchema(Schema):
    """An inventory and perhaps a part of its problem, as the parts of a form."""

    inventory = raw(
        "The agency's file, in any readable format.", type="string", format="binary", required=True
    )
    problem = nested(DraftProblemSchema, "JSON. Its fields are kept.", examples=[{"annual_budget": 500000}])


class AlternativeSchema(Schema):
    """A number to give in place of any candidate."""

    pointer = text("JSON Pointer to where the number goes in the problem.", required=True)
    detail = text("What the number is.", required=True)


class OptionSchema(Schema):
    """What a word of the file may mean."""

    value = text("A treatment's id, or null for none of them.", required=True, allow_none=True)
    label = text("The same in words.", required=True)


class QuestionSchema(Schema):
    """Something that the file cannot tell. Put the answer into `problem`, and ask for a draft again."""

    pointer = text("JSON Pointer to where the answer goes in the problem.", required=True)
    detail = text("The question, in words.", required=True)
    kind = text(
        "The form of the answer. `choice`: one of the candidates. `ratings`: an object with a PCI for each "
        "candidate. `conversion`: a list with a pair `[candidate, pci]` for each. `text`: any text. "
        "`fault`: none, for the file or the mapping must be mended as `detail` says. `matching`: an object "
        "with the `value` of one of the `options` for each candidate. `several`: a list of any candidates.",
        enum=["choice", "ratings", "conversion", "text", "fault", "matching", "several"],
        required=True,
    )
    candidates = list_of(
        raw("A value.", type=["string", "number", "array", "null"], items={"type": "number"}),
        "See `kind`. A null column means that no column gives the field.",
        required=True,
    )
    labels = list_of(fields.String(), "Each candidate in words, to show to a person.", required=True)
    alternative = nested(AlternativeSchema, "Another way to answer, if any.", required=True, allow_none=True)
    options = list_of(OptionSchema, "For `matching`: what a candidate may mean.", required=True)
    suggested = list_of(
        fields.String(allow_none=True),
        "A likely answer. For `matching`, a value for each candidate; for `several`, some of the candidates.",
        required=True,
    )


class DraftSchema(Schema):
    """A problem drafted from an inventory."""

    problem = nested(
        InventoryProblemSchema,
        "With no questions left, it can be submitted with the same file.",
        required=True,
    )
    inventory = nested(
        InventorySummarySchema,
        "How the file was read; null while there are questions.",
        required=True,
        allow_none=True,
    )
    questions = list_of(QuestionSchema, "An answer may lead to further questions.", required=True)
    warnings = list_of(WarningSchema, "What to check, such as the starter values.", required=True)
    pci_today = number(
        "By area, with old surveys aged, as a report gives it; null while there are questions.",
        required=True,
        allow_none=True,
    )
    columns = list_of(fields.String(), "The file's headings.", required=True)
    summary = nested(
        SummarySchema,
        "As a validation gives it; null while there are questions.",
        required=True,
        allow_none=True,
    )
    sections = list_of(
        raw("A section, as in a problem.", type="object"),
        "Null unless they were asked for and no question is left.",
        required=True,
        allow_none=True,
    )
