"""Writes out what a problem left to the defaults, which come from its schemas."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from marshmallow import Schema, fields

from paveplan_io.schemas.network import CoefficientsSchema, SectionSchema
from paveplan_io.schemas.policy import ConditionBandsSchema, QuotaSchema
from paveplan_io.schemas.problem import ProblemSchema, SolverSchema

Document = dict[str, Any]


def without_nulls(document: Mapping[str, Any]) -> Document:
    """Where the default is none, null says the same as leaving the field out."""
    return {key: value for key, value in document.items() if value is not None}


def with_defaults(document: Document, spare_seed: int) -> Document:
    """A copy: the problems of a batch share parts of their documents."""
    complete = _filled(document, _defaults(ProblemSchema))
    solver = _filled(
        without_nulls(document.get("solver", {})), _defaults(SolverSchema) | {"seed": spare_seed}
    )
    complete["solver"] = _with_integers(solver, SolverSchema)
    complete["condition_bands"] = _filled(
        document.get("condition_bands", {}), _defaults(ConditionBandsSchema)
    )
    if "quotas" in document:
        complete["quotas"] = [_filled(quota, _defaults(QuotaSchema)) for quota in document["quotas"]]
    deterioration, of_sections = document["deterioration"], _defaults(SectionSchema)
    if deterioration["model"] == "regression":
        coefficients = _filled(deterioration.get("coefficients", {}), _defaults(CoefficientsSchema))
        complete["deterioration"] = deterioration | {"coefficients": coefficients}
    else:
        of_treatments = {"pci_range": [0, 100], "hold_years": 0}
        complete["treatments"] = [_filled(treatment, of_treatments) for treatment in document["treatments"]]
        if len(deterioration["families"]) == 1:
            of_sections = of_sections | {"family": next(iter(deterioration["families"]))}
    complete["sections"] = [_filled(section, of_sections) for section in document["sections"]]
    return _with_integers(complete, ProblemSchema)


def _filled(given: Document, defaults: Document) -> Document:
    """The given fields come first, in their own order."""
    return {**given, **defaults, **given}


@cache
def _defaults(schema: type[Schema]) -> Document:
    declared = schema().fields.items()
    return {name: field.metadata["default"] for name, field in declared if "default" in field.metadata}


def _with_integers(given: Document, schema: type[Schema]) -> Document:
    """JSON Schema takes 10.0 as an integer; Python does not."""
    declared = schema().fields
    return {
        key: int(value) if isinstance(declared[key], fields.Integer) else value
        for key, value in given.items()
    }
