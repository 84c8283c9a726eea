"""Reads a request's body, within the limits: JSON, or a form with a problem and an inventory."""

from io import BytesIO
from typing import NamedTuple

from flask import request
from werkzeug.datastructures import Headers
from werkzeug.exceptions import BadRequest, RequestEntityTooLarge
from werkzeug.http import parse_options_header
from werkzeug.sansio.multipart import Data, Epilogue, Field, File, MultipartDecoder

from api.intake.refusals import InvalidInputError, listed, quoted
from api.intake.submission import InventoryFile, Submission, read_submission
from api.limits import MEBIBYTE, Limits
from api.web.compression import unpacked
from api.web.services import services

_MOST_PARTS = 16


class _Part(NamedTuple):
    heading: Field | File
    pieces: list[bytes]


class _Decoder(MultipartDecoder):
    def _parse_headers(self, data: bytes | bytearray) -> Headers:
        """Windows tools write a file's name in their own code page, which is no reason to refuse the file."""
        return super()._parse_headers(data.decode(errors="replace").encode())


def json_submission() -> Submission:
    if not request.is_json:
        sent = f"is {quoted(request.mimetype)}" if request.mimetype else "is missing"
        raise BadRequest(
            f"The body must be JSON, but its Content-Type {sent}. Add the header "
            "'Content-Type: application/json'; with curl, -H 'Content-Type: application/json'."
        )
    limits = services().limits
    return read_submission(_content(limits), limits, charset=request.mimetype_params.get("charset"))


def problem_submission() -> Submission:
    if request.mimetype != "multipart/form-data":
        return json_submission()
    limits = services().limits
    parts = _parts(_content(limits))
    names = [part.heading.name for part in parts]
    if sorted(map(str, names)) != ["inventory", "problem"]:
        raise InvalidInputError.at(
            "",
            f'A form needs the parts "problem" and "inventory", but this has {listed(names) or "none"}. '
            "With curl: -F problem=@problem.json -F inventory=@streets.csv.",
        )
    problem, inventory = parts[names.index("problem")], parts[names.index("inventory")]
    _, options = parse_options_header(problem.heading.headers.get("Content-Type"))
    file = InventoryFile(b"".join(inventory.pieces), getattr(inventory.heading, "filename", None))
    return read_submission(b"".join(problem.pieces), limits, charset=options.get("charset"), inventory=file)


def _content(limits: Limits) -> bytes:
    too_large = RequestEntityTooLarge(
        f"The body has more bytes than {limits.stated('body_bytes')}. Try gzip."
    )
    if (request.content_length or 0) > limits.body_bytes:
        raise too_large
    content = BytesIO()
    try:
        while piece := request.stream.read(MEBIBYTE):
            content.write(piece)
            if content.tell() > limits.body_bytes:
                raise too_large
    except OSError:
        raise BadRequest("The body broke off before its end. Send it again.") from None
    return unpacked(content.getvalue(), limits)


def _parts(content: bytes) -> list[_Part]:
    """As bytes: `request.form` would decode the problem as UTF-8, and hide the bytes that are not."""
    parts: list[_Part] = []
    try:
        decoder = _Decoder(request.mimetype_params["boundary"].encode("ascii"))
        decoder.receive_data(content)
        decoder.receive_data(None)
        while len(parts) <= _MOST_PARTS and not isinstance(event := decoder.next_event(), Epilogue):
            if isinstance(event, Field | File):
                parts.append(_Part(event, []))
            elif isinstance(event, Data):
                parts[-1].pieces.append(event.data)
    except (KeyError, ValueError):
        raise BadRequest(
            "The form cannot be read: it is cut short, or its boundary is missing or wrong. "
            "Let your HTTP client write the Content-Type header."
        ) from None
    return parts
