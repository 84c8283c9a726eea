import pytest


@pytest.fixture
def make_api(job_settings):
    """`make_api(api_keys=…, limits=…)`. Flask is imported only by the tests that ask for it."""
    from tests.api.app_caller import AppCaller

    return lambda job_settings=job_settings, **settings: AppCaller(job_settings, **settings)


@pytest.fixture
def api(make_api):
    return make_api()
