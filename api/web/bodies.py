"""Reads a request's body, within the limits: JSON, or a form with a document and an inventory."""

from io import BytesIO
from typing import NamedTuple

from flask import g, request
from werkzeug.datastructures import Headers
from werkzeug.exceptions import BadRequest
from werkzeug.http import parse_options_header
from werkzeug.sansio.multipart import Data, Epilogue, Field, File, MultipartDecoder

from api.web.compression import unpacked_pieces
from api.web.services import services
from paveplan_io.intake.refusals import InvalidInputError, listed, quoted
from paveplan_io.intake.submission import InventoryFile, Submission, read_submission
from paveplan_io.limits import Limits

_MOST_PARTS = 16
_FORM = "multipart/form-data"
_OF_ROLL = ("inventory", "problem", "built")


class _Part(NamedTuple):
    heading: Field | File
    pieces: list[bytes]

    @property
    def filename(self) -> str | None:
        return getattr(self.heading, "filename", None)

    @property
    def file(self) -> InventoryFile:
        return InventoryFile(b"".join(self.pieces), self.filename)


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
    return _form_submission("problem") if request.mimetype == _FORM else json_submission()


def batch_submission() -> Submission:
    return _form_submission("batch") if request.mimetype == _FORM else json_submission()


def inventory_submission() -> Submission:
    """A form with an inventory and perhaps a problem. Without one, the body is an empty object."""
    if request.mimetype != _FORM:
        raise BadRequest(
            f'The body must be a form ({_FORM}) with the part "inventory". '
            "With curl: -F inventory=@streets.csv."
        )
    return _form_submission("problem", optional=True)


def roll_submission() -> tuple[Submission, bytes | None]:
    """A form with any of three parts, or no body. The second value is the part `built`."""
    limits = services().limits
    content = _content(limits)
    if request.mimetype != _FORM and content.strip() not in (b"", b"{}"):
        raise BadRequest(
            f"The body must be a form ({_FORM}), or empty. With curl: -F inventory=@survey.csv "
            "-F built=@built.csv -F problem=@changes.json."
        )
    found = _parts(content) if request.mimetype == _FORM and content else []
    names = [part.heading.name for part in found]
    if len(set(names)) < len(names) or not set(names) <= set(_OF_ROLL):
        detail = f"The form may have one each of the parts {listed(_OF_ROLL)}, but this has {listed(names)}."
        raise InvalidInputError.at("", detail)
    # A browser sends a field that was left empty. An empty file with a name is a slip, and is refused later.
    parts = {part.heading.name: part for part in found if any(part.pieces) or part.filename}
    inventory, built = (parts.get(name) for name in ("inventory", "built"))
    submission = _with_document(parts.get("problem"), inventory.file if inventory else None, limits)
    return submission, built.file.content if built else None


def _form_submission(name: str, *, optional: bool = False) -> Submission:
    limits = services().limits
    found = _parts(_content(limits))
    names = [part.heading.name for part in found]
    if sorted(map(str, names)) != sorted([name, "inventory"]) and not (optional and names == ["inventory"]):
        wanted = f'part "inventory", and may have "{name}"' if optional else f'parts "{name}" and "inventory"'
        raise InvalidInputError.at(
            "",
            f"A form needs the {wanted}, but this has {listed(names) or 'none'}. "
            f"With curl: -F {name}=@{name}.json -F inventory=@streets.csv.",
        )
    parts = dict(zip(names, found, strict=True))
    return _with_document(parts.get(name), parts["inventory"].file, limits, optional=optional)


def _with_document(
    part: _Part | None, file: InventoryFile | None, limits: Limits, *, optional: bool = True
) -> Submission:
    text = b"".join(part.pieces) if part else b""
    if part is None or (optional and not text.strip()):  # A browser sends a field that was left empty
        return Submission({}, file)
    _, options = parse_options_header(part.heading.headers.get("Content-Type"))
    return read_submission(text, limits, charset=options.get("charset"), inventory=file)


def _content(limits: Limits) -> bytes:
    """`api.admission` has already received it, within the limit on its size."""
    content = BytesIO()
    content.writelines(unpacked_pieces(request.stream, limits))
    g.body_bytes = content.tell()  # For the guard on the store's disk
    return content.getvalue()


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
