"""Serves the page and its files. They hold no data, so they need no key."""

import json
from functools import cache
from importlib.resources import files
from pathlib import PurePath

from flask import Flask, Response
from werkzeug.exceptions import NotFound

from paveplan_io.corridors.street_names import WORDS

# Not left to `mimetypes`, which on some machines calls a script plain text; a browser then refuses it.
_MEDIA_TYPES = {
    ".css": "text/css",
    ".csv": "text/csv",
    ".html": "text/html",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}
_PAGE, _VIEWER = "index.html", "viewer.html"
_SHUT = "default-src 'none'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
_POLICY = f"{_SHUT}; script-src 'self'; style-src 'self'; img-src 'self'"
# The viewer becomes a report, whose own policy then narrows the inline scripts to those that it names.
_VIEWER_POLICY = (
    f"{_SHUT}; script-src 'self' 'unsafe-inline'; style-src 'self' 'unsafe-inline'; img-src 'self' data:"
)


def install(app: Flask, *, needs_key: bool) -> None:
    def page() -> Response:
        return _answer(_PAGE, _files()[_PAGE].replace(b"{{needs_key}}", b"yes" if needs_key else b"no"))

    def page_file(name: str) -> Response:
        if name == _PAGE or name not in _files():
            raise NotFound
        return _answer(name, _files()[name])

    app.add_url_rule("/", "front_page", page)
    app.add_url_rule("/front/<name>", "front_page_file", page_file)


@cache
def _files() -> dict[str, bytes]:
    found = (files("api.front_page") / "static").iterdir()
    own = {file.name: file.read_bytes() for file in found if PurePath(file.name).suffix in _MEDIA_TYPES}
    return own | {"spelling.js": _spelling()}


def _spelling() -> bytes:
    """The report's way of finding a street, so that every page finds the same ones."""
    module = (files("paveplan_io.report") / "static" / "spelling.js").read_bytes()
    return module + f"\nexport const SHORT_FORMS = {json.dumps(WORDS)};\n".encode()


def _answer(name: str, content: bytes) -> Response:
    headers = {
        "Content-Security-Policy": _VIEWER_POLICY if name == _VIEWER else _POLICY,
        "Cache-Control": "no-cache",  # So that old scripts never meet an upgraded service
    }
    return Response(content, headers=headers, mimetype=_MEDIA_TYPES[PurePath(name).suffix])
