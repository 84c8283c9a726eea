"""Problems as Redis holds them: JSON cut into compressed pieces, each stored once for a whole batch."""

import hashlib
import zlib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import orjson

from worker import encoding
from worker.connection import PREFIX, WRITE_BYTES, Connection
from worker.errors import JobNotFoundError

_PIECE_BYTES = 2 * WRITE_BYTES  # Before compression, which at least halves a network's JSON
_SHARED_BYTES = 2048  # A smaller field costs less to repeat than to keep track of
_ITEMS_AT_A_TIME = 2000  # Of a long list, whose whole text would add to the peak of memory
_PIECES_PER_READ = 8


@dataclass(frozen=True)
class Layout:
    names: str  # Of one problem's pieces, in order, with spaces between
    json_bytes: int


@dataclass(frozen=True)
class CutProblems:
    pieces: Mapping[str, bytes]
    layouts: tuple[Layout, ...]


def cut(documents: Iterable[Mapping[str, Any]]) -> CutProblems:
    """Finds what the documents share by its content, so they need not share any object."""
    names: dict[bytes, str] = {}
    pieces: dict[str, bytes] = {}

    def name_of(text: bytes) -> str:
        name = names.setdefault(hashlib.sha256(text).digest(), str(len(names)))
        if name not in pieces:
            pieces[name] = encoding.compress(text)
        return name

    def layout_of(document: Mapping[str, Any]) -> Layout:
        named = [(name_of(text), len(text)) for text in _piece_texts(document)]
        return Layout(" ".join(name for name, _ in named), sum(size for _, size in named))

    return CutProblems(pieces, tuple(map(layout_of, documents)))


def read_problem_json(redis: Connection, job_id: str) -> bytes:
    reply = redis.script("get_layout", job_id)
    if reply is None:
        return _read_format_1(redis, job_id)
    key, names = reply[0].decode(), reply[1].decode().split()
    texts: list[bytes] = []
    for first in range(0, len(names), _PIECES_PER_READ):
        pieces = redis.command("HMGET", key, *names[first : first + _PIECES_PER_READ])
        if None in pieces:
            raise JobNotFoundError.of("job", job_id)
        texts.extend(map(zlib.decompress, pieces))
    return b"".join(texts)


def _piece_texts(document: Mapping[str, Any]) -> Iterator[bytes]:
    for stretch in _stretches(document):
        for start in range(0, len(stretch), _PIECE_BYTES):
            yield stretch[start : start + _PIECE_BYTES]


def _stretches(document: Mapping[str, Any]) -> Iterator[bytes]:
    """The document's JSON, with each large value apart, so that it is cut alike whatever comes before it."""
    between = b"{"
    for place, (name, value) in enumerate(document.items()):
        between += (b"," if place else b"") + encoding.to_json(name) + b":"
        if isinstance(value, list) and len(value) > _ITEMS_AT_A_TIME:
            yield between
            for start in range(0, len(value), _ITEMS_AT_A_TIME):
                yield (b"," if start else b"[") + encoding.to_json(value[start : start + _ITEMS_AT_A_TIME])[
                    1:-1
                ]
            between = b"]"
            continue
        text = encoding.to_json(value)
        if len(text) < _SHARED_BYTES:
            between += text
        else:
            yield between
            yield text
            between = b""
    yield between + b"}"


def _read_format_1(redis: Connection, job_id: str) -> bytes:
    """It was stored whole, and under rules by which a hold could cover committed work."""
    stored = redis.command("GET", f"{PREFIX}job:{job_id}:problem")
    if stored is None:
        raise JobNotFoundError.of("job", job_id)
    text = zlib.decompress(stored)
    if orjson.loads(text).get("deterioration", {}).get("model") != "curves":
        return text
    return text.removesuffix(b"}") + b',"hold_before_commitments":false}'
