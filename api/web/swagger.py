"""Swagger UI, with addresses that follow the path under which the service is mounted."""

import json

from flask import Flask, Response, render_template, request
from flask_swagger_ui import get_swaggerui_blueprint

_OPTIONS = {
    "dom_id": "#swagger-ui",
    "layout": "BaseLayout",
    "deepLinking": True,
    "validatorUrl": None,
    "oauth2RedirectUrl": "",
}


def install(app: Flask) -> None:
    """flask-swagger-ui brings the template and the assets. Its own page has fixed addresses."""
    library = get_swaggerui_blueprint("/docs", "/openapi.yaml")
    library.before_request(_page_unless_asset)
    app.register_blueprint(library)


def swagger_page() -> Response:
    root = request.script_root
    options = json.dumps(_OPTIONS | {"url": f"{root}/openapi.yaml"}).replace("<", "\\u003c")
    page = render_template(
        "index.template.html", base_url=f"{root}/docs", app_name="Paveplan API", config_json=options
    )
    return Response(page, mimetype="text/html")


def _page_unless_asset() -> Response | None:
    return swagger_page() if (request.view_args or {}).get("path") in (None, "index.html") else None
