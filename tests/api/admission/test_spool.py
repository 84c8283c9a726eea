import random
from contextlib import closing

import pytest

from api.admission.errors import BusyError
from api.admission.spool import PIECE_BYTES, Spool, SpoolSpace
from tests.api.app_caller import streets


@pytest.mark.parametrize("sizes", [[], [5], [5, PIECE_BYTES, 7], [3 * PIECE_BYTES + 1]])
def test_what_is_written_can_be_read_again_and_again(sizes):
    pieces = list(map(random.Random(1).randbytes, sizes))
    with closing(Spool(SpoolSpace(4 * PIECE_BYTES))) as spool:
        for piece in pieces:
            spool.write(piece)
        assert b"".join(spool.pieces()) == spool.stream().read() == b"".join(pieces)


def test_spools_share_their_space_and_give_it_back():
    space, piece = SpoolSpace(3 * PIECE_BYTES), bytes(2 * PIECE_BYTES)
    with closing(Spool(space)) as first, closing(Spool(space)) as second:
        first.write(piece)
        with pytest.raises(BusyError):
            second.write(piece)
        first.close()
        second.write(piece)
        assert len(second) == len(piece)


def test_with_no_temporary_space_a_large_body_gets_503_and_a_small_one_is_read(make_api):
    api = make_api(disk_reserve_bytes=1 << 60)
    refusal = api.post("/v1/validations", b" " * 2 * PIECE_BYTES)
    assert (refusal.status_code, refusal.headers["Retry-After"]) == (503, "5")
    assert "no space" in refusal.json["detail"]
    assert api.post("/v1/validations", streets()).status_code == 200
