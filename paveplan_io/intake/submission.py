"""What a user sent, read but not yet judged."""

import hashlib
from dataclasses import dataclass
from typing import Any

import orjson

from paveplan_io.intake.json_text import read_json
from paveplan_io.intake.section_ids import with_text_ids
from paveplan_io.limits import Limits


@dataclass(frozen=True)
class InventoryFile:
    content: bytes
    name: str | None


@dataclass(frozen=True)
class Submission:
    body: Any
    inventory: InventoryFile | None = None

    def fingerprint(self) -> str:
        """The same for a retry, whatever its spacing, key order, compression or multipart boundary."""
        digest = hashlib.sha256(orjson.dumps(self.body, option=orjson.OPT_SORT_KEYS))
        if self.inventory is not None:
            digest.update(b"\0")
            digest.update(self.inventory.content)
        return digest.hexdigest()


def read_submission(
    content: bytes, limits: Limits, *, charset: str | None = None, inventory: InventoryFile | None = None
) -> Submission:
    return Submission(with_text_ids(read_json(content, limits, charset)), inventory)
