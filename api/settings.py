"""The PAVEPLAN_* settings of the HTTP side."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from api.limits import Limits
from worker.errors import SettingError

_KEY = re.compile(r"[!-~]+")  # What a header carries unchanged


@dataclass(frozen=True)
class ApiSettings:
    api_keys: tuple[str, ...] = field(default=(), repr=False)
    allowed_hosts: tuple[str, ...] = ()
    limits: Limits = field(default_factory=Limits)

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> "ApiSettings":
        return cls(
            api_keys=_api_keys(environment.get("PAVEPLAN_API_KEYS", "")),
            allowed_hosts=_items(environment.get("PAVEPLAN_ALLOWED_HOSTS", "")),
            limits=Limits.from_environment(environment),
        )


def _items(text: str) -> tuple[str, ...]:
    return tuple(item.strip() for item in text.split(",") if item.strip())


def _api_keys(text: str) -> tuple[str, ...]:
    keys = _items(text)
    if "," in text and not keys:
        raise SettingError("PAVEPLAN_API_KEYS holds commas but no key. Give the keys, or unset it.")
    for place, key in enumerate(keys, start=1):
        if not _KEY.fullmatch(key):
            raise SettingError(
                f"Key {place} of PAVEPLAN_API_KEYS has a space or a character that is not ASCII. "
                "Use letters, digits and punctuation, with commas between the keys."
            )
    return keys
