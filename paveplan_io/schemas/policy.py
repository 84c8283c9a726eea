"""The parts of a problem that say what a plan must achieve, and how its money may be spent."""

from marshmallow import Schema, validate

from paveplan_io.schemas.fields import YEAR_LABEL, integer, list_of, mapping_of, number, raw, text, yearly
from paveplan_io.schemas.network import PCI, TAG_VALUE
from solver.policy import QUOTA_MEASURES, TARGET_MEASURES
from solver.policy.measures import MEASURES, Kind, TargetMeasure
from solver.problem import FAIR_PCI, GOOD_PCI


def _meanings(kind: Kind) -> str:
    return " ".join(
        f"`{name}`: {each.meaning}{f', with `{each.side}`' if isinstance(each, TargetMeasure) else ''}."
        for name, each in MEASURES.items()
        if each.kind == kind
    )


class ConditionBandsSchema(Schema):
    """Where good and poor begin, for shares, backlog and targets."""

    good = number("A section is good at this PCI or above.", default=GOOD_PCI, **PCI)
    poor = number("A section is poor below this PCI.", default=FAIR_PCI, **PCI)


class RuleSchema(Schema):
    id = text(
        "Unique among targets and quotas. It names the rule in results and errors.",
        required=True,
        minLength=1,
        maxLength=200,
    )
    where = mapping_of(
        raw("A value, or a list of them.", type=[*TAG_VALUE, "array"], items={"type": TAG_VALUE}, minItems=1),
        "The sections that it applies to, by tag. Every tag must match. By default, all sections.",
    )
    for_each = text("A tag. The rule holds for each of its values, among the sections that have it.")
    from_year = integer("The first year that it covers. By default, the plan's first.", **YEAR_LABEL)
    to_year = integer("The last year that it covers. By default, the plan's last.", **YEAR_LABEL)


class TargetSchema(RuleSchema):
    """A condition that every plan must reach, after each year's work."""

    measure = text(
        _meanings("target"),
        required=True,
        validate=validate.OneOf(TARGET_MEASURES),
    )
    at_least = yearly(
        "A number, one for each year covered, or `current` for the measure at the start.", word="current"
    )
    at_most = yearly("As `at_least`, for a measure of which less is better.", word="current")
    below = number(
        "The PCI below which a section counts as poor. By default, that of `condition_bands`.",
        exclusiveMinimum=0,
        maximum=100,
    )


class QuotaSchema(RuleSchema):
    """A limit on the work that a plan does. Committed work counts towards it."""

    measure = text(
        _meanings("quota"),
        required=True,
        validate=validate.OneOf(QUOTA_MEASURES),
    )
    at_least = yearly("A number, or one for each year covered.")
    at_most = yearly("A number, or one for each year covered.")
    treatments = list_of(text("A treatment's `id`."), "The work that counts. By default, all.", minItems=1)
    per = text(
        "`year` limits each year covered, and `plan` limits their sum.",
        validate=validate.OneOf(["year", "plan"]),
        default="year",
    )
