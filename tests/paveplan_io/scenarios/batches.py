import io
import json

from paveplan_io.schemas import examples
from tests.api.app_caller import QUICKLY, STREETS_CSV, streets

REBUILD = [{"section": "mill", "year": 2027, "treatment": "rebuild", "cost": 140_000}]


def funding(**changes):
    return {"base": streets(**changes), "preset": "funding"}


def batch_form(inventory=STREETS_CSV, base=None, **fields):
    batch = {"base": examples.PROBLEM_FOR_INVENTORY | QUICKLY | (base or {}), **fields}
    return {"batch": json.dumps(batch), "inventory": (io.BytesIO(inventory), "streets.csv")}


def finished(api, body=None, **options):
    accepted = api.post("/v1/batches", body, **options)
    assert accepted.status_code == 202, accepted.text
    for _ in accepted.json["jobs"]:
        api.run_next()
    return api.get(accepted.headers["Location"]).json
