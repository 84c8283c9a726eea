"""From an adopted plan, a year on, to next year's problem. docs/year-two.md gives the rules."""

from paveplan_io.rolling.next_year import KEEP_SHARE, YEARS_KEPT, roll, works_of

__all__ = ["KEEP_SHARE", "YEARS_KEPT", "roll", "works_of"]
