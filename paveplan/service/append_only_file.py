"""Mends Redis's append-only file when a power cut has torn its end, and only then.

The file is a run of commands. Each is on the disk before it is acknowledged, so what follows the last
whole one was never promised to anyone. Damage before that point would cost accepted jobs.
"""

import logging
import mmap
import os
import re
import shlex
import shutil
from datetime import UTC, datetime
from pathlib import Path

from paveplan.service import StartError

logger = logging.getLogger(__name__)

_INCREMENT = re.compile(r"^file (\S+) seq \d+ type i\b", re.MULTILINE)
_COMMAND, _WORD = re.compile(rb"\*(\d{1,9})\r\n"), re.compile(rb"\$(\d{1,12})\r\n")
_CUT_HEADING = re.compile(rb"([*$](\d+\r?)?)?")
# A wrong length can make the rest of the file look like one unfinished word. Real ones hold no commands.
_LATER_COMMAND = re.compile(rb"\r\n\*\d+\r\n\$\d+\r\n[A-Za-z]+\r\n")
_BLOCK_BYTES = 1 << 20


class _DamageError(Exception):
    def __init__(self, offset: int) -> None:
        self.offset = offset


def mend_torn_end(folder: Path) -> bool:
    """For a Redis that has exited. True if the file was cut; raises StartError for other damage to it."""
    for leftover in folder.glob("temp-rewriteaof-*.aof"):  # Of a rewrite that was cut short
        leftover.unlink()
    file = _last_increment(folder / "appendonlydir")
    if file is None or not (size := file.stat().st_size):
        return False
    with file.open("rb") as opened, mmap.mmap(opened.fileno(), 0, access=mmap.ACCESS_READ) as content:
        try:
            whole = _whole_length(content, _without_final_zeros(content))
        except _DamageError as damage:
            raise StartError(
                f"{file} is damaged at byte {damage.offset:,} of {size:,}, and more follows, so this is not "
                "just a write that was cut short. Nothing was changed. Restore the folder from a backup. Or, "
                "to give up every job and result stored after the damage, copy the file and then cut it: "
                f"truncate -s {damage.offset} {shlex.quote(str(file))}"
            ) from None
    if whole == size:
        return False
    copy = _keep_copy(file, folder)
    os.truncate(file, whole)
    logger.warning(
        "Cut the torn end off Redis's append-only file, and kept a copy",
        extra={"file": str(file), "bytes_cut": size - whole, "copy": str(copy)},
    )
    return True


def _last_increment(folder: Path) -> Path | None:
    manifest = folder / "appendonly.aof.manifest"
    names = _INCREMENT.findall(manifest.read_text(errors="replace")) if manifest.is_file() else []
    return folder / names[-1] if names and (folder / names[-1]).is_file() else None


def _without_final_zeros(content: mmap.mmap) -> int:
    for start in reversed(range(0, len(content), _BLOCK_BYTES)):
        if kept := content[start : start + _BLOCK_BYTES].rstrip(b"\0"):
            return start + len(kept)
    return 0


def _whole_length(content: mmap.mmap, end: int) -> int:
    """Up to the last command that is complete, and not part of an unfinished transaction."""
    whole, position, in_transaction = 0, 0, False
    while position < end:
        try:
            command = _command_at(content, position, end)
        except ValueError:
            raise _DamageError(whole) from None
        if command is None:
            break
        name, position = command
        in_transaction = name == b"MULTI" or (in_transaction and name != b"EXEC")
        whole = whole if in_transaction else position
    return whole


def _command_at(content: mmap.mmap, position: int, end: int) -> tuple[bytes, int] | None:
    """Its name and where it ends; None if the file ends first. Raises ValueError if it is no command."""
    if not (heading := _heading(_COMMAND, content, position, end)):
        return None
    name, position = b"", heading.end()
    for _ in range(int(heading[1])):
        if not (word := _heading(_WORD, content, position, end)):
            return None
        position = word.end() + int(word[1]) + 2
        if position > end and not _LATER_COMMAND.search(content, word.end(), end):
            return None
        if content[position - 2 : position] != b"\r\n":
            raise ValueError("A word does not end where its length says.")
        name = name or content[word.end() : position - 2].upper()
    return name, position


def _heading(kind: re.Pattern[bytes], content: mmap.mmap, position: int, end: int) -> re.Match[bytes] | None:
    found = kind.match(content, position, end)
    if not found and not _CUT_HEADING.fullmatch(content, position, end):
        raise ValueError("Neither a heading nor the start of one.")
    return found


def _keep_copy(file: Path, folder: Path) -> Path:
    copy = folder / f"{file.name}.torn-{datetime.now(UTC):%Y%m%dT%H%M%S.%fZ}"
    try:
        shutil.copyfile(file, copy)
        with copy.open("rb") as written:
            os.fsync(written.fileno())
    except OSError as error:
        copy.unlink(missing_ok=True)
        raise StartError(
            f"The end of {file} is torn, and no copy of it could be kept before cutting it: "
            f"{error.strerror}. Make room for {file.stat().st_size:,} bytes, and start again."
        ) from error
    return copy
