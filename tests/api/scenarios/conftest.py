from tests.api.report.conftest import browser  # noqa: F401
