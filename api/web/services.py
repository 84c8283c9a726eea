"""What the routes work with."""

import json
from dataclasses import dataclass
from functools import cached_property

from apispec import APISpec
from flask import current_app

from api.web.guarded_store import GuardedStore
from paveplan_io.limits import Limits
from paveplan_io.schemas.generation import as_yaml
from worker.dispatch import Dispatcher


@dataclass(frozen=True)
class Services:
    limits: Limits
    store: GuardedStore
    dispatcher: Dispatcher
    openapi: APISpec

    @cached_property
    def openapi_yaml(self) -> str:
        return as_yaml(self.openapi)

    def openapi_yaml_at(self, root: str) -> str:
        """With the path under which the service is mounted as its server."""
        if not root:
            return self.openapi_yaml
        return self.openapi_yaml.replace(
            "\nservers:\n- url: /\n", f"\nservers:\n- url: {json.dumps(root)}\n", 1
        )


def services() -> Services:
    found: Services = current_app.extensions[Services.__name__]
    return found
