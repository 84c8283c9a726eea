"""An agency's own file, read into the sections of a problem."""

from api.inventory.errors import InventoryError, InventoryFault
from api.inventory.history import History, read_history
from api.inventory.opening import open_table
from api.inventory.reader import read_inventory
from api.inventory.result import Inventory, InventoryLimits, InventorySummary
from api.inventory.schemas import InventorySchema, InventorySummarySchema
from api.inventory.suggestions import candidate_columns
from api.inventory.table import Table

__all__ = [
    "History",
    "Inventory",
    "InventoryError",
    "InventoryFault",
    "InventoryLimits",
    "InventorySchema",
    "InventorySummary",
    "InventorySummarySchema",
    "Table",
    "candidate_columns",
    "open_table",
    "read_history",
    "read_inventory",
]
