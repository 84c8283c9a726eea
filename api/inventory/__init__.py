"""An agency's own file, read into the sections of a problem."""

from api.inventory.errors import InventoryError, InventoryFault
from api.inventory.reader import read_inventory
from api.inventory.result import Inventory, InventoryLimits, InventorySummary
from api.inventory.schemas import InventorySchema, InventorySummarySchema

__all__ = [
    "Inventory",
    "InventoryError",
    "InventoryFault",
    "InventoryLimits",
    "InventorySchema",
    "InventorySummary",
    "InventorySummarySchema",
    "read_inventory",
]
