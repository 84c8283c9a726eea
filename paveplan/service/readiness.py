"""Whether the parts of the service answer yet."""

from contextlib import closing
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException
from urllib.parse import urlsplit

from worker.connection import OUT_OF_MEMORY, Connection
from worker.errors import StoreUnavailableError
from worker.settings import JobSettings
from worker.store import JobStore


def redis_answers(url: str) -> bool:
    try:
        Connection(url).command("DBSIZE")  # Unlike PING, refused by every version while it loads its data
    except StoreUnavailableError:
        return False
    return True


def redis_is_full(url: str) -> bool:
    try:
        JobStore(JobSettings(url)).require_room_for_work()
    except StoreUnavailableError as error:
        return str(error) == OUT_OF_MEMORY
    return False


def api_ready(url: str, probe: str = "/readyz") -> bool:
    """Asks through no proxy."""
    try:
        with closing(HTTPConnection(urlsplit(url).netloc, timeout=1)) as connection:
            connection.request("GET", probe)
            return connection.getresponse().status == HTTPStatus.OK
    except (OSError, HTTPException):
        return False
