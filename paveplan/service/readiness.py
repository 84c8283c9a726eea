"""Whether the parts of the service answer yet."""

from contextlib import closing
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException
from urllib.parse import urlsplit

from worker.connection import Connection
from worker.errors import StoreUnavailableError


def redis_answers(url: str) -> bool:
    try:
        Connection(url).command("DBSIZE")  # Unlike PING, refused by every version while it loads its data
    except StoreUnavailableError:
        return False
    return True


def api_ready(url: str, probe: str = "/readyz") -> bool:
    """Asks through no proxy."""
    try:
        with closing(HTTPConnection(urlsplit(url).netloc, timeout=1)) as connection:
            connection.request("GET", probe)
            return connection.getresponse().status == HTTPStatus.OK
    except (OSError, HTTPException):
        return False
