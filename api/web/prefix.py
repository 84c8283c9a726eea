"""Serves the app under a path, whether or not the proxy in front takes that path off."""

from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask
from werkzeug.utils import redirect

from paveplan_io.settings import SettingError


def install(app: Flask, prefix: str) -> None:
    """Call it once the routes are registered."""
    if not prefix:
        return
    if any(f"{rule.rule}/".startswith(f"{prefix}/") for rule in app.url_map.iter_rules()):
        raise SettingError(
            f"PAVEPLAN_PATH_PREFIX is {prefix!r}, which is also a path of the service's own. "
            "Choose another, such as /paveplan."
        )
    at_root = app.wsgi_app

    def under_prefix(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ["PATH_INFO"]
        if path == prefix:  # The front page's relative addresses need the slash
            return redirect(f"{prefix}/", 308)(environ, start_response)
        if path.startswith(f"{prefix}/"):
            environ["PATH_INFO"] = path.removeprefix(prefix)
        environ["SCRIPT_NAME"] = prefix
        return at_root(environ, start_response)

    app.wsgi_app = under_prefix  # type: ignore[method-assign]
