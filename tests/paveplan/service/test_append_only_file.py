import pytest

from paveplan.service import StartError
from paveplan.service.append_only_file import mend_torn_end


def command(*words):
    return b"*%d\r\n" % len(words) + b"".join(b"$%d\r\n%s\r\n" % (len(word), word) for word in words)


def transaction(value):
    return command(b"MULTI") + command(b"SET", b"job", value) + command(b"exec")


WHOLE = command(b"SELECT", b"0") + transaction(b"binary\r\n\0\0")
LAST = transaction(b"0123456789\0\0")


@pytest.fixture
def file(tmp_path):
    folder = tmp_path / "appendonlydir"
    folder.mkdir()
    lines = ("file base.rdb seq 2 type b", "file 1.aof seq 1 type i", "file 2.aof seq 2 type i")
    (folder / "appendonly.aof.manifest").write_text("\n".join(lines))
    return folder / "2.aof"


@pytest.mark.parametrize("zeros", [b"", bytes(4096)], ids=["cut short", "then zeros"])
def test_a_write_torn_at_any_byte_is_cut_off_whole_and_a_copy_is_kept(tmp_path, file, zeros):
    for length in range(0 if zeros else 1, len(LAST)):
        torn = WHOLE + LAST[:length] + zeros
        file.write_bytes(torn)
        assert mend_torn_end(tmp_path)
        assert file.read_bytes() == WHOLE
        (copy,) = tmp_path.glob("2.aof.torn-*")
        assert copy.read_bytes() == torn
        copy.unlink()


@pytest.mark.parametrize("content", [b"", WHOLE + LAST])
def test_a_whole_file_is_left_alone(tmp_path, file, content):
    file.write_bytes(content)
    assert not mend_torn_end(tmp_path)
    assert file.read_bytes() == content


@pytest.mark.parametrize(
    "damaged",
    [bytes(64) + LAST, b"rubbish", LAST.replace(b"$12", b"$9999") + LAST, LAST.replace(b"$12", b"$11")],
    ids=["zeros inside", "rubbish", "length past the end", "wrong length"],
)
@pytest.mark.parametrize("zeros", [b"", bytes(64)])
def test_other_damage_is_placed_and_not_mended(tmp_path, file, damaged, zeros):
    file.write_bytes(WHOLE + damaged + zeros)
    with pytest.raises(StartError, match=f"damaged at byte {len(WHOLE)} .* truncate -s {len(WHOLE)} "):
        mend_torn_end(tmp_path)
    assert file.read_bytes() == WHOLE + damaged + zeros
