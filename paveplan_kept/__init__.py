"""Keeps every released name working after its code has moved or retired. `table.py` lists them."""

import sys

from paveplan_kept.finder import KeptNames

sys.meta_path.insert(0, KeptNames())
