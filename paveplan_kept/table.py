"""Every released module and name that is no longer where it was released."""

# An old module or package, and where it went. What was inside a package went with it.
MODULES = {
    "api.drafts": "paveplan_io.drafts",
    "api.exports": "paveplan_io.exports",
    "api.intake": "paveplan_io.intake",
    "api.inventory": "paveplan_io.inventory",
    "api.limits": "paveplan_io.limits",
    "api.report": "paveplan_io.report",
    "api.scenarios": "paveplan_io.scenarios",
    "api.schemas": "paveplan_io.schemas",
    "api.views": "paveplan_io.views",
    "paveplan.client.connection": "paveplan.library.connection",
    "paveplan.client.outputs": "paveplan.library.outputs",
    "paveplan.client.result_files": "paveplan.library.result_files",
    "paveplan.client.terminal": "paveplan.library.terminal",
    "paveplan_io.intake.batch": "paveplan_io.scenarios.batch",
    "paveplan_io.inventory.schemas": "paveplan_io.schemas.inventory",
    "paveplan_io.report.wording": "paveplan_io.views.wording",
    "paveplan_io.scenarios.kinds": "paveplan_io.scenario_kinds",
    "paveplan_io.views.prometheus": "api.web.prometheus",
    "paveplan_io.views.scenarios": "paveplan_io.scenarios.summary",
    "solver.lifecycle.anchor": "paveplan_kept.retired.anchor",
    "solver.lifecycle.columns": "solver.lifecycle.grid",
    "solver.lifecycle.crowds": "solver.lifecycle.aggregation",
    "solver.lifecycle.funding.soft_budget": "solver.lifecycle.funding.relaxed_budget",
    "solver.lifecycle.local.premiums": "solver.lifecycle.local.penalties",
    "solver.lifecycle.local.repair": "solver.lifecycle.local.search",
    "solver.lifecycle.market": "solver.lifecycle.dual",
    "solver.lifecycle.planner": "solver.lifecycle.shortest_paths",
    "solver.lifecycle.rules": "solver.lifecycle.outlooks",
    "solver.lifecycle.station": "solver.lifecycle.vertex",
    "solver.lifecycle.stations": "solver.lifecycle.relaxed_front",
    "worker.records": "paveplan_io.records",
}

# By a module's path of today: each name or `Class.member` that has left it, and its home as `module:name`.
NAMES = {
    "paveplan.client.jobs": {
        "fetch": "paveplan.library.jobs:fetch",
        "job_path": "paveplan.library.jobs:job_path",
        "wait_for": "paveplan.library.jobs:wait_for",
    },
    "paveplan.client.solve": {
        "accept_file": "paveplan_kept.retired.commands:accept_file",
        "read_file": "paveplan.library.intake:read_file",
    },
    "paveplan_io.inventory": {
        "InventorySchema": "paveplan_io.schemas.inventory:InventorySchema",
        "InventorySummarySchema": "paveplan_io.schemas.inventory:InventorySummarySchema",
    },
    "paveplan_io.inventory.units": {"METRES": "paveplan_io.units:METRES"},
    "paveplan_io.report.assets": {"page_scripts": "paveplan_kept.retired.scripts:page_scripts"},
    "paveplan_io.report.reasons": {"REASON_SCRIPTS": "paveplan_kept.retired.scripts:REASON_SCRIPTS"},
    "paveplan_io.report.proof": {"budget_needed": "paveplan_io.views.headline:budget_words"},
    "paveplan_io.scenarios.batch": {"accept_batch": "paveplan_kept.retired.batches:accept_batch"},
    "paveplan_io.scenarios.comparison": {"stored_comparison": "api.routes.comparisons:stored_comparison"},
    "paveplan_io.schemas.problem": {"BatchRequestSchema": "paveplan_io.schemas.batches:BatchRequestSchema"},
    "paveplan_io.views.labels": {"measure_label": "paveplan_kept.retired.labels:measure_label"},
    "solver.explanation.limits": {
        "Limits.target_missed_with": "paveplan_kept.retired.reasons:target_missed_with"
    },
    "solver.explanation.wording": {"MEASURES": "paveplan_kept.retired.outcomes:MEASURES"},
    "solver.lifecycle.rounding": {"within_budgets": "paveplan_kept.retired.rounding:within_budgets"},
    "solver.lifecycle.rows.row": {"weights": "solver.policy.measures:section_weights"},
    "solver.policy.outcomes": {
        "condition_by_year": "paveplan_kept.retired.outcomes:condition_by_year",
        "rule_outcomes": "paveplan_kept.retired.outcomes:rule_outcomes",
    },
    "worker.errors": {"SettingError": "paveplan_io.settings:SettingError"},
    "worker.settings": {"switch": "paveplan_io.settings:switch"},
}

