"""The disk is made to seem short by the size of the reserve, and is never filled."""

import shutil

from paveplan.service.children import Child
from paveplan.service.disk_watch import DiskWatch
from tests.support.waiting import wait_until


def watch(redis, reserve_over_free):
    worker = Child("worker", [], redis.folder / "worker.lock", {})
    reserve = int(reserve_over_free * shutil.disk_usage(redis.folder).free)
    DiskWatch(redis.folder, reserve, redis.url, worker).check()
    return worker


def test_when_space_is_short_a_rewrite_frees_what_deleted_jobs_took(own_redis):
    own_redis.client.set("job", bytes(10_000_000))
    own_redis.client.delete("job")

    def rewritten():
        """Checks again and again, as `serve` does: Redis takes a moment to free the memory."""
        assert not watch(own_redis, reserve_over_free=2).paused
        return own_redis.client.info()["aof_current_size"] < 1_000_000

    wait_until(rewritten, "the rewrite", interval=0.2)


def test_with_almost_no_space_nothing_that_writes_may_start(own_redis):
    assert watch(own_redis, reserve_over_free=8).paused
    assert own_redis.client.config_get("auto-aof-rewrite-percentage") == {"auto-aof-rewrite-percentage": "0"}
