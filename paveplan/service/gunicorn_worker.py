"""gunicorn's threaded worker, made proof against silent callers. One worker serves as the foreman."""

import socket
import struct
from concurrent.futures import Future
from contextlib import suppress
from typing import Any

from gunicorn.util import close_graceful
from gunicorn.workers.gthread import ThreadWorker

from api.admission.foreman import Foreman


class ApiWorker(ThreadWorker):  # type: ignore[misc]
    # Set before the fork
    foreman: Foreman | None = None
    silence_seconds: float

    def run(self) -> None:
        if self.foreman is None:
            super().run()
            return
        for listener in self.sockets:
            listener.close()
        self.foreman.run(self._still_wanted)

    def handle(self, conn: Any) -> Any:
        """Runs in a thread. Returns False if the connection is finished with."""
        if not conn.initialized:
            _limit_silence(conn.sock, self.silence_seconds)
        outcome = super().handle(conn)
        if outcome is False:
            close_graceful(conn.sock)
        return outcome

    def finish_request(self, conn: Any, fs: Future[Any]) -> None:
        """gunicorn would close it here, where each silent caller stops all accepting for two seconds."""
        if conn.sock.fileno() < 0:
            self.nr_conns -= 1
        else:
            super().finish_request(conn, fs)

    def _still_wanted(self) -> bool:
        self.notify()
        return bool(self.alive and self.is_parent_alive())


def _limit_silence(connection: socket.socket, seconds: float) -> None:
    """The system's timeouts start afresh with each byte, and gunicorn does not reset them."""
    timeval = struct.pack("ll", *divmod(round(seconds * 1e6), 1_000_000))
    with suppress(OSError):  # The caller has already gone
        for option in (socket.SO_RCVTIMEO, socket.SO_SNDTIMEO):
            connection.setsockopt(socket.SOL_SOCKET, option, timeval)
