"""A proxy on loopback that passes bytes to and from a unix socket at a set rate."""

import socket
import socketserver
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

_PACKET_BYTES = 16 << 10


class SlowLink(socketserver.ThreadingTCPServer):
    """All its connections share the rate, in both directions."""

    daemon_threads = True

    def __init__(self, unix_url: str, bytes_a_second: float) -> None:
        super().__init__(("127.0.0.1", 0), _Relay)
        self.url = f"redis://127.0.0.1:{self.server_address[1]}"
        self.target = unix_url.removeprefix("unix://")
        self.bytes_a_second = bytes_a_second
        self.carried = 0
        self.breaks_at = float("inf")  # Once it has carried this much, it drops every connection
        self._wire = threading.Lock()

    def carry(self, source: socket.socket, sink: socket.socket) -> None:
        with suppress(OSError):
            while (packet := source.recv(_PACKET_BYTES)) and self.carried < self.breaks_at:
                with self._wire:
                    time.sleep(len(packet) / self.bytes_a_second)
                    self.carried += len(packet)
                sink.sendall(packet)
        for end in (source, sink):
            with suppress(OSError):
                end.shutdown(socket.SHUT_RDWR)


class _Relay(socketserver.BaseRequestHandler):
    server: SlowLink

    def handle(self) -> None:
        self.request.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        with socket.socket(socket.AF_UNIX) as target:
            target.connect(self.server.target)
            replies = threading.Thread(target=self.server.carry, args=(target, self.request), daemon=True)
            replies.start()
            self.server.carry(self.request, target)
            replies.join()


@contextmanager
def slow_link(unix_url: str, bytes_a_second: float) -> Iterator[SlowLink]:
    with SlowLink(unix_url, bytes_a_second) as link:
        threading.Thread(target=link.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield link
        finally:
            link.shutdown()
