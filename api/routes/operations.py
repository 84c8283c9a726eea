"""For operators and their tools. None of these needs a key, and none shows any job."""

from flask import Response, request
from werkzeug.exceptions import ServiceUnavailable

from api.routes.blueprint import Blueprint
from api.routes.description import content, document, operation
from api.web.prometheus import prometheus_text
from api.web.responses import json_response
from api.web.services import services
from api.web.swagger import swagger_page
from paveplan_io.schemas.health import HealthSchema, ReadinessSchema

_YAML = ("application/yaml", "text/yaml")  # Client generators know only the second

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

    Yes if Redis answers, it has memory and disk space for new work, and a worker is alive. Results can be
    read without those, so point a load balancer at `/healthz`, not here.
    """
    store = services().store
    store.require_room_for_work()
    workers = store.figures().live_workers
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
@operation("getOpenApi", {200: document("This description.", *_YAML)}, (403,), public=True)
def openapi() -> Response:
    """Get this description

    OpenAPI 3.1, for Postman and code generators.
    """
    media_type = request.accept_mimetypes.best_match(_YAML, default=_YAML[0])
    return Response(
        services().openapi_yaml_at(request.script_root), content_type=f"{media_type}; charset=utf-8"
    )


@blueprint.route("/docs")
@operation("getDocs", {200: document("The page.", "text/html")}, (403,), public=True)
def docs() -> Response:
    """Browse and try the API

    Swagger UI, served from this service alone.
    """
    return swagger_page()
