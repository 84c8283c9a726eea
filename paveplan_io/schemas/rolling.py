"""Next year's problem, and what is sent to get it."""

from typing import Any

from marshmallow import Schema, fields

from paveplan_io.schemas.drafts import QuestionSchema
from paveplan_io.schemas.errors import WarningSchema
from paveplan_io.schemas.fields import YEAR_LABEL, integer, list_of, nested, number, raw, text
from paveplan_io.schemas.inventory import InventorySchema
from paveplan_io.schemas.problem import ProblemPartSchema, ProposedWorkSchema


class SurveyMappingSchema(InventorySchema):
    """How to read a new survey. What is left out is taken from last year, or worked out."""

    absent_sections = text(
        "What becomes of the sections that the survey lacks. They are removed, but many raise a question.",
        enum=["keep", "remove"],
    )


class RollProblemSchema(ProblemPartSchema):
    """Any of next year's fields, taken as they are. `sections` is a new survey, in place of a file."""

    inventory = nested(SurveyMappingSchema, "Any part of the mapping, such as the answers to questions.")


class BuiltWorkSchema(ProposedWorkSchema):
    """One work that was done. The figures of a fetched plan may be left in."""

    year = integer("By default, the plan's first. Work of a later year is not taken as built.", **YEAR_LABEL)
    spend = number("What it really cost, which counts for `carry_over` and for quotas.", minimum=0)


class BuiltSchema(Schema):
    """The works that were really done."""

    works = list_of(BuiltWorkSchema, "All of them, planned or not.", required=True)


class RollUploadSchema(Schema):
    """What has happened in the year, as the parts of a form. Each may be left out."""

    inventory = raw("A new survey. It needs only ids and ratings.", type="string", format="binary")
    problem = nested(RollProblemSchema, "JSON. Its fields are kept.", examples=[{"annual_budget": 500000}])
    built = raw(
        "The works really done: a JSON list of `{section, treatment}`, or the plan's own JSON or CSV, "
        "edited. By default, the plan's first year.",
        type="string",
        format="binary",
    )


def _ids(description: str) -> fields.List[Any]:
    return list_of(fields.String(), description, required=True)


class NamedSectionsSchema(Schema):
    """The ids of all the sections that a warning of the same name is about. Its text names the first few."""

    work_not_built = _ids("Their planned work was not built.")
    work_not_planned = _ids("They had work that the plan did not have.")
    sections_appeared = _ids("They are new in the survey.")
    sections_vanished = _ids("They are no longer planned.")
    far_from_forecast = _ids("Their new rating is far from the forecast, the farthest first.")


class RolledSchema(Schema):
    """Next year's problem."""

    problem = nested(
        RollProblemSchema,
        "With no questions, the whole problem, to submit as it is. Otherwise your own fields and the mapping "
        "so far: put the answers in, and send it again.",
        required=True,
    )
    questions = list_of(QuestionSchema, "About the survey, as in a draft.", required=True)
    warnings = list_of(WarningSchema, "What changed, and what to check.", required=True)
    sections = nested(NamedSectionsSchema, "Whom the warnings are about.", required=True)
    columns = list_of(fields.String(), "The survey's headings.", required=True)
    mapping = nested(SurveyMappingSchema, "How the survey was read.", required=True, allow_none=True)
