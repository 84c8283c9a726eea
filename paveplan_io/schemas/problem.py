"""The bodies of requests: a problem, a batch of them, and a plan to evaluate."""

from typing import Any

from marshmallow import Schema, fields, validate

from paveplan_io.limits import MOST_YEARS
from paveplan_io.schemas.examples import PROBLEM_FOR_INVENTORY
from paveplan_io.schemas.fields import (
    YEAR_LABEL,
    flag,
    integer,
    list_of,
    mapping_of,
    nested,
    number,
    raw,
    section_id,
    text,
    yearly,
)
from paveplan_io.schemas.inventory import InventorySchema
from paveplan_io.schemas.network import PCI, TAG_VALUE, DeteriorationSchema, SectionSchema, TreatmentSchema
from paveplan_io.schemas.policy import ConditionBandsSchema, QuotaSchema, TargetSchema
from solver.document.requirements import MOST_ROWS
from solver.settings import ALGORITHMS, SolverSettings


class SolverSchema(Schema):
    """How to search. The defaults need no tuning."""

    algorithm = text(
        "The default is the one for real networks. The others are the published algorithm and its rivals.",
        validate=validate.OneOf(ALGORITHMS),
        default=SolverSettings.algorithm,
    )
    seed = integer(
        "The same problem and seed give the same result. Drawn and reported if absent.",
        minimum=0,
        maximum=2**63 - 1,
        allow_none=True,
    )
    swarm_size = integer(
        "Plans searched at once.", minimum=2, maximum=100_000, default=SolverSettings.swarm_size
    )
    archive_size = integer(
        "The most plans returned.", minimum=2, maximum=10_000, default=SolverSettings.archive_size
    )
    iterations = integer(
        "The most steps that the swarm takes.",
        minimum=0,
        maximum=1_000_000,
        default=SolverSettings.iterations,
    )
    time_limit_seconds = number(
        "Stop after this long, with the best plans so far.", exclusiveMinimum=0, allow_none=True
    )


class CommitmentSchema(Schema):
    """Work already decided. It is paid from the budget and overrides ranges, families and holds."""

    section = section_id("The section's `id`.")
    year = integer("Counted from `start_year`.", required=True, **YEAR_LABEL)
    treatment = text(
        "The treatment's `id`, or null to forbid work in that year.", required=True, allow_none=True
    )
    cost = number(
        "`curves` only: the contract price, in that year's money. By default, what such work usually costs.",
        minimum=0,
        allow_none=True,
    )


class PreviousWorkSchema(Schema):
    """One work of an earlier plan. The figures of a fetched plan may be left in; they are ignored."""

    section = section_id("The section's `id`.")
    year = integer("Counted as `start_year` is.", required=True, **YEAR_LABEL)
    treatment = text("The treatment's `id`.", required=True)
    spend = number("Ignored.")
    pci_before = number("Ignored.")
    pci_after = number("Ignored.")
    project = text("Ignored.", allow_none=True)
    setup_cost = number("Ignored.")


