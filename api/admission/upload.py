"""Receives a request's body, however slowly it comes, before any memory is set aside for it."""

from collections.abc import Iterator

from flask import request
from werkzeug.exceptions import BadRequest, RequestEntityTooLarge, RequestTimeout

from api.admission.errors import BusyError
from api.admission.spool import PIECE_BYTES, Spool
from api.settings import ApiSettings


def receive(body: Spool, settings: ApiSettings) -> None:
    pieces = _pieces(settings)
    try:
        for piece in pieces:
            body.write(piece)
    except BusyError:
        body.close()
        for _ in pieces:  # Most clients read no answer until they have sent everything
            pass
        raise


def _pieces(settings: ApiSettings) -> Iterator[bytes]:
    limits, promised, size = settings.limits, request.content_length or 0, 0
    too_large = RequestEntityTooLarge(
        f"The body has more bytes than {limits.stated('body_bytes')}. Try gzip."
    )
    broken = BadRequest("The body broke off before its end. Send it again.")
    if promised > limits.body_bytes:
        raise too_large
    try:
        while piece := request.stream.read(PIECE_BYTES):
            size += len(piece)
            if size > limits.body_bytes:
                raise too_large
            yield piece
    except BlockingIOError:  # How a socket's receive timeout shows
        raise RequestTimeout(
            f"No part of the body came for {settings.silence_seconds:g} seconds "
            "(PAVEPLAN_SILENCE_SECONDS). Send it again."
        ) from None
    except OSError:
        raise broken from None
    if size < promised:
        raise broken
