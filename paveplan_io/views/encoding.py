"""JSON as the service writes it."""

from typing import Any

import orjson


def as_json(body: Any) -> bytes:
    """Dataclasses and arrays are written as they are; a figure that is not finite becomes null."""
    return orjson.dumps(
        body, option=orjson.OPT_SERIALIZE_NUMPY | orjson.OPT_UTC_Z | orjson.OPT_APPEND_NEWLINE
    )
