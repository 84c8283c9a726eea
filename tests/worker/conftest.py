import pytest

from worker.leases import Leases
from worker.runner import JobRunner


@pytest.fixture
def leases(job_settings):
    return Leases(job_settings)


@pytest.fixture
def run_next(job_settings):
    return JobRunner(job_settings, stopping=lambda: False).run_next


@pytest.fixture
def expire_leases(redis_server):
    """Leaves Redis as it would be had the reapers been watching while every lease ran out."""

    def expire():
        client = redis_server.client
        client.set("paveplan:last-watch", (client.time()[0] + 3600) * 1000)
        for job_id in client.zrange("paveplan:status:running", 0, -1):
            client.zadd("paveplan:status:running", {job_id: 0})

    return expire
