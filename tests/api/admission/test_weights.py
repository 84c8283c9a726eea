import gzip
import io
import zipfile
from contextlib import closing

import pytest

from api.admission.spool import Spool, SpoolSpace
from api.admission.weights import body_weight, is_weightless
from api.app import create_app
from api.settings import ApiSettings
from paveplan_io.limits import MEBIBYTE, Limits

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


def test_a_batch_weighs_more_than_its_base(app):
    assert weight_of(app, NUMBERS, "/v1/batches") > weight_of(app, NUMBERS)


@pytest.mark.parametrize(
    ("method", "path", "weightless"),
    [
        ("GET", "/healthz", True),
        ("GET", "/v1/jobs", True),
        ("GET", "/v1/batches/1", True),
        ("POST", "/v1/jobs/1/cancel", True),
        ("GET", "/v1/jobs/1/archive", True),
        ("GET", "/v1/jobs/1/archive?format=xlsx", False),
        ("POST", "/v1/jobs", False),
        ("GET", "/v1/jobs/1/anything-new", False),
    ],
)
def test_only_the_routes_known_to_be_cheap_go_unweighed(app, method, path, weightless):
    app.add_url_rule("/v1/jobs/<id>/anything-new", "new")
    with app.test_request_context(path, method=method):
        assert is_weightless() is weightless
