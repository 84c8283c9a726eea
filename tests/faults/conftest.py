import pytest

from tests.support.caller import Caller, slow_problem
from tests.support.service import running_service, wait_for_worker


@pytest.fixture(scope="session")
def undisturbed(service):
    """The outcome of the slow problem when nothing goes wrong."""
    caller = Caller(service.url)
    return caller.outcome(caller.submit(slow_problem()))


@pytest.fixture(scope="module")
def _impatient_service(tmp_path_factory):
    with running_service(tmp_path_factory.mktemp("leases"), PAVEPLAN_LEASE_SECONDS=2) as service:
        yield service


@pytest.fixture
def short_leases(_impatient_service):
    """A service with no jobs, and a caller of it, that notices a dead worker in two seconds."""
    service, caller = _impatient_service, Caller(_impatient_service.url)
    for job in caller.get("/v1/jobs")["jobs"]:
        caller.request("DELETE", job["links"]["self"])
    if not service.workers[0].running:
        wait_for_worker(service.workers[0].start())
    return service, caller
