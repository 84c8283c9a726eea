"""The one place where the HTTP service is wired up."""

from dataclasses import replace

from flask import Flask

from api import front_page
from api.admission import gate
from api.admission.handover import Handover
from api.openapi import register_routes
from api.settings import ApiSettings
from api.web import access, compression, cors, errors, prefix, request_log
from api.web.guarded_store import GuardedStore
from api.web.services import Services
from worker.dispatch import Dispatcher
from worker.settings import JobSettings


def create_app(
    settings: ApiSettings | None = None,
    job_settings: JobSettings | None = None,
    handover: Handover | None = None,
) -> Flask:
    """Settings that are not given come from the environment."""
    settings = settings or ApiSettings.from_environment()
    job_settings = job_settings or JobSettings.from_environment()
    app = Flask(__name__, static_folder=None)
    # Neither is redirected: a client would lose the body of a POST.
    app.url_map.strict_slashes = app.url_map.merge_slashes = False
    app.extensions[Services.__name__] = Services(
        limits=replace(settings.limits, run_seconds=job_settings.max_run_seconds),
        store=GuardedStore(job_settings, settings.store_folder, settings.disk_reserve_bytes),
        dispatcher=Dispatcher(job_settings),
        openapi=register_routes(app),
    )
    request_log.install(app)
    cors.install(app, settings.cors_origins)
    access.install(app, settings)
    gate.install(app, settings, handover)
    compression.install(app)
    errors.install(app)
    front_page.install(app, needs_key=bool(settings.api_keys))
    prefix.install(app, settings.path_prefix)
    return app
