"""gzip, both ways."""

import gzip
import zlib
from io import BytesIO

from flask import Flask, Response, request
from werkzeug.exceptions import BadRequest, RequestEntityTooLarge, UnsupportedMediaType

from api.intake.refusals import quoted
from api.limits import MEBIBYTE, Limits

_WORTH_PACKING_BYTES = 1024
_GZIP_MAGIC, _ZIP_MAGIC = b"\x1f\x8b", b"PK\x03\x04"


def install(app: Flask) -> None:
    app.after_request(_pack)


def unpacked(content: bytes, limits: Limits) -> bytes:
    encoding = request.headers.get("Content-Encoding", "").strip().lower()
    if encoding in ("gzip", "x-gzip"):
        return _gunzip(content, limits)
    if encoding not in ("", "identity"):
        raise UnsupportedMediaType(
            f"The Content-Encoding {quoted(encoding)} cannot be read. Use gzip, or none."
        )
    if content.startswith(_GZIP_MAGIC):
        raise BadRequest("The body is gzipped. Add the header 'Content-Encoding: gzip'.")
    return content


def _gunzip(content: bytes, limits: Limits) -> bytes:
    plain = BytesIO()
    try:
        with gzip.GzipFile(fileobj=BytesIO(content)) as packed:
            while piece := packed.read(MEBIBYTE):
                plain.write(piece)
                if plain.tell() > limits.unpacked_bytes:
                    raise RequestEntityTooLarge(
                        f"The body unpacks to more bytes than {limits.stated('unpacked_bytes')}."
                    )
    except (OSError, EOFError, zlib.error):
        raise BadRequest(
            "The Content-Encoding is gzip, but the body is not, or is cut short. "
            "With curl, send it by --data-binary, not -d."
        ) from None
    return plain.getvalue()


def _pack(response: Response) -> Response:
    if response.direct_passthrough or (response.content_length or 0) < _WORTH_PACKING_BYTES:
        return response
    response.vary.add("Accept-Encoding")
    content = response.get_data()
    if request.accept_encodings["gzip"] and not content.startswith(_ZIP_MAGIC):
        response.set_data(gzip.compress(content, compresslevel=2, mtime=0))
        response.content_encoding = "gzip"
    return response
