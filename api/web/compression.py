"""gzip, both ways."""

import gzip
import zlib
from collections.abc import Iterator
from io import BytesIO
from typing import IO

from flask import Flask, Response, request
from werkzeug.exceptions import BadRequest, RequestEntityTooLarge, UnsupportedMediaType

from paveplan_io.intake.refusals import quoted
from paveplan_io.limits import Limits

_PIECE_BYTES = 1 << 18
_WORTH_PACKING_BYTES = 1024
_GZIP_MAGIC, _ZIP_MAGIC = b"\x1f\x8b", b"PK\x03\x04"


def install(app: Flask) -> None:
    app.after_request(_pack)


def unpacked(content: bytes, limits: Limits) -> bytes:
    return b"".join(unpacked_pieces(BytesIO(content), limits))


def unpacked_pieces(body: IO[bytes], limits: Limits) -> Iterator[bytes]:
    encoding = request.headers.get("Content-Encoding", "").strip().lower()
    if encoding in ("gzip", "x-gzip"):
        yield from _gunzip(body, limits)
        return
    if encoding not in ("", "identity"):
        raise UnsupportedMediaType(
            f"The Content-Encoding {quoted(encoding)} cannot be read. Use gzip, or none."
        )
    piece = body.read(_PIECE_BYTES)
    if piece.startswith(_GZIP_MAGIC):
        raise BadRequest("The body is gzipped. Add the header 'Content-Encoding: gzip'.")
    while piece:
        yield piece
        piece = body.read(_PIECE_BYTES)


def _gunzip(body: IO[bytes], limits: Limits) -> Iterator[bytes]:
    try:
        with gzip.GzipFile(fileobj=body, mode="rb") as packed:
            while piece := packed.read(_PIECE_BYTES):
                if packed.tell() > limits.unpacked_bytes:
                    raise RequestEntityTooLarge(
                        f"The body unpacks to more bytes than {limits.stated('unpacked_bytes')}."
                    )
                yield piece
    except (OSError, EOFError, zlib.error):
        raise BadRequest(
            "The Content-Encoding is gzip, but the body is not, or is cut short. "
            "With curl, send it by --data-binary, not -d."
        ) from None


def _pack(response: Response) -> Response:
    if (
        response.direct_passthrough
        or response.is_streamed
        or (response.content_length or 0) < _WORTH_PACKING_BYTES
    ):
        return response
    response.vary.add("Accept-Encoding")
    content = response.get_data()
    if request.accept_encodings["gzip"] and not content.startswith(_ZIP_MAGIC):
        response.set_data(gzip.compress(content, compresslevel=2, mtime=0))
        response.content_encoding = "gzip"
    return response
