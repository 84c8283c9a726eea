"""The API's listening socket, and the guard against opening it to a network without keys."""

import errno
import ipaddress
import os
import socket

from api.settings import ApiSettings
from paveplan.service import StartError
from paveplan_io.settings import switch

_BACKLOG = 2048


def listen(host: str, port: int) -> socket.socket:
    try:
        addresses = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
    except (socket.gaierror, UnicodeError) as error:
        raise StartError(f"--host {host!r} is not a known name or address. Try 127.0.0.1.") from error
    family, _, _, _, address = min(addresses, key=lambda entry: entry[0] != socket.AF_INET)
    check_exposure(str(address[0]))
    try:
        return socket.create_server(address, family=family, backlog=_BACKLOG)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise StartError(
                f"Port {port} on {host} is in use. Stop what is using it, or choose another with --port."
            ) from error
        reason = os.strerror(error.errno or 0)
        raise StartError(
            f"Cannot listen on {host}, port {port}: {reason}. Check --host and --port."
        ) from error


def check_exposure(address: str) -> None:
    has_keys = bool(ApiSettings.from_environment().api_keys)
    allowed = switch(os.environ, "PAVEPLAN_ALLOW_NO_KEYS")
    if not (has_keys or allowed or ipaddress.ip_address(address).is_loopback):
        raise StartError(
            f"Refusing to listen on {address} with no API keys: anyone who can reach it could read and "
            "delete every job. Set PAVEPLAN_API_KEYS. Or, if something else guards the way in, set "
            "PAVEPLAN_ALLOW_NO_KEYS=1 and list the names that callers use in PAVEPLAN_ALLOWED_HOSTS."
        )


def local_url(listener: socket.socket) -> str:
    """Where this machine reaches the socket."""
    host, port = listener.getsockname()[:2]
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
