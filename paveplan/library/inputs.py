"""Turns Python's objects into the bytes that the API would be sent, so that one intake judges both."""

import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from paveplan.library.errors import InvalidProblem

if TYPE_CHECKING:
    from pandas import DataFrame

ProblemSource: TypeAlias = "Mapping[str, Any] | str | os.PathLike[str]"
TableSource: TypeAlias = "str | os.PathLike[str] | DataFrame"


class File(NamedTuple):
    content: bytes
    name: str | None


def problem_bytes(problem: ProblemSource) -> bytes:
    return Path(problem).read_bytes() if isinstance(problem, str | os.PathLike) else json_bytes(problem)


def json_bytes(value: Any) -> bytes:
    """NaN is written as such, and not as null, so that it is refused where it stands."""
    try:
        return json.dumps(value, default=_as_plain).encode()
    except (TypeError, ValueError) as error:
        detail = f"This cannot be written as JSON ({error}). Use dicts, lists, text and numbers."
        raise InvalidProblem([{"pointer": "", "detail": detail}]) from None


def table_file(table: TableSource) -> File:
    if isinstance(table, str | os.PathLike):
        return File(Path(table).read_bytes(), Path(table).name)
    if not hasattr(table, "to_csv") or not hasattr(table, "columns"):
        raise TypeError(f"Give a path, a DataFrame or a GeoDataFrame, not a {type(table).__name__}.")
    frame = _tidied(table)
    if getattr(frame, "active_geometry_name", None) is None:
        return File(frame.to_csv(index=False).encode("utf-8-sig"), None)
    in_degrees = frame if frame.crs is None else frame.to_crs("EPSG:4326")
    return File(in_degrees.to_json(drop_id=True, default=str).encode(), None)


def _tidied(frame: "DataFrame") -> Any:
    """A named index becomes a column. Whole numbers with a gap are floats, but 415 is not 415.0."""
    has_own_index = all(name is not None and name not in frame.columns for name in frame.index.names)
    return (frame.reset_index() if has_own_index else frame).convert_dtypes()


def _as_plain(value: Any) -> Any:
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "columns") and hasattr(value, "to_dict"):  # A blank cell is a field left out
        frame = _tidied(value)
        rows = zip(frame.to_dict("records"), frame.notna().to_dict("records"), strict=True)
        return [{name: cell for name, cell in row.items() if filled[name]} for row, filled in rows]
    if hasattr(value, "tolist"):
        return value.tolist()
    if hasattr(value, "__geo_interface__"):
        return value.__geo_interface__
    raise TypeError(f"it holds a {type(value).__name__}")
