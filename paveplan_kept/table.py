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
    "paveplan_io.intake.batch": "paveplan_io.scenarios.batch",
    "paveplan_io.inventory.schemas": "paveplan_io.schemas.inventory",
    "paveplan_io.scenarios.kinds": "paveplan_io.scenario_kinds",
    "paveplan_io.views.prometheus": "api.web.prometheus",
    "paveplan_io.views.scenarios": "paveplan_io.scenarios.summary",
    "worker.records": "paveplan_io.records",
}

# By a module's path of today: each name or `Class.member` that has left it, and its home as `module:name`.
NAMES = {
    "paveplan_io.inventory": {
        "InventorySchema": "paveplan_io.schemas.inventory:InventorySchema",
        "InventorySummarySchema": "paveplan_io.schemas.inventory:InventorySummarySchema",
    },
    "paveplan_io.inventory.units": {"METRES": "paveplan_io.units:METRES"},
    "paveplan_io.scenarios.batch": {"accept_batch": "paveplan_kept.retired.batches:accept_batch"},
    "paveplan_io.scenarios.comparison": {"stored_comparison": "api.routes.comparisons:stored_comparison"},
    "worker.errors": {"SettingError": "paveplan_io.settings:SettingError"},
    "worker.settings": {"switch": "paveplan_io.settings:switch"},
}
