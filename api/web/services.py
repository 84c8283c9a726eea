"""What the routes work with."""

from dataclasses import dataclass
from functools import cached_property

from apispec import APISpec
from flask import current_app

from api.limits import Limits
from api.schemas.generation import as_yaml
from worker.dispatch import Dispatcher
from worker.store import JobStore


@dataclass(frozen=True)
class Services:
    limits: Limits
    store: JobStore
    dispatcher: Dispatcher
    openapi: APISpec

    @cached_property
    def openapi_yaml(self) -> str:
        return as_yaml(self.openapi)


def services() -> Services:
    found: Services = current_app.extensions[Services.__name__]
    return found
