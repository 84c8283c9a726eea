import shutil
import tempfile

import pytest

from paveplan_io import disk
from paveplan_io.limits import MEBIBYTE
from tests.api.app_caller import form
from tests.paveplan_io.inventory.reading import zipped


def test_a_zip_that_would_eat_into_the_reserve_gets_503_before_anything_is_written(make_api, monkeypatch):
    api = make_api(disk_reserve_bytes=shutil.disk_usage(tempfile.gettempdir()).free * 3 // 2)
    monkeypatch.setattr("paveplan_io.inventory.archive.write_pieces", pytest.fail)
    content = zipped({"streets.shp": b"", "streets.dbf": bytes(4 * MEBIBYTE)})
    refusal = api.post("/v1/validations", data=form(inventory=content))
    assert (refusal.status_code, refusal.headers["Retry-After"]) == (503, "5")
    assert "PAVEPLAN_DISK_RESERVE_BYTES" in refusal.json["detail"]
    assert api.post("/v1/validations", data=form()).status_code == 200


def test_unpacking_stops_when_another_request_takes_the_room(tmp_path):
    def pieces():
        yield b"first"
        with disk.keeping_free(1 << 60):
            yield b"second"

    source = pieces()
    with pytest.raises(disk.NoRoomError):
        disk.write_pieces(tmp_path / "part", source)
    source.close()
    assert (tmp_path / "part").read_bytes() == b"first"
