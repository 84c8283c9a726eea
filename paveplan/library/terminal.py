"""Writing to the terminal. Results go to standard output; progress and troubles to standard error."""

import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, TextIO

from rich import box
from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn
from rich.table import Column, Table
from rich.text import Text

from paveplan.library.errors import fault_line

_UNBOUNDED_WIDTH = 200


def printable(text: str) -> str:
    """Users' text must not act on a terminal."""
    return "".join(letter if letter.isprintable() else ascii(letter)[1:-1] for letter in text)


def say(text: str = "") -> None:
    _write(sys.stdout, f"{_encodable(printable(text))}\n")


def note(text: str) -> None:
    _write(sys.stderr, f"{printable(text)}\n")


def note_faults(source: str, faults: Sequence[Mapping[str, Any]], count: int) -> None:
    note(f"{source}: refused, with {count:,} {'fault' if count == 1 else 'faults'}.")
    for fault in faults:
        note(f"  {fault_line(fault)}")
    if count > len(faults):
        note(f"  and {count - len(faults):,} more.")


def note_warnings(source: str, warnings: Iterable[Mapping[str, Any]]) -> None:
    for warning in warnings:
        note(f"{source}: warning: {warning['detail']}")


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]], *, text_columns: int = 1) -> None:
    """The columns after the first few hold figures."""
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for place, heading in enumerate(headings):
        justify: Any = "left" if place < text_columns else "right"
        table.add_column(Text(_encodable(printable(heading))), justify=justify, overflow="fold")
    for row in rows:
        table.add_row(*(Text(_encodable(printable(cell))) for cell in row))
    console = Console(width=None if sys.stdout.isatty() else _UNBOUNDED_WIDTH)
    with console.capture() as drawn:
        console.print("", table, "")
    _write(sys.stdout, drawn.get())


def progress_bars() -> Progress:
    """Shown on a terminal only, and cleared at the end."""
    return Progress(
        TextColumn("{task.description}", markup=False, table_column=Column(max_width=30, no_wrap=True)),
        BarColumn(),
        TaskProgressColumn(),
        TimeElapsedColumn(),
        console=Console(stderr=True),
        disable=not sys.stderr.isatty(),
        transient=True,
        redirect_stdout=False,
    )


def _write(stream: TextIO, text: str) -> None:
    """A reader that has gone, as `head` does, must not stop the command before it writes its files."""
    try:
        print(text, end="", file=stream, flush=True)
    except BrokenPipeError:
        with Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())


def _encodable(text: str) -> str:
    encoding = sys.stdout.encoding or "utf-8"
    return text.encode(encoding, "backslashreplace").decode(encoding)
