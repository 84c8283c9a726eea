import os

import pytest
from click.testing import CliRunner

from paveplan import service_commands
from paveplan.service import StartError
from paveplan.service.listener import check_exposure, listen
from tests.support.processes import clean_environment


@pytest.fixture(autouse=True)
def _no_settings(monkeypatch):
    for name in set(os.environ) - set(clean_environment()):
        monkeypatch.delenv(name)


@pytest.mark.parametrize("address", ["0.0.0.0", "::", "192.0.2.1"])
@pytest.mark.parametrize("setting", ["PAVEPLAN_API_KEYS", "PAVEPLAN_ALLOW_NO_KEYS"])
def test_beyond_loopback_needs_keys_or_an_explicit_word(monkeypatch, address, setting):
    monkeypatch.setenv(setting, "")
    with pytest.raises(StartError, match=f"{address} with no API keys.*{setting}"):
        check_exposure(address)

    monkeypatch.setenv(setting, "1")
    check_exposure(address)


@pytest.mark.parametrize("host", ["0.0.0.0", "0"])
def test_the_guard_judges_the_address_and_not_its_spelling(host):
    with pytest.raises(StartError, match="no API keys"):
        listen(host, 0)


def test_localhost_needs_no_keys():
    with listen("localhost", 0) as listener:
        assert listener.getsockname()[0] == "127.0.0.1"


@pytest.mark.parametrize("command", [service_commands.api, service_commands.worker])
def test_a_single_role_says_that_it_needs_a_redis(command):
    result = CliRunner().invoke(command)
    assert result.exit_code == 1
    assert "PAVEPLAN_REDIS_URL is not set" in result.output
