import json

import pytest

from api.openapi import openapi_yaml
from paveplan_io.schemas.batches import BatchRequestSchema
from paveplan_io.schemas.generation import component_schemas
from paveplan_io.schemas.problem import (
    EvaluationRequestSchema,
    ProblemSchema,
    UploadSchema,
)
from tests.api.app_caller import committed_openapi, form, streets
from tests.shared_data import ROOT


def body_of(path):
    return committed_openapi()["paths"][path]["post"]["requestBody"]["content"]["application/json"]


def test_the_committed_file_is_not_stale():
    assert (ROOT / "openapi.yaml").read_text(encoding="utf-8") == openapi_yaml(), "Run `make openapi`."


def test_the_service_gives_out_the_committed_file(api):
    assert api.get("/openapi.yaml").text == (ROOT / "openapi.yaml").read_text(encoding="utf-8")


def test_submissions_are_validated_against_the_published_schemas():
    used = component_schemas(ProblemSchema, UploadSchema, BatchRequestSchema, EvaluationRequestSchema)
    published = committed_openapi()["components"]["schemas"]
    assert json.loads(json.dumps(used)) == {name: published[name] for name in used}


def test_every_operation_and_field_is_described():
    spec = committed_openapi()
    operations = [
        item for path in spec["paths"].values() for name, item in path.items() if name != "parameters"
    ]
    assert all(item["summary"] and item["description"] for item in operations)
    assert len({item["operationId"] for item in operations}) == len(operations)
    schemas = spec["components"]["schemas"].items()
    bare = [
        (name, key)
        for name, schema in schemas
        for key, field in schema["properties"].items()
        if not field.get("description")
    ]
    assert bare == []


@pytest.mark.parametrize("name", ["curves", "regression"])
def test_the_example_problems_run(api, name):
    job = api.get(api.solve(body_of("/v1/jobs")["examples"][name]["value"])).json
    assert (job["status"], job["warnings"]) == ("succeeded", [])


def test_the_example_for_an_inventory_runs(api):
    (problem,) = committed_openapi()["components"]["schemas"]["Upload"]["properties"]["problem"]["examples"]
    assert api.get(api.solve(data=form(problem))).json["status"] == "succeeded"


def test_the_example_batch_runs(api):
    batch = api.post("/v1/batches", body_of("/v1/batches")["example"])
    for _ in batch.json["jobs"]:
        api.run_next()
    assert api.get(batch.headers["Location"]).json["status"] == "succeeded"


def test_the_example_plan_is_valid_for_the_example_problem(api):
    plan = body_of("/v1/jobs/{id}/evaluations")["example"]
    assert api.post(f"{api.submit(streets())}/evaluations", plan).json["violations"] == []
