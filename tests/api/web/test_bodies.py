import gzip
import io
import json

import pytest
from werkzeug.datastructures import FileStorage
from werkzeug.test import encode_multipart

from paveplan_io.limits import Limits
from paveplan_io.schemas.examples import PROBLEM_FOR_INVENTORY
from tests.api.app_caller import STREETS_CSV, faults_of, form, streets

BODY = json.dumps(streets()).encode()
GZIP = {"Content-Encoding": "gzip"}


@pytest.mark.parametrize("path", ["/v1/jobs", "/v1/validations", "/v1/batches"])
@pytest.mark.parametrize("content_type", ["application/x-www-form-urlencoded", None])
def test_a_body_not_marked_as_json_is_told_which_header_to_add(api, path, content_type):
    answer = api.post(path, BODY, content_type=content_type)
    assert answer.status_code == 400
    assert "Content-Type: application/json" in answer.json["detail"]


@pytest.mark.parametrize("body", [b"null", b"[]", b"7", b'"text"'])
@pytest.mark.parametrize("path", ["/v1/jobs", "/v1/batches"])
def test_json_that_is_no_object_is_refused(api, path, body):
    assert "Expected an object" in faults_of(api.post(path, body))[""]


def test_a_gzipped_body_is_read_whole(api):
    in_two_members = gzip.compress(BODY[:50]) + gzip.compress(BODY[50:])
    assert api.post("/v1/validations", in_two_members, headers=GZIP).json["summary"]["sections"] == 3


@pytest.mark.parametrize(
    ("body", "headers", "status", "words"),
    [
        (BODY, GZIP, 400, "the body is not"),
        (gzip.compress(BODY)[:-9], GZIP, 400, "cut short"),
        (gzip.compress(BODY), {}, 400, "Content-Encoding: gzip"),
        (BODY, {"Content-Encoding": "br"}, 415, "Use gzip"),
        (b" " * 2001, {}, 413, "2,000 (PAVEPLAN_MAX_BODY_BYTES)"),
        (gzip.compress(b" " * 5001), GZIP, 413, "5,000 (PAVEPLAN_MAX_UNPACKED_BYTES)"),
    ],
    ids=["plain", "cut", "unmarked", "brotli", "large", "large-unpacked"],
)
def test_a_body_that_cannot_be_taken_is_explained(make_api, body, headers, status, words):
    api = make_api(limits=Limits(body_bytes=2000, unpacked_bytes=5000))
    answer = api.post("/v1/jobs", body, headers=headers)
    assert answer.status_code == status
    assert words in answer.json["detail"]


def test_an_answer_is_gzipped_only_for_those_who_ask(api):
    plain, refused, packed = (
        api.get("/openapi.yaml", headers={"Accept-Encoding": accepted})
        for accepted in ("", "gzip;q=0", "br, gzip")
    )
    assert gzip.decompress(packed.data) == plain.data == refused.data
    assert (packed.content_encoding, plain.headers["Vary"]) == ("gzip", "Accept-Encoding")


def test_the_problem_part_may_be_a_file_in_utf_16(api):
    problem = json.dumps(PROBLEM_FOR_INVENTORY | {"name": "Église"}, ensure_ascii=False).encode("utf-16")
    parts = form() | {"problem": (io.BytesIO(problem), "problem.json")}
    assert api.post("/v1/validations", data=parts).json["summary"]["name"] == "Église"


def test_a_files_name_may_be_in_a_code_page(api):
    boundary, body = encode_multipart(
        {
            "problem": json.dumps(PROBLEM_FOR_INVENTORY),
            "inventory": FileStorage(io.BytesIO(STREETS_CSV), "ß.csv"),
        }
    )
    body = body.replace("ß".encode(), "ß".encode("cp1252"))
    answer = api.post("/v1/validations", body, content_type=f'multipart/form-data; boundary="{boundary}"')
    assert answer.json["summary"]["sections"] == 2


def test_a_form_with_the_wrong_parts_lists_them(api):
    parts = {"problem": "{}", "file": (io.BytesIO(b"id"), "streets.csv")}
    assert 'this has "problem", "file"' in faults_of(api.post("/v1/jobs", data=parts))[""]


@pytest.mark.parametrize("parameters", ["", "; boundary=b", "; boundary=other", "; boundary=é"])
def test_a_broken_form_is_400(api, parameters):
    cut = b'--b\r\nContent-Disposition: form-data; name="problem"\r\n\r\n{}'
    assert api.post("/v1/jobs", cut, content_type=f"multipart/form-data{parameters}").status_code == 400
