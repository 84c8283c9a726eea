import gzip
import io
import json
import zipfile
from contextlib import closing

import pytest

from api.admission.form_contents import FormContents
from api.admission.spool import Spool, SpoolSpace
from api.admission.weights import body_weight, is_weightless
from api.app import create_app
from api.settings import ApiSettings
from paveplan_io.limits import MEBIBYTE, Limits
from tests.api.app_caller import streets
from tests.paveplan_io.inventory.reading import zipped

NUMBERS = b"[" + b"1," * 100_000 + b"1]"


@pytest.fixture
def app(job_settings):
    return create_app(ApiSettings(), job_settings)


def weight_of(app, body, path="/v1/jobs", **request):
    with (
        app.test_request_context(path, method="POST", **request),
        closing(Spool(SpoolSpace(1 << 30))) as spool,
    ):
        spool.write(body)
        return body_weight(spool, Limits())


def test_a_gzipped_body_weighs_what_it_unpacks_to(app):
    packed = weight_of(app, gzip.compress(NUMBERS), headers={"Content-Encoding": "gzip"})
    assert packed == weight_of(app, NUMBERS) > 10 * len(NUMBERS)


def test_a_zip_in_a_form_weighs_what_it_unpacks_to(app):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("sheet.xml", bytes(20 * MEBIBYTE))
    sent, empty = (
        weight_of(app, body, content_type="multipart/form-data") for body in (file.getvalue(), b"-")
    )
    assert sent - empty > 100 * MEBIBYTE


@pytest.mark.parametrize("name", [None, "town.GPKG", "a/streets.shp", "town.gdb/a00000009.gdbtable"])
def test_a_gis_file_weighs_at_least_what_its_vertices_take(app, name):
    vertices = 200_000
    content = b"SQLite format 3\0" + bytes(16 * vertices)
    sent, empty = (
        weight_of(app, body, content_type="multipart/form-data")
        for body in (zipped({name: content}) if name else content, b"-")
    )
    assert sent - empty > 250 * vertices


def test_a_zips_directory_is_read_however_it_is_cut_into_pieces():
    content, whole, cut = zipped({"a.shp": bytes(1600), "a.dbf": bytes(900)}), FormContents(), FormContents()
    whole.add(content)
    for start in range(0, len(content), 7):
        cut.add(content[start : start + 7])
    assert (whole.vertices, whole.zipped_bytes) == (cut.vertices, cut.zipped_bytes) == (100, 2500)


def test_a_what_if_weighs_at_least_what_its_base_job_did(make_api):
    api = make_api()
    problem = streets(sections=[{"id": str(n), "area": 900, "pci": 50} for n in range(500)])
    what_if = json.dumps({"base_job": api.submit(problem).rpartition("/")[2]}).encode()
    with api.app.test_request_context("/v1/jobs", method="POST"), closing(Spool(SpoolSpace(0))) as spool:
        api.app.preprocess_request()
        spool.write(what_if)
        assert body_weight(spool, Limits()) > weight_of(api.app, json.dumps(problem).encode())


def test_a_batch_weighs_more_than_its_base(app):
    assert weight_of(app, NUMBERS, "/v1/batches") > weight_of(app, NUMBERS)


def test_only_the_routes_known_to_be_cheap_go_unweighed(app):
    app.add_url_rule("/v1/jobs/<id>/anything-new", "new")
    for method, path, weightless in [
        ("GET", "/healthz", True),
        ("GET", "/v1/jobs", True),
        ("GET", "/v1/batches/1", True),
        ("POST", "/v1/jobs/1/cancel", True),
        ("PUT", "/v1/jobs/1/pin", True),
        ("GET", "/v1/jobs/1/archive", True),
        ("GET", "/v1/jobs/1/archive?format=xlsx", False),
        ("POST", "/v1/jobs", False),
        ("GET", "/v1/jobs/1/anything-new", False),
    ]:
        with app.test_request_context(path, method=method):
            assert is_weightless() is weightless, path
