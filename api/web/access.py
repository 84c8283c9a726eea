"""Who may call: the holders of keys or, where there are none, programs on this machine."""

import hashlib
import hmac
import ipaddress
from functools import partial
from urllib.parse import urlsplit

from flask import Flask, Response, g, request
from werkzeug.datastructures import WWWAuthenticate
from werkzeug.exceptions import Forbidden, Unauthorized

from api.settings import ApiSettings
from api.web.cors import is_permitted
from api.web.request_log import PROBES
from paveplan_io.intake.refusals import quoted

_EVERYONE = ""  # Owns the jobs of a service that has no keys


def install(app: Flask, settings: ApiSettings) -> None:
    if settings.api_keys:
        app.before_request(partial(_require_key, [_digest(key) for key in settings.api_keys]))
    else:
        hosts = {_host_name(host) for host in settings.allowed_hosts} - {""}
        app.before_request(partial(_require_local, hosts, settings.cors_origins))
    app.after_request(_forbid_sniffing)


def owner() -> str:
    """Stands for the caller in the job store."""
    found: str = g.owner
    return found


def _digest(key: str) -> bytes:
    return hashlib.sha256(key.encode()).digest()


def _require_key(digests: list[bytes]) -> None:
    if not request.path.startswith("/v1/"):
        return
    scheme, _, key = request.headers.get("Authorization", "").strip().partition(" ")
    key = key.strip()
    if scheme.lower() != "bearer" or not key:
        raise _unauthorized("This service needs an API key. Add the header 'Authorization: Bearer KEY'.")
    # Digests are all one length, and every one is compared, so the time taken tells nothing.
    offered = _digest(key)
    if not sum(hmac.compare_digest(offered, digest) for digest in digests):
        raise _unauthorized("That API key is not one of this service's PAVEPLAN_API_KEYS.")
    g.owner = key


def _unauthorized(detail: str) -> Unauthorized:
    return Unauthorized(detail, www_authenticate=WWWAuthenticate("bearer"))


def _require_local(allowed: set[str], origins: tuple[str, ...]) -> None:
    """Any web page can make a browser call loopback, by a form or by pointing its own name there."""
    if request.path in PROBES:  # Load balancers and Prometheus call by address, and these show no job
        return
    host, origin = request.headers.get("Host", "localhost"), request.headers.get("Origin")
    name = _host_name(host)
    if name not in allowed and not _is_loopback(name):
        raise Forbidden(
            f"With no API keys, this service answers only to its own machine's names, not to the Host "
            f"{quoted(host)}. Set PAVEPLAN_API_KEYS, or list the name in PAVEPLAN_ALLOWED_HOSTS."
        )
    if origin is not None and not is_permitted(
        (f"http://{host.lower()}", f"https://{host.lower()}", *origins)
    ):
        raise Forbidden(
            f"With no API keys, this service does not answer pages from the Origin {quoted(origin)}. "
            "Set PAVEPLAN_API_KEYS, or list the origin in PAVEPLAN_CORS_ORIGINS."
        )
    g.owner = _EVERYONE


def _host_name(host: str) -> str:
    """Without port or brackets; empty if it is more than a host and a port."""
    try:
        parts = urlsplit(f"//{host}")
    except ValueError:
        return ""
    return (parts.hostname or "") if parts.netloc == host and "@" not in host else ""


def _is_loopback(name: str) -> bool:
    try:
        return name == "localhost" or ipaddress.ip_address(name).is_loopback
    except ValueError:
        return False


def _forbid_sniffing(response: Response) -> Response:
    response.headers["X-Content-Type-Options"] = "nosniff"
    return response
