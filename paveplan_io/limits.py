"""How much one request may ask for. Each limit is the setting PAVEPLAN_MAX_<NAME>."""

import math
import os
from collections.abc import Mapping
from dataclasses import dataclass, fields

from paveplan_io.settings import SettingError, whole_number
from solver.arrays import MOST_TREATMENTS

MEBIBYTE = 1 << 20
MOST_YEARS = 1000
EARLIEST_YEAR, LATEST_YEAR = 1901, 2199  # Of a date in a file

# What the parser, the schema and the stored format can hold, whatever the settings say.
_CEILINGS = {"nesting": 200, "years": MOST_YEARS, "treatments": MOST_TREATMENTS}


@dataclass(frozen=True)
class Limits:
    body_bytes: int = 256 * MEBIBYTE
    unpacked_bytes: int = 512 * MEBIBYTE
    nesting: int = 32
    sections: int = 500_000
    years: int = 100
    treatments: int = MOST_TREATMENTS
    families: int = 200
    memory_bytes: int = 16_384 * MEBIBYTE
    batch_problems: int = 100
    batch_sections: int = 2_000_000
    run_seconds: float = math.inf  # The workers' own setting. `paveplan solve` has no such limit

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> "Limits":
        values = {
            limit.name: whole_number(environment, setting_name(limit.name), getattr(cls, limit.name))
            for limit in fields(cls)
            if limit.type is int
        }
        for name, ceiling in _CEILINGS.items():
            if values[name] > ceiling:
                raise SettingError(
                    f"{setting_name(name)} is {values[name]}. Give at most {ceiling}, or unset it."
                )
        return cls(**values)

    def stated(self, name: str) -> str:
        """The words with which a refusal names a limit."""
        return f"the limit of {getattr(self, name):,.15g} ({setting_name(name)})"


def setting_name(limit: str) -> str:
    return f"PAVEPLAN_MAX_{limit.upper()}"
