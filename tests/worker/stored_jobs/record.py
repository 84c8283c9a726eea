"""Records jobs in today's stored format: `python -m tests.worker.stored_jobs.record`.

Run it once for each new format version. The file of a released version is never written again.
"""

import base64
import json
import tempfile
from dataclasses import asdict
from pathlib import Path

import redis

from paveplan_io.records import Idempotency, NewJob
from solver.errors import Notice
from tests.support.redis_server import running_redis
from tests.support.village import QUOTAS, TARGETS, village
from worker.encoding import FORMAT_VERSION, named_plans
from worker.leases import Leases
from worker.runner import JobRunner
from worker.settings import JobSettings
from worker.store import JobStore

FOLDER = Path(__file__).parent
OWNER = "ann"
RETRY = Idempotency("nightly", "the request")


def describe(store, job):
    """All that the store tells of a job, as plain JSON."""
    description = {"job": asdict(job), "problem": store.problem(job)}
    if stored := store.result(job):
        result = stored.result
        description["result"] = {
            "plans": [{**vars(plan), "works": None} for plan in result.plans],
            "works": {name: works().tobytes().hex() for name, works in named_plans(result).items()},
            "compromise_index": result.compromise_index,
            "metrics": asdict(result.metrics),
        }
    return json.loads(json.dumps(description, default=str))


def as_known_then(now, then):
    """Leaves out the fields that later releases have added."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {name: as_known_then(now[name], value) for name, value in then.items()}
    if isinstance(now, list) and isinstance(then, list):
        return [as_known_then(*pair) for pair in zip(now, then, strict=True)]
    return now


def dump(client):
    """By type and not by DUMP, whose bytes depend on the server's version."""

    def text(value):
        return base64.b64encode(value).decode()

    readers = {
        b"string": lambda key: text(client.get(key)),
        b"hash": lambda key: {name.decode(): text(value) for name, value in client.hgetall(key).items()},
        b"zset": lambda key: {name.decode(): score for name, score in client.zscan_iter(key)},
    }
    return {
        key.decode(): [client.type(key).decode(), readers[client.type(key)](key)]
        for key in client.scan_iter()
    }


def load(client, keys):
    writers = {
        "string": lambda key, value: client.set(key, base64.b64decode(value)),
        "hash": lambda key, value: client.hset(
            key, mapping={n: base64.b64decode(v) for n, v in value.items()}
        ),
        "zset": client.zadd,
    }
    for key, (kind, value) in keys.items():
        writers[kind](key, value)


def record(url):
    settings = JobSettings(url, retention_days=36_500)
    store, runner = JobStore(settings), JobRunner(settings, lambda: False)
    base = village(targets=TARGETS, quotas=QUOTAS, budget_growth=0.02, currency="€", programme_years=2)
    base |= {"corridors": [["V1", "V2", "V3"]], "keep_share": 0.9}
    base["previous_works"] = [{"section": "V2", "year": 1, "treatment": "seal"}]
    base["treatments"][0]["setup_cost"] = 500
    base["sections"][0]["past_works"] = [{"year": 0, "treatment": "seal"}]
    for place, section in enumerate(base["sections"]):  # Large enough for a batch's members to share
        line = [[place, step / 100] for step in range(50)]
        section |= {"tags": {"ward": str(place % 2)}, "geometry": {"type": "LineString", "coordinates": line}}
    least = NewJob(
        base | {"annual_budget": "least"},
        [Notice("example", "A warning.", "/years")],
        {"ward": "3"},
        {"length_unit": "m"},
    )
    members = [NewJob(base | {"annual_budget": budget}) for budget in (1, 80_000, 90_000, "least")]
    store.pin(OWNER, store.create(OWNER, least, RETRY).id, plan=0)
    batch = store.create_batch(OWNER, members, name="Funding", preset="funding")
    runner.run_next()
    runner.run_next()
    store.cancel(OWNER, batch.jobs[1].id)
    Leases(settings).claim("token")
    jobs = [describe(store, job) for job in store.list_jobs(OWNER).jobs]
    return {"batch": batch.id, "jobs": jobs, "keys": dump(redis.Redis.from_url(url, protocol=2))}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, running_redis(Path(folder)) as server:
        (FOLDER / f"format-{FORMAT_VERSION}.json").write_text(
            json.dumps(record(server.url), sort_keys=True) + "\n"
        )
