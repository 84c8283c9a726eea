"""Carries a heavy request to a process of its own, and its answer back.

The caller's thread opens a line and posts one end of it to the foreman, with the request's weight.
On that line, the new process says that it has started; only then is the request sent, so one that
gave up waiting is never run. Bodies go in pieces, and an empty piece ends them.
"""

import logging
import socket
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from io import BytesIO
from itertools import chain
from multiprocessing.connection import Connection, Pipe

from flask import Flask, Response, request
from werkzeug.exceptions import InternalServerError
from werkzeug.test import run_wsgi_app

from api.admission.errors import BusyError
from api.admission.spool import PIECE_BYTES, Spool

logger = logging.getLogger(__name__)

ADMITTED = "paveplan.admitted"  # In the environ of a request that has its own process
_POST_SECONDS = 5.0
_WEIGHT_BYTES = 8


class Handover:
    """Made before gunicorn forks, so that all its processes share one foreman and one budget."""

    def __init__(self) -> None:
        self._outbox, self.inbox = socket.socketpair(socket.AF_UNIX, socket.SOCK_DGRAM)
        self._outbox.settimeout(_POST_SECONDS)
        self.inbox.setblocking(False)

    def wait_for_process(self, weight: int, seconds: float) -> Connection:
        line, far_end = Pipe()
        with ExitStack() as on_failure:
            on_failure.enter_context(line)
            try:
                with far_end:
                    socket.send_fds(self._outbox, [weight.to_bytes(_WEIGHT_BYTES)], [far_end.fileno()])
                if line.poll(seconds):
                    line.recv_bytes()
                    on_failure.pop_all()
                    return line
            except (EOFError, OSError):
                pass  # The foreman is stopping, or is being replaced
        raise BusyError("The service is busy with other large requests (PAVEPLAN_REQUEST_MEMORY_BYTES).")

    def collect(self) -> tuple[Connection, int] | None:
        """The foreman's side: the next line, and its request's weight."""
        try:
            weight, (descriptor,), _, _ = socket.recv_fds(self.inbox, _WEIGHT_BYTES, 1)
        except BlockingIOError:  # During a reload, the other foreman was quicker
            return None
        return Connection(descriptor), int.from_bytes(weight)


def relay(line: Connection, body: Spool, answer: Spool) -> Response:
    """Has the process on the line answer the current request."""
    try:
        line.send({name: value for name, value in request.environ.items() if isinstance(value, str | float)})
        _send(line, body.pieces())
        body.close()
        status, headers = line.recv()
        rest = _spooled(_received(line), answer)
    except (EOFError, OSError):
        logger.error("A heavy request's process ended before it answered")
        raise InternalServerError(
            "The process that handled this request ended before it answered. It may have run out of memory."
        ) from None
    return Response(chain(answer.pieces(), rest), status, headers)


class _ReadOnce(BytesIO):
    """Gives its memory back at its end, since the view has its own copy by then."""

    def read(self, size: int | None = -1) -> bytes:
        if not (piece := super().read(size)) and size:
            self.truncate(0)
        return piece


def answer_on(line: Connection, app: Flask) -> None:
    """All that a heavy request's own process does."""
    try:
        line.send_bytes(b"started")
        environ, body = line.recv(), _ReadOnce()
        body.writelines(_received(line))
        body.seek(0)
        environ |= {"wsgi.input": body, "wsgi.input_terminated": True, ADMITTED: True}
        pieces, status, headers = run_wsgi_app(app, environ)
        line.send((status, list(headers)))
        _send(line, pieces)
    except (EOFError, ConnectionError):
        pass  # The caller has gone


def _spooled(pieces: Iterator[bytes], answer: Spool) -> Iterable[bytes]:
    """Frees the process from a slow reader. Returns what the spool had no room for, to be sent directly."""
    for piece in pieces:
        try:
            answer.write(piece)
        except BusyError:
            return chain([piece], pieces)
    return ()


def _send(line: Connection, pieces: Iterable[bytes]) -> None:
    for piece in pieces:
        for start in range(0, len(piece), PIECE_BYTES):
            line.send_bytes(memoryview(piece)[start : start + PIECE_BYTES])
    line.send_bytes(b"")


def _received(line: Connection) -> Iterator[bytes]:
    return iter(line.recv_bytes, b"")
