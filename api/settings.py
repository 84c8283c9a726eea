"""The PAVEPLAN_* settings of the HTTP side."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from paveplan_io.limits import MEBIBYTE, Limits
from paveplan_io.settings import SettingError, number, whole_number

STORE_FOLDER = "PAVEPLAN_REDIS_FOLDER"

_KEY = re.compile(r"[!-~]+")  # What a header carries unchanged
_SEGMENT = re.compile(r"(?!\.+$)[A-Za-z0-9._~-]+")  # What a URL carries unchanged
_ORIGIN = re.compile(r"https?://([a-z0-9._-]+|\[[0-9a-f:]+\])(:[0-9]{1,5})?")


@dataclass(frozen=True)
class ApiSettings:
    api_keys: tuple[str, ...] = field(default=(), repr=False)
    allowed_hosts: tuple[str, ...] = ()
    limits: Limits = field(default_factory=Limits)
    path_prefix: str = ""  # With a slash before it and none after
    keep_alive_seconds: int = 75  # Longer than the 60 for which most load balancers reuse a connection
    silence_seconds: float = 30.0
    request_memory_bytes: int = 1024 * MEBIBYTE
    request_wait_seconds: float = 30.0
    store_folder: Path | None = None  # Where Redis keeps its files, if that is on this machine
    disk_reserve_bytes: int | None = None  # None for a default that suits the disk
    cors_origins: tuple[str, ...] = ()  # As browsers write them

    @classmethod
    def from_environment(cls, environment: Mapping[str, str] = os.environ) -> "ApiSettings":
        return cls(
            api_keys=_api_keys(environment.get("PAVEPLAN_API_KEYS", "")),
            allowed_hosts=_items(environment.get("PAVEPLAN_ALLOWED_HOSTS", "")),
            limits=Limits.from_environment(environment),
            path_prefix=_path_prefix(environment.get("PAVEPLAN_PATH_PREFIX", "").strip()),
            keep_alive_seconds=whole_number(
                environment, "PAVEPLAN_KEEP_ALIVE_SECONDS", cls.keep_alive_seconds
            ),
            silence_seconds=number(environment, "PAVEPLAN_SILENCE_SECONDS", cls.silence_seconds, 1, 3600),
            request_memory_bytes=whole_number(
                environment, "PAVEPLAN_REQUEST_MEMORY_BYTES", cls.request_memory_bytes
            ),
            request_wait_seconds=number(
                environment, "PAVEPLAN_REQUEST_WAIT_SECONDS", cls.request_wait_seconds, 1, 3600
            ),
            store_folder=_store_folder(environment.get(STORE_FOLDER, "").strip()),
            disk_reserve_bytes=whole_number(environment, "PAVEPLAN_DISK_RESERVE_BYTES", 0) or None,
            cors_origins=_cors_origins(environment),
        )


def _items(text: str) -> tuple[str, ...]:
    return tuple(item.strip() for item in text.split(",") if item.strip())


def _path_prefix(text: str) -> str:
    segments = text.strip("/").split("/") if text.strip("/") else []
    if not all(map(_SEGMENT.fullmatch, segments)):
        raise SettingError(
            f"PAVEPLAN_PATH_PREFIX is {text!r}. Give a path alone, such as /paveplan, "
            "in letters, digits and ._~- between the slashes."
        )
    return "".join(f"/{segment}" for segment in segments)


def _cors_origins(environment: Mapping[str, str]) -> tuple[str, ...]:
    given = _items(environment.get("PAVEPLAN_CORS_ORIGINS", ""))
    origins = tuple(origin.lower().removesuffix("/") for origin in given)
    for origin, text in zip(origins, given, strict=True):
        if origin != "*" and not _ORIGIN.fullmatch(origin):
            raise SettingError(
                f"PAVEPLAN_CORS_ORIGINS has {text!r}. Give origins with no path, such as "
                "https://maps.example.org, with commas between them."
            )
    if "*" in origins and not _items(environment.get("PAVEPLAN_API_KEYS", "")):
        raise SettingError(
            "PAVEPLAN_CORS_ORIGINS has '*', which with no keys would let any web page read and delete "
            "every job. List the origins, or set PAVEPLAN_API_KEYS."
        )
    return tuple(origin.removesuffix(":443" if origin.startswith("https") else ":80") for origin in origins)


def _store_folder(text: str) -> Path | None:
    if text and not Path(text).is_dir():
        raise SettingError(f"{STORE_FOLDER} is {text!r}. Give the folder of Redis's files, or unset it.")
    return Path(text) if text else None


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
