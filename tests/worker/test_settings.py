import pytest

from paveplan_io.settings import SettingError, switch
from worker.settings import JobSettings, log_level

REDIS = {"PAVEPLAN_REDIS_URL": "redis://:hunter2@localhost/2"}


def test_settings_are_read_and_blank_ones_take_their_defaults():
    given = {
        "PAVEPLAN_RETENTION_DAYS": " 0.5 ",
        "PAVEPLAN_MAX_QUEUED_JOBS": "7",
        "PAVEPLAN_LEASE_SECONDS": "",
    }

    settings = JobSettings.from_environment(REDIS | given)

    assert (settings.retention_days, settings.max_queued_jobs, settings.lease_seconds) == (0.5, 7, 15)
    assert "hunter2" not in repr(settings)


@pytest.mark.parametrize("name", ["RETENTION_DAYS", "MAX_QUEUED_JOBS", "MAX_RUN_SECONDS", "LEASE_SECONDS"])
@pytest.mark.parametrize("value", ["0", "-1", "nan", "inf", "30d"])
def test_a_bad_number_is_named_with_its_setting(name, value):
    with pytest.raises(SettingError, match=f"PAVEPLAN_{name} is '{value}'. Give "):
        JobSettings.from_environment(REDIS | {f"PAVEPLAN_{name}": value})


@pytest.mark.parametrize(
    "url",
    [
        "",
        "localhost:6379",
        "http://:hunter2@localhost",
        "redis://:hunter2/x@localhost",
        "redis://:hunter2@localhost/jobs",
        "redis://:hunter2@localhost?ssl_ca_certs=ca.pem",
        "rediss://:hunter2@localhost?ssl_ca_cert=ca.pem",
        "unix://",
    ],
)
def test_a_bad_redis_url_is_refused_without_showing_its_password(url):
    with pytest.raises(SettingError, match="PAVEPLAN_REDIS_URL") as refusal:
        JobSettings.from_environment({"PAVEPLAN_REDIS_URL": url})
    assert "hunter2" not in str(refusal.value)


def test_words_that_are_not_understood_are_refused():
    with pytest.raises(SettingError, match="debug, info"):
        log_level({"PAVEPLAN_LOG_LEVEL": "loud"})
    with pytest.raises(SettingError, match="1 for on"):
        switch({"PAVEPLAN_ALLOW_NO_KEYS": "no way"}, "PAVEPLAN_ALLOW_NO_KEYS")
