import pytest

from api.settings import ApiSettings
from paveplan_io.limits import Limits
from paveplan_io.settings import SettingError


def test_settings_come_from_the_environment():
    settings = ApiSettings.from_environment(
        {"PAVEPLAN_API_KEYS": " one, two,", "PAVEPLAN_ALLOWED_HOSTS": "a.test", "PAVEPLAN_MAX_SECTIONS": "7"}
    )
    assert settings == ApiSettings(("one", "two"), ("a.test",), Limits(sections=7))
    assert "two" not in repr(settings)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("PAVEPLAN_MAX_SECTIONS", "many"),
        ("PAVEPLAN_MAX_TREATMENTS", "256"),
        ("PAVEPLAN_CORS_ORIGINS", "maps.example.org"),
        ("PAVEPLAN_CORS_ORIGINS", "https://example.org/maps"),
        ("PAVEPLAN_CORS_ORIGINS", "*"),
        ("PAVEPLAN_API_KEYS", ","),
        ("PAVEPLAN_API_KEYS", "secret words"),
    ],
)
def test_a_bad_setting_is_named_and_no_key_is_shown(name, value):
    with pytest.raises(SettingError, match=name) as raised:
        ApiSettings.from_environment({name: value})
    assert "secret" not in str(raised.value)
