"""What a run gives back: the archive and the metrics."""

from typing import get_args

from marshmallow import Schema, fields, validate

from paveplan_io.schemas.fields import flag, integer, list_of, nested, number, pair, text
from solver.result import Origin, StopReason


def _figure(description: str) -> fields.Float:
    return number(description, required=True, allow_none=True)


class ObjectivesSchema(Schema):
    """Both are minimised."""

    cost = number("All spending, discounted to the start.", required=True)
    residual_pci = number(
        "Σ (100 − PCI) × area × AADT^`traffic_exponent` × family weight, over sections and years.",
        required=True,
    )


class ScoreSchema(Schema):
    objectives = nested(
        ObjectivesSchema, "What the plan costs and the condition that it leaves.", required=True
    )
    average_pci = number("`residual_pci` as an average PCI, weighted in the same way.", required=True)


class ArchivedPlanSchema(ScoreSchema):
    """One point of the front."""

    index = integer("Its place in the archive, from 0.", required=True)
    membership = number("How well it balances the objectives. The compromise has the most.", required=True)
    origin = text("What found it.", required=True, validate=validate.OneOf(get_args(Origin)))


class ArchiveSchema(Schema):
    """The plans that no other beats on both cost and condition."""

    final = flag("False while the job runs: these are the best so far.", required=True)
    plans = list_of(ArchivedPlanSchema, "By rising cost.", required=True)
    compromise_index = integer("The plan that best balances the two objectives.", required=True)
    recommended_index = integer(
        "The plan to fund: the best condition if there is a budget; with none, the cheapest if there are "
        "targets, and otherwise the compromise.",
        required=True,
    )


class IndicatorsSchema(Schema):
    hypervolume = _figure("The area that the archive dominates. More is better.")
    spacing = _figure("How unevenly the plans are spaced. Less is better.")
    maximum_spread = _figure("How far the archive extends. More is better.")
    diversity = _figure("Evenness and reach in one figure. Less is better.")
    generational_distance = _figure("From the archive to the reference, as √(Σd²)/n. Less is better.")
    inverted_generational_distance = _figure("From the reference to the archive, likewise. Less is better.")


class IterationSchema(IndicatorsSchema):
    """The metrics after one iteration."""

    iteration = integer("0 is the start.", required=True)
    evaluations = integer("Plans scored so far.", required=True)
    plans = integer("Plans in the archive.", required=True)


class ReferenceSchema(Schema):
    """The front that the metrics were taken against. Pairs are `[cost, residual_pci]`."""

    kind = text(
        "The exact front where it can be computed; otherwise what bounds it.",
        required=True,
        validate=validate.OneOf(["exact_front", "convex_hull", "bound_envelope"]),
    )
    points = integer("Points on it.", required=True)
    ideal = pair("The objectives that are scaled to 0.", {"type": "number"}, required=True)
    nadir = pair("The objectives that are scaled to 1.", {"type": "number"}, required=True)
    hypervolume_point = pair("Bounds the hypervolume, in scaled units.", {"type": "number"}, required=True)
    hypervolume = _figure("The reference's own hypervolume.")


class BoundSchema(Schema):
    """No plan has `residual_pci + weight × cost` below `bound`."""

    weight = number("What a unit of money is worth in `residual_pci`.", required=True)
    bound = number("Proven, not estimated.", required=True)


class BudgetNeededSchema(Schema):
    """The least first-year budget on which every rule can be kept."""

    amount = number("A budget that is enough: a plan was found that fits it.", required=True)
    lower_bound = number("No plan fits a smaller budget than this. Proven, not estimated.", required=True)


class MetricsSchema(IndicatorsSchema):
    """How good the archive is, with both objectives scaled. A figure that cannot be computed is null."""

    algorithm = text("The algorithm that ran.", required=True)
    seed = integer("The seed that it ran with.", required=True)
    reference = nested(
        ReferenceSchema, "What the metrics were taken against.", required=True, allow_none=True
    )
    hypervolume_share = _figure("The hypervolume as a share of the reference's own.")
    history = list_of(IterationSchema, "The metrics by iteration.", required=True)
    evaluations = integer("Plans scored.", required=True)
    seconds = number("Time spent solving.", required=True)
    stop_reason = text(
        "Why the search ended; null while it runs.",
        required=True,
        allow_none=True,
        validate=validate.OneOf(get_args(StopReason)),
    )
    bounds = list_of(BoundSchema, "The proof of quality.", required=True)
    optimality_gap = _figure(
        "The largest distance from a bound to the archive's best plan for that weight, "
        "as a share of the most that any plan could gain."
    )
    budget_needed = nested(
        BudgetNeededSchema, "Null unless `annual_budget` is `least`.", required=True, allow_none=True
    )
    dropped_plans = integer(
        "Plans that failed the final check of every rule, and were left out.", required=True
    )
    keep_share = _figure(
        "The share of `previous_works` that every plan keeps: the problem's, or less if the other rules do "
        "not allow it. Null if none was asked for."
    )
    keeping_cost = _figure(
        "Keeping that share costs the best-condition plan at most this many points of `average_pci`. Proven."
    )
    version = text("Of the Paveplan that solved it; null for 1.0.", required=True, allow_none=True)
