from dataclasses import replace

import pytest

from tests.api.app_caller import streets
from tests.support.waiting import wait_until
from worker.leases import Leases


@pytest.fixture
def forgetful(make_api, job_settings):
    """Jobs expire as they finish."""
    return make_api(replace(job_settings, retention_days=1e-8, max_pinned_jobs=2))


def pin(api, path, query=""):
    return api.request("PUT", f"{path}/pin{query}")


def test_a_pinned_job_outlives_its_retention_until_it_is_unpinned(forgetful, job_settings, redis_server):
    api, leases = forgetful, Leases(job_settings)
    kept = api.submit(streets())
    assert pin(api, kept).json["pinned"]
    api.run_next()
    lost = api.solve(streets())
    wait_until(lambda: api.get(lost).status_code == 404)
    leases.reap()

    assert (api.get(kept).json["expires_at"], api.get(f"{kept}/recommended").status_code) == (None, 200)
    assert pin(api, lost).status_code == 404

    unpinned = api.request("DELETE", f"{kept}/pin").json
    assert (unpinned["pinned"], unpinned["expires_at"] > unpinned["finished_at"]) == (False, True)
    wait_until(lambda: leases.reap() and not redis_server.job_keys(), "every trace to go")


def test_a_finished_job_is_pinned_with_its_adopted_plan(api, redis_server):
    path = api.solve(streets())
    before = api.get(path).json
    assert api.request("DELETE", f"{path}/pin").json == before
    assert pin(api, path, "?plan=99").status_code == 404

    assert pin(api, path, "?plan=0").json == before | {"pinned": True, "pinned_plan": 0, "expires_at": None}
    assert redis_server.client.zcount("paveplan:status:succeeded", 0, 1e15) == 0  # What the reaper goes by
    assert api.request("DELETE", path).status_code == 204
    assert redis_server.job_keys() == set()


def test_each_key_has_its_own_limit_of_pins(make_api, job_settings, redis_server):
    api = make_api(replace(job_settings, max_pinned_jobs=1), api_keys=("ann", "bob"))
    ann, bob = ({"headers": {"Authorization": f"Bearer {key}"}} for key in ("ann", "bob"))
    first, second, other = (api.submit(streets(), **key) for key in (ann, ann, bob))

    def status(path, key):
        return api.request("PUT", f"{path}/pin", **key).status_code

    assert [status(first, bob), status(first, ann), status(first, ann), status(other, bob)] == [
        404,
        200,
        200,
        200,
    ]
    refused = api.request("PUT", f"{second}/pin", **ann)
    assert (refused.status_code, "limit of 1 " in refused.json["detail"]) == (409, True)

    redis_server.client.delete(f"paveplan:job:{first.rpartition('/')[2]}")  # As an older API deletes it
    assert status(second, ann) == 200
