"""Turns arguments into what the native module takes: bytes, and lists of them."""

from __future__ import annotations

import csv
import io
import json
import numbers
import os
import sys
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from ._answer import Answer
from ._numpy import np

Value = bytes | list["Value"]


def text_of(value: object) -> str:
    return os.fsdecode(value) if isinstance(value, (bytes, os.PathLike)) else str(value)


def value_of(keyword: str, value: object) -> Value:
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, (str, bytes, os.PathLike, numbers.Number)):
        text = text_of(value)
        if "\0" in text:
            raise ValueError(f"{keyword} must not contain a null character")
        return text.encode(errors="surrogateescape")
    if isinstance(value, Iterable) and not isinstance(value, Mapping):
        return [value_of(keyword, item) for item in value]
    raise TypeError(f"{keyword} cannot take {value!r}")


def is_frame(value: object) -> bool:
    return "pandas" in sys.modules and isinstance(value, sys.modules["pandas"].DataFrame)


def cells_of(frame: Any) -> list[list[str]]:
    """The header and the rows of a data frame. What is missing is an empty cell."""
    rows = frame.astype(object).where(frame.notna(), "").values.tolist()
    return [[text_of(cell) for cell in row] for row in [frame.columns, *rows]]


def _csv(rows: Iterable[Iterable[object]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue().encode()


def _matrix(keyword: str, array: np.ndarray[Any, Any]) -> list[Value]:
    if array.ndim != 2 or array.size == 0:
        raise ValueError(f"{keyword} takes arrays with a row for each run and a column for each factor, "
                         f"not one of shape {array.shape}")
    if array.dtype.kind == "O":
        array = np.array(array.tolist())
    if array.dtype.kind not in "biufU" or (array.dtype.kind == "f" and not np.isfinite(array).all()):
        raise ValueError(f"{keyword} has an entry that is missing, or is neither a real number nor a text")
    if array.dtype.kind == "b" or (array.dtype.kind == "f" and (array == np.clip(array, -1e9, 1e9).round()).all()):
        array = array.astype(np.int64)
    if array.dtype.kind in "iu":
        return [b"json", json.dumps(array.tolist()).encode()]
    return [b"table", _csv(array.tolist())]


def _is_row(item: Any) -> bool:
    if isinstance(item, np.ndarray):
        return item.ndim == 1
    return isinstance(item, (list, tuple)) and all(map(np.isscalar, item))


def sources_of(keyword: str, source: Any) -> Iterator[Value]:
    """A kind and a text for each file and each table. The library reads a table as it would read it from a file."""
    if isinstance(source, (str, bytes, os.PathLike)):
        yield [b"file", value_of(keyword, source)]
    elif isinstance(source, Answer):
        for item in source._as_source():
            yield from sources_of(keyword, item)
    elif is_frame(source):
        if list(source.columns) == list(range(source.shape[1])):
            yield _matrix(keyword, source.to_numpy())
        else:
            yield [b"table with header", _csv(cells_of(source))]
    elif hasattr(source, "__array__") and np.ndim(source) != 3:
        yield _matrix(keyword, np.asarray(source))
    elif isinstance(source, Iterable) and not isinstance(source, Mapping):
        items = list(source)
        if items and all(map(_is_row, items)):
            if len({len(row) for row in items}) > 1:
                raise ValueError(f"the rows of {keyword} differ in length")
            yield _matrix(keyword, np.array(items))
        else:
            for item in items:
                yield from sources_of(keyword, item)
    else:
        raise TypeError(f"{keyword} takes an array, a data frame, a path or a list of them, not {source!r}")
