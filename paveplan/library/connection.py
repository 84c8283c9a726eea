"""Calls the service, and waits out its passing troubles."""

import gzip
import os
import random
import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlsplit

import requests

from paveplan.library.errors import PaveplanError
from paveplan.library.terminal import note, printable

_TIMEOUTS = (10, 300)  # To connect, and between bytes
_PASSING_STATUSES = (408, 429, 502, 503, 504)
_PASSING_ERRORS = (requests.ConnectionError, requests.Timeout, requests.exceptions.ChunkedEncodingError)
_WORTH_PACKING_BYTES = 1 << 16
_LOOPBACK = ("127.0.0.1", "localhost", "::1")


@dataclass(frozen=True)
class Patience:
    """Seconds. A service that has never answered is more likely a wrong address than a restart."""

    until_first_answer: float = 20.0
    afterwards: float = 600.0
    first_pause: float = 0.25
    longest_pause: float = 15.0


class RefusedError(PaveplanError):
    """The service answered, and asking again would change nothing."""

    def __init__(self, response: requests.Response) -> None:
        self.status, self.problem = response.status_code, _problem_of(response)
        super().__init__(self.problem["detail"])


class ServiceClient:
    def __init__(self, url: str, key: str | None = None, patience: Patience | None = None) -> None:
        self.url = url.rstrip("/")
        self._key, self._patience, self._answered = key, patience or Patience(), False
        self._session = requests.Session()
        self._session.auth = self._authorise
        self._session.trust_env = _host_of(url) not in _LOOPBACK  # No proxy can reach this machine's loopback

    @classmethod
    def from_environment(cls, url: str, environment: Mapping[str, str] = os.environ) -> "ServiceClient":
        key = environment.get("PAVEPLAN_API_KEY", "").strip()
        if not key and _host_of(url) in _LOOPBACK:
            key = environment.get("PAVEPLAN_API_KEYS", "").split(",")[0].strip()
        if not (key.isascii() and key.isprintable()):
            raise PaveplanError("PAVEPLAN_API_KEY has a character that no key can have. Copy the key again.")
        return cls(url, key or None)

    def get(self, path: str) -> requests.Response:
        return self._send(self._session.prepare_request(requests.Request("GET", self.url + path)))

    def post(self, path: str, headers: Mapping[str, str], **body: Any) -> requests.Response:
        """Every retry sends the same bytes and headers, so an Idempotency-Key among them makes it safe."""
        request = self._session.prepare_request(requests.Request("POST", self.url + path, headers, **body))
        if isinstance(request.body, bytes) and len(request.body) >= _WORTH_PACKING_BYTES:
            request.body = gzip.compress(request.body, compresslevel=2)
            request.headers.update({"Content-Encoding": "gzip", "Content-Length": str(len(request.body))})
        return self._send(request)

    def _authorise(self, request: requests.PreparedRequest) -> requests.PreparedRequest:
        if self._key:
            request.headers["Authorization"] = f"Bearer {self._key}"
        return request

    def _send(self, request: requests.PreparedRequest) -> requests.Response:
        patience, started, told = self._patience, time.monotonic(), ""
        pause = patience.first_pause
        while not isinstance(outcome := self._attempt(request), requests.Response):
            trouble, asked_pause = outcome
            allowed = patience.afterwards if self._answered else patience.until_first_answer
            left = started + allowed - time.monotonic()
            if left <= 0:
                raise PaveplanError(printable(f"{trouble} Gave up after {allowed:g} seconds."))
            if trouble != told:
                note(f"{trouble} Trying again for up to {left:.0f} seconds.")
            told = trouble
            # The random part keeps clients that failed together from returning together.
            time.sleep(min(left, max(asked_pause, pause * random.uniform(0.5, 1.0))))
            pause = min(2 * pause, patience.longest_pause)
        return outcome

    def _attempt(self, request: requests.PreparedRequest) -> requests.Response | tuple[str, float]:
        """The answer; or a trouble that may pass, with the seconds that the service asks us to wait."""
        options = self._session.merge_environment_settings(self.url, {}, None, None, None)
        try:
            response = self._session.send(request, timeout=_TIMEOUTS, allow_redirects=False, **options)
        except requests.exceptions.SSLError as error:
            raise PaveplanError(
                printable(f"No secure connection could be made to {self.url}: {error}")
            ) from None
        except _PASSING_ERRORS:
            return (
                f"Nothing answers at {self.url}. Is `paveplan serve` running, and is the address right?",
                0.0,
            )
        self._answered = True
        if response.status_code in _PASSING_STATUSES:
            asked = response.headers.get("Retry-After", "")
            return _problem_of(response)["detail"], float(asked) if asked.isdecimal() else 0.0
        if response.status_code == 401:
            raise PaveplanError(
                f"The service at {self.url} needs one of its API keys. Put it in PAVEPLAN_API_KEY."
            )
        if response.status_code >= 300:
            raise RefusedError(response)
        return response


def json_of(response: requests.Response, *expected: str) -> dict[str, Any]:
    with suppress(ValueError):
        answer = response.json()
        if isinstance(answer, dict) and all(field in answer for field in expected):
            return answer
    raise PaveplanError(f"{response.url} did not answer as Paveplan does. Check the address.")


def _host_of(url: str) -> str:
    try:
        parts = urlsplit(url)
        if parts.scheme in ("http", "https") and parts.hostname and parts.port != 0:
            requests.Request("GET", url).prepare()
            return parts.hostname
    except ValueError:
        pass
    raise PaveplanError(f"{url!r} is not the address of a service. Write it like http://127.0.0.1:8000.")


def _problem_of(response: requests.Response) -> dict[str, Any]:
    if response.headers.get("Content-Type", "").startswith("application/problem+json"):
        return json_of(response, "detail")
    moved = f", and points to {response.headers['Location']}" if response.is_redirect else ""
    return {"detail": f"{response.url} answered {response.status_code} {response.reason}{moved}."}
