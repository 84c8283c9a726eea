"""For operators and their tools. None of these needs a key, and none shows any job."""

from flask import Response, current_app, make_response
from werkzeug.exceptions import ServiceUnavailable

from api.routes.blueprint import Blueprint
from api.routes.description import content, document, operation
from api.schemas.health import HealthSchema, ReadinessSchema
from api.views.prometheus import prometheus_text
from api.web.responses import json_response
from api.web.services import services

blueprint = Blueprint("Operations", __name__, description="Health, monitoring and this description.")


@blueprint.route("/healthz")
@operation("getHealth", {200: content("It is alive.", HealthSchema)}, public=True)
def health() -> Response:
    """Is the API alive?

    Does not depend on Redis or the workers.
    """
    return json_response({"status": "ok"})


@blueprint.route("/readyz")
@operation("getReadiness", {200: content("It is ready.", ReadinessSchema)}, (503,), public=True)
def readiness() -> Response:
    """Would a job run?

    Yes if Redis answers and at least one worker is alive.
    """
    workers = services().store.figures().live_workers
    if not workers:
        raise ServiceUnavailable(
            "No worker is alive, so jobs will wait. Start `paveplan worker`.", retry_after=2
        )
    return json_response({"status": "ok", "workers": workers})


@blueprint.route("/metrics")
@operation("getMonitoring", {200: document("Prometheus text.", "text/plain")}, (503,), public=True)
def monitoring() -> Response:
    """Get figures for Prometheus

    They cover the whole service, whichever API process answers.
    """
    return Response(prometheus_text(services().store.figures()), mimetype="text/plain; version=0.0.4")


@blueprint.route("/openapi.yaml")
@operation("getOpenApi", {200: document("This description.", "application/yaml")}, public=True)
def openapi() -> Response:
    """Get this description

    OpenAPI 3.1, for Postman and code generators.
    """
    return Response(services().openapi_yaml, content_type="application/yaml; charset=utf-8")


@blueprint.route("/docs")
@operation("getDocs", {200: document("The page.", "text/html")}, public=True)
def docs() -> Response:
    """Browse and try the API

    Swagger UI, served from this service alone.
    """
    # flask-swagger-ui puts the page at /docs/, with the slash.
    return make_response(current_app.view_functions["swagger_ui.show"]())
