"""Large GIS files, sent to real processes."""

import json

import pytest

from benchmarks.gis import PROBLEM, geopackage, measure
from paveplan_io.limits import MEBIBYTE
from tests.faults.test_full_disk import disk  # noqa: F401
from tests.paveplan_io.inventory.gis_files import files_in, write
from tests.paveplan_io.inventory.reading import zipped
from tests.support.caller import Caller
from tests.support.processes import PAVEPLAN
from tests.support.service import Serve, running_service

pytestmark = pytest.mark.slow


def test_geopackages_that_do_not_fit_in_the_budget_together_take_turns(tmp_path):
    budget = 300 * MEBIBYTE  # Each needs over half of it
    with running_service(tmp_path, workers=0, PAVEPLAN_REQUEST_MEMORY_BYTES=budget) as service:
        _, _, megabytes = measure(service, "/v1/validations", geopackage(lines=8000), at_once=2)
    assert megabytes * 1e6 < budget


def test_a_zip_too_large_for_the_disk_gets_503_and_is_read_once_there_is_room(disk, tmp_path):  # noqa: F811
    (folder := tmp_path / "shapes").mkdir()
    parts = files_in(write(folder / "streets.shp").parent)
    parts["streets.dbf"] += bytes(6 * MEBIBYTE)
    files = {"problem": (None, json.dumps(PROBLEM)), "inventory": ("streets.zip", zipped(parts))}
    program = (*disk.entry, *PAVEPLAN)
    serve = Serve(
        disk.folder / "data", tmp_path / "log", "--workers", "1", program=program, TMPDIR=disk.folder
    )
    try:
        caller = Caller(serve.start().url)
        disk.leave_free(8)  # Enough for the table, but not beside the reserve of 4
        refusal = caller.request("POST", "/v1/validations", files=files)
        disk.leave_free(12)
        answer = caller.request("POST", "/v1/validations", files=files)
    finally:
        serve.kill()
    assert (refusal.status_code, refusal.headers["Retry-After"]) == (503, "5")
    assert "no space to unpack" in refusal.json()["detail"]
    assert answer.json()["inventory"]["sections"] == 2
