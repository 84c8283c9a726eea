import re

import pytest
import yaml

from api.settings import ApiSettings
from paveplan_io.settings import SettingError
from tests.api.app_caller import streets


@pytest.fixture
def mounted(make_api):
    return make_api(path_prefix="/city/roads")


@pytest.mark.parametrize("sent", ["/city/roads", ""], ids=["passed on", "taken off by the proxy"])
def test_links_and_the_description_carry_the_prefix(mounted, sent):
    job = mounted.post(f"{sent}/v1/jobs", streets())
    assert job.headers["Location"] == f"/city/roads/v1/jobs/{job.json['id']}"
    assert all(link.startswith(job.headers["Location"]) for link in job.json["links"].values())
    assert mounted.get(job.headers["Location"]).json["id"] == job.json["id"]
    servers = yaml.load(mounted.get(f"{sent}/openapi.yaml").text, yaml.CSafeLoader)["servers"]
    assert [server["url"] for server in servers] == ["/city/roads"]


@pytest.mark.parametrize("page", ["/docs", "/docs/", "/docs/index.html"])
def test_swagger_finds_its_assets_and_the_description(mounted, page):
    addresses = re.findall(r'(?:href=|src=|"url": )"(.*?)"', mounted.get(f"/city/roads{page}").text)
    assert "/city/roads/openapi.yaml" in addresses
    assert all(address.startswith("/city/roads/") for address in addresses)
    assert {mounted.get(address).status_code for address in addresses} == {200}


def test_the_prefix_alone_leads_to_the_front_page(mounted):
    assert mounted.get("/city/roads").headers["Location"] == "/city/roads/"


def test_a_key_is_still_needed_under_the_prefix(make_api):
    assert make_api(path_prefix="/roads", api_keys=("key",)).get("/roads/v1/jobs").status_code == 401


@pytest.mark.parametrize(("text", "prefix"), [("roads/", "/roads"), ("/a/b", "/a/b"), ("/", "")])
def test_slashes_around_the_prefix_do_not_matter(text, prefix):
    assert ApiSettings.from_environment({"PAVEPLAN_PATH_PREFIX": text}).path_prefix == prefix


@pytest.mark.parametrize("text", ["https://example.org/roads", "/a b", "/a/../b", "/v1", "/docs"])
def test_a_prefix_that_cannot_work_is_refused(make_api, text):
    with pytest.raises(SettingError, match="PAVEPLAN_PATH_PREFIX"):
        make_api(path_prefix=ApiSettings.from_environment({"PAVEPLAN_PATH_PREFIX": text}).path_prefix)
