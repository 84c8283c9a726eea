"""Calls the app in this process, on a real Redis, and holds every answer against `openapi.yaml`."""

import copy
import io
import json
import re
from functools import cache

import yaml
from flask import Flask
from jsonschema_rs import Draft202012Validator

from api.app import create_app
from api.openapi import register_routes
from api.settings import ApiSettings
from paveplan_io.schemas import examples
from tests.shared_data import ROOT
from worker.runner import JobRunner

QUICKLY = {"solver": {"seed": 1, "iterations": 2, "archive_size": 6}}
STREETS_CSV = b"id,area,pci,aadt\n007,4200,58,3000\n415.10,2600,81,900\n"


def streets(**changes):
    return copy.deepcopy(examples.CURVES) | QUICKLY | changes


def regression(**changes):
    return copy.deepcopy(examples.REGRESSION) | changes


def form(problem=examples.PROBLEM_FOR_INVENTORY, inventory=STREETS_CSV, filename="streets.csv"):
    return {"problem": json.dumps(QUICKLY | problem), "inventory": (io.BytesIO(inventory), filename)}


@cache
def committed_openapi():
    return yaml.safe_load((ROOT / "openapi.yaml").read_text(encoding="utf-8"))


@cache
def _described():
    """As `openapi.yaml` has it, which another test checks, without the second that its YAML takes to read."""
    return json.loads(json.dumps(register_routes(Flask(__name__)).to_dict()))


def faults_of(response):
    assert response.status_code == 422, response.text
    return {fault["pointer"]: fault["detail"] for fault in response.json["errors"]}


class AppCaller:
    def __init__(self, job_settings, **settings):
        self.app = create_app(ApiSettings(**settings), job_settings)
        self._client = self.app.test_client()
        self._runner = JobRunner(job_settings, stopping=lambda: False)

    def request(self, method, path, **options):
        response = self._client.open(path, method=method, **options)
        _check_described(method, path, response)
        return response

    def get(self, path, **options):
        return self.request("GET", path, **options)

    def post(self, path, body=None, **options):
        if isinstance(body, bytes):
            return self.request("POST", path, **{"data": body, "content_type": "application/json"} | options)
        if body is not None:
            return self.post(path, json.dumps(body).encode(), **options)
        return self.request("POST", path, **options)

    def submit(self, body=None, **options):
        """The job's path."""
        response = self.post("/v1/jobs", body, **options)
        assert response.status_code == 202, response.text
        return response.headers["Location"]

    def run_next(self):
        self._runner.run_next()

    def solve(self, body=None, **options):
        job = self.submit(body, **options)
        self.run_next()
        return job


def _check_described(method, path, response):
    spec = _described()
    routes = (
        route for route in spec["paths"] if re.fullmatch(re.sub("{.*?}", "[^/]+", route), path.split("?")[0])
    )
    operation = spec["paths"].get(next(routes, None), {}).get(method.lower())
    if operation is None:
        return
    described = operation["responses"].get(str(response.status_code))
    assert described, f"{response.status_code} is not described for {method} {path}: {response.data[:500]}"
    if "$ref" in described:
        described = spec["components"]["responses"][described["$ref"].rpartition("/")[2]]
    if response.status_code != 204:
        schema = described["content"][response.mimetype]["schema"]
        if response.is_json and not response.content_encoding:
            _validator(json.dumps(schema)).validate(response.json)


@cache
def _validator(schema):
    whole = json.loads(schema) | {"components": _described()["components"]}
    return Draft202012Validator(whole, validate_formats=True)