# By a module's path of today: each name or `Class.member` that has a new name in the same place.
RENAMED = {
    "solver.lifecycle.aggregation": {
        "Aggregation.shared_out": "disaggregated",
        "Aggregation.speaker": "representative",
        "Aggregation.spoken": "aggregated",
        "Crowds": "Aggregation",
    },
    "solver.lifecycle.aim": {"Balance": "FractionalPlan", "FractionalPlan.demand": "iterate"},
    "solver.lifecycle.cheapest": {"Cheapest.soft": "relaxed"},
    "solver.lifecycle.dual": {
        "Demand": "DualIterate",
        "DualIterate.is_cleared": "has_converged",
        "DualIterate.market": "dual",
        "Market": "SmoothedDual",
        "SmoothedDual.clear": "maximise",
        "SmoothedDual.demand": "at",
    },
    "solver.lifecycle.funding.relaxed_budget": {
        "RelaxedBudget.balance": "fractional",
        "SoftBudget": "RelaxedBudget",
        "soft_budget": "relaxed_budget",
    },
    "solver.lifecycle.grid": {"columns_for": "grid_for"},
    "solver.lifecycle.local.penalties": {"Premiums": "PenaltyWeights"},
    "solver.lifecycle.local.search": {"LocalSearch.premiums": "penalties", "Repair": "LocalSearch"},
    "solver.lifecycle.master": {
        "Balance": "FractionalPlan",
        "Master.balance": "solve_restricted",
        "Master.final_heat": "final_smoothing",
        "Master.settle": "generate_columns",
    },
    "solver.lifecycle.relaxation": {"Relaxation.balance": "fractional"},
    "solver.lifecycle.relaxed_front": {"RelaxedFront.all": "vertices", "Stations": "RelaxedFront"},
    "solver.lifecycle.shortest_paths": {"Planner": "ShortestPaths"},
    "solver.lifecycle.vertex": {"Station": "Vertex", "Stretch": "Segment"},
}

# Parameters that have a new name, by that name.
OLD_PARAMETERS = {
    "dual": "market",
    "fractional": "balance",
    "front": "stations",
    "iterate": "demand",
    "penalties": "premiums",
    "relaxed": "soft",
    "representative": "speaker",
    "smoothing": "heat",
    "vertex": "station",
}

# By a module's path of today: the functions and methods that were released with some of those.
WITH_OLD_PARAMETERS = {
    "solver.lifecycle.aggregation": ("Aggregation.__init__",),
    "solver.lifecycle.aim": ("FractionalPlan.__init__",),
    "solver.lifecycle.cheapest": ("Cheapest.__init__",),
    "solver.lifecycle.closing": ("close_gap",),
    "solver.lifecycle.dive": ("dive",),
    "solver.lifecycle.dual": ("DualIterate.__init__",),
    "solver.lifecycle.finishing": (
        "Finisher.__init__",
        "Finisher.from_scratch",
        "Finisher.perfect",
        "Finisher.plans_for",
    ),
    "solver.lifecycle.funding.relaxed_budget": ("RelaxedBudget.__init__",),
    "solver.lifecycle.local.moves": ("Moves.__init__",),
    "solver.lifecycle.master": ("Master.generate_columns", "Master.solve_restricted"),
    "solver.lifecycle.relaxation": ("Relaxation.__init__", "at_highest", "proves_infeasible"),
    "solver.lifecycle.relaxed_front": ("RelaxedFront.again",),
    "solver.lifecycle.rounding": ("drawn_plan", "round_to_plan"),
}
