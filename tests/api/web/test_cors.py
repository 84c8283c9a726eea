import pytest

from api.settings import ApiSettings

MAPS = "https://maps.example.org"
ASKING = {"Access-Control-Request-Method": "PUT", "Access-Control-Request-Headers": "authorization"}


def permission(response):
    return response.status_code, response.headers.get("Access-Control-Allow-Origin")


def test_no_origin_is_permitted_by_default(make_api):
    headers = {"Origin": MAPS, "Authorization": "Bearer k"}
    assert permission(make_api(api_keys=("k",)).get("/v1/jobs", headers=headers)) == (200, None)


@pytest.mark.parametrize("origins", [(MAPS,), ("*",)])
def test_a_listed_origin_may_ask_with_no_key_but_needs_one_to_call(make_api, origins):
    api = make_api(api_keys=("k",), cors_origins=origins)

    asked = api.request("OPTIONS", "/v1/jobs/1/pin", headers={"Origin": MAPS} | ASKING)
    called = api.get("/v1/jobs", headers={"Origin": MAPS, "Authorization": "Bearer k"})

    assert (permission(asked), permission(called)) == ((204, MAPS), (200, MAPS))
    assert "PUT" in asked.access_control_allow_methods
    assert "authorization" in asked.access_control_allow_headers
    assert "location" in called.access_control_expose_headers
    assert "origin" in called.vary
    assert permission(api.get("/v1/jobs", headers={"Origin": MAPS})) == (401, MAPS)


def test_a_service_with_no_keys_answers_only_the_listed_origins(make_api):
    api = make_api(cors_origins=(MAPS,))

    assert permission(api.get("/v1/jobs", headers={"Origin": MAPS})) == (200, MAPS)
    for other in (f"{MAPS}.example.net", "null"):
        assert permission(api.get("/v1/jobs", headers={"Origin": other})) == (403, None)
        assert permission(api.request("OPTIONS", "/v1/jobs", headers={"Origin": other} | ASKING)) == (
            403,
            None,
        )


def test_origins_are_read_as_a_browser_writes_them():
    given = {"PAVEPLAN_CORS_ORIGINS": "https://Maps.Example.org:443/, http://localhost:8080"}
    assert ApiSettings.from_environment(given).cors_origins == (MAPS, "http://localhost:8080")
