"""An agency's own file, read into the sections of a problem."""

from paveplan_io.inventory.errors import InventoryError, InventoryFault
from paveplan_io.inventory.history import History, read_history
from paveplan_io.inventory.opening import open_table
from paveplan_io.inventory.reader import read_inventory
from paveplan_io.inventory.result import Inventory, InventoryLimits, InventorySummary
from paveplan_io.inventory.suggestions import candidate_columns
from paveplan_io.inventory.table import Table

__all__ = [
    "History",
    "Inventory",
    "InventoryError",
    "InventoryFault",
    "InventoryLimits",
    "InventorySummary",
    "Table",
    "candidate_columns",
    "open_table",
    "read_history",
    "read_inventory",
]
