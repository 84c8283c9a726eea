import pytest

from tests.support.caller import Caller, slow_problem


@pytest.fixture(scope="session")
def undisturbed(service):
    """The outcome of the slow problem when nothing goes wrong."""
    caller = Caller(service.url)
    return caller.outcome(caller.submit(slow_problem()))


@pytest.fixture
def short_leases(start_service):
    """A service, and a caller of it, that notices a dead worker in two seconds."""
    service = start_service(PAVEPLAN_LEASE_SECONDS=2)
    return service, Caller(service.url)