class ProblemSchema(Schema):
    """A network, what can be done to it, and the money for it."""

    name = text("Free text.", allow_none=True, maxLength=1000)
    years = integer("Years planned.", required=True, minimum=1, maximum=MOST_YEARS)
    start_year = integer("The first year's label. Every `year` is such a label.", default=1, **YEAR_LABEL)
    discount_rate = number("Yearly, as a fraction: 0.04 is 4%.", exclusiveMinimum=-1, default=0.04)
    inflation_rate = number(
        "Yearly rise in unit costs, from the second year.", exclusiveMinimum=-1, default=0
    )
    traffic_growth = number(
        "Yearly rise in an `aadt` given as one number, from the second year.", exclusiveMinimum=-1, default=0
    )
    annual_budget = yearly(
        "A number, or one for each year, in that year's money. No plan exceeds it. `least` finds the least "
        "first-year budget on which every rule can be kept, and plans on that.",
        word="least",
        allow_none=True,
    )
    budget_growth = number(
        "Yearly rise in a budget given as one number or as `least`, from the second year.",
        exclusiveMinimum=-1,
        default=0,
    )
    carry_over = flag("Adds what a year leaves unspent to the next, with no interest.", default=False)
    min_pci = number("The floor: each section keeps to it as far as its rules allow.", allow_none=True, **PCI)
    min_pci_from_year = integer(
        "`curves` only: the floor binds from this year on. By default, from the first.",
        allow_none=True,
        **YEAR_LABEL,
    )
    targets = list_of(
        TargetSchema, "Conditions that every plan must reach.", allow_none=True, maxItems=MOST_ROWS
    )
    quotas = list_of(QuotaSchema, "Limits on the work that a plan does.", allow_none=True, maxItems=MOST_ROWS)
    traffic_exponent = number(
        "A section weighs area × AADT to this power in `residual_pci` and `average_pci`. 0 is by area alone.",
        minimum=0,
        maximum=1,
        default=1,
    )
    condition_bands = nested(ConditionBandsSchema, "Where good and poor begin.")
    currency = text("Shown beside money, such as `$` or `EUR`.", allow_none=True, maxLength=40)
    area_unit = text("Shown beside areas, such as `m²`. Nothing is converted.", allow_none=True, maxLength=40)
    tail_years = integer(
        "`curves` only: further years with no work whose condition is still scored.",
        minimum=0,
        maximum=MOST_YEARS,
        default=0,
    )
    deterioration = nested(DeteriorationSchema, "The model of ageing.", required=True)
    treatments = list_of(TreatmentSchema, "The kinds of work to choose from.", required=True)
    sections = list_of(SectionSchema, "The network.", required=True, minItems=1)
    committed = list_of(CommitmentSchema, "Work already decided.", allow_none=True)
    hold_before_commitments = flag("Bars chosen work whose hold would cover committed work.", default=True)
    solver = nested(SolverSchema, "Settings of the search.")
    programme_years = integer(
        "How many of the first years are the programme; reports show the rest as an outlook. It changes no "
        "plan. By default, all.",
        minimum=1,
        maximum=MOST_YEARS,
        allow_none=True,
    )
    family_weights = mapping_of(
        number("A factor. By default, 1.", exclusiveMinimum=0),
        "`curves` only: by the family that a section states, its weight in `residual_pci` and `average_pci`.",
        allow_none=True,
    )
    corridors = raw(
        "Lists of sections' ids, each in order along a road. Neighbours with the same work in the same year "
        "are one project. `auto` finds the lists from names, limits and geometry.",
        type=["array", "string"],
        pattern="^auto$",
        items={"type": "array", "items": {"type": TAG_VALUE}},
        allow_none=True,
    )
    previous_works = list_of(
        PreviousWorkSchema,
        "`curves` only: an earlier plan, against which each plan lists its `changes`.",
        allow_none=True,
    )
    keep_share = number(
        "The least `kept_share` of every plan. If the other rules do not allow it, the job keeps as much as "
        "it can, and warns. By default, 0.",
        minimum=0,
        maximum=1,
        allow_none=True,
    )
    prices_confirmed = flag(
        "True says that the prices and set-up costs are your own, even where they equal a draft's "
        "placeholders or are in proportion to them."
    )
    labels = fields.Dict(
        keys=fields.String(validate=validate.Length(1, 100)),
        values=text("A value.", maxLength=1000),
        allow_none=True,
        metadata={
            "description": "At most 50 texts by name, to find the job by. They are no part of its problem.",
            "maxProperties": 50,
        },
    )


class InventoryProblemSchema(ProblemSchema):
    """A problem whose sections come from an inventory file."""

    class Meta:
        exclude = ("sections",)

    inventory = nested(InventorySchema, "How to read the file, where its column names do not say.")


class ProblemPartSchema(ProblemSchema):
    """Any of a problem's top-level fields."""

    def on_bind_field(self, field_name: str, field_obj: Any) -> None:
        field_obj.required = False
        # A generated client sends every default, which would replace what the base says.
        field_obj.metadata = {key: value for key, value in field_obj.metadata.items() if key != "default"}


class UploadSchema(Schema):
    """A problem and its inventory, as the parts of a form."""

    problem = nested(
        InventoryProblemSchema, "JSON, without `sections`.", required=True, examples=[PROBLEM_FOR_INVENTORY]
    )
    inventory = raw(
        "A spreadsheet, a text table or a GIS file, in any format of docs/inventories.md.",
        type="string",
        format="binary",
        required=True,
    )


class ProposedWorkSchema(PreviousWorkSchema, CommitmentSchema):
    """One work of a plan to evaluate. The figures of a fetched plan may be left in; they are ignored."""

    treatment = text("The treatment's `id`, or null for no work.", required=True, allow_none=True)
    cost = number("Ignored.", allow_none=True)


class EvaluationRequestSchema(Schema):
    """A plan of your own."""

    works = list_of(ProposedWorkSchema, "All of the plan's work, committed work included.", required=True)
