"""Fixtures for a real Redis, a real running service and a real browser."""

import os
import shutil
from contextlib import ExitStack

import pytest

from worker.threads import use_one_blas_thread

# Before numpy loads, so that a result worked out here equals a worker's to the last bit.
use_one_blas_thread()

from tests.support.redis_server import running_redis  # noqa: E402
from tests.support.service import running_service  # noqa: E402
from worker.settings import JobSettings  # noqa: E402
from worker.store import JobStore  # noqa: E402


@pytest.fixture(scope="session")
def _session_redis(tmp_path_factory):
    with running_redis(tmp_path_factory.mktemp("redis"), ["--appendonly", "no"]) as server:
        yield server


@pytest.fixture
def redis_server(_session_redis):
    """An empty Redis, shared between tests. To kill, freeze or reconfigure one, use `own_redis`."""
    _session_redis.client.flushall()
    return _session_redis


@pytest.fixture
def own_redis(tmp_path):
    with running_redis(tmp_path) as server:
        yield server


@pytest.fixture
def job_settings(redis_server):
    return JobSettings(redis_server.url)


@pytest.fixture
def store(job_settings):
    return JobStore(job_settings)


@pytest.fixture(scope="session")
def service(tmp_path_factory):
    """A service with no keys and two solver processes, shared between tests. Do it no harm."""
    with running_service(tmp_path_factory.mktemp("service"), processes=2) as running:
        yield running


@pytest.fixture
def start_service(tmp_path_factory):
    """Starts a service for this test alone: `start_service(workers=1, PAVEPLAN_API_KEYS="…")`."""
    with ExitStack() as stack:
        yield lambda **options: stack.enter_context(
            running_service(tmp_path_factory.mktemp("own"), **options)
        )


@pytest.fixture
def make_api(job_settings):
    """`make_api(api_keys=…, limits=…)`. Flask is imported only by the tests that ask for it."""
    from tests.api.app_caller import AppCaller

    return lambda job_settings=job_settings, **settings: AppCaller(job_settings, **settings)


@pytest.fixture
def api(make_api):
    return make_api()


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import sync_playwright

    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if program is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs chromium on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)
