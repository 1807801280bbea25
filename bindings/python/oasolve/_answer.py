"""What the functions return: the keys of the command's JSON, as attributes."""

from __future__ import annotations

import functools
import html
import json
import textwrap
from collections.abc import Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ._numpy import np
from ._task import Task

if TYPE_CHECKING:
    from pandas import DataFrame

    from ._task import Batch
    from ._types import Array

_ARRAYS = {"array", "scheme", "spare_columns"}
_MAX_ROWS_SHOWN = 60


def _parse(text: str) -> dict[str, Any]:
    try:
        return dict(json.loads(text))
    except ValueError:  # int() refuses thousands of digits, which the order of a group can have.
        return dict(json.loads(text, parse_int=lambda digits: int(Decimal(digits))))


def _converted(key: str, value: Any, runs: int | None) -> Any:
    if isinstance(value, dict):
        return Record(value, runs)
    if isinstance(value, list) and value:
        if isinstance(value[0], dict):
            return [Record(item, runs) for item in value]
        if key in _ARRAYS and isinstance(value[0], list):
            return np.array(value, dtype=np.int64)
    return value


def _brief(value: Any) -> str:
    if isinstance(value, np.ndarray):
        return f"array of {value.shape[0]} runs and {value.shape[1]} columns"
    if isinstance(value, list):
        return ", ".join(map(_brief, value[:12])) + (f", ... ({len(value)} in all)" if len(value) > 12 else "")
    if isinstance(value, Record):
        return "(" + ", ".join(f"{key}: {_brief(value[key])}" for key in value.keys()) + ")"
    if isinstance(value, int) and value.bit_length() > 200:
        return f"{Decimal(value):.6e}"
    return f"{value:.6g}" if isinstance(value, float) else str(value)


class Record:
    """An object of the JSON. Its keys are attributes, and `record["key"]` works too.

    `array` is a NumPy array with a row for each run, and `gwp` is a list of exact fractions.

    >>> import oasolve
    >>> last = oasolve.enumerate(12, columns=4).results[-1]
    >>> last.classes, last.gwp[2], last["array"].shape
    (1, Fraction(4, 9), (12, 4))
    """

    def __init__(self, fields: dict[str, Any], runs: int | None = None) -> None:
        runs = fields.get("runs") or fields.get("request", {}).get("runs") or runs
        if isinstance(fields.get("array"), list):
            runs = len(fields["array"])
        self._fields = {key: _converted(key, value, runs) for key, value in fields.items()}
        if fields.get("scaled_gwp") and runs:
            self._fields["gwp"] = [Fraction(entry, runs * runs) for entry in fields["scaled_gwp"]]

    def __getattr__(self, key: str) -> Any:
        if key.startswith("_"):
            raise AttributeError(key)
        if key not in self._fields:
            raise AttributeError(f"this answer has no {key!r}; it has {', '.join(self._fields)}")
        return self._fields[key]

    def __getitem__(self, key: str) -> Any:
        return self._fields[key]

    def __contains__(self, key: str) -> bool:
        return key in self._fields

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._fields]

    def keys(self) -> list[str]:
        return list(self._fields)

    def get(self, key: str, default: Any = None) -> Any:
        return self._fields.get(key, default)

    def __repr__(self) -> str:
        return _brief(self)

    def _row(self) -> dict[str, Any]:
        """For a table: what fits in a cell, and the pattern as the numbers A1, A2, ..."""
        row = {key: value for key, value in self._fields.items() if not isinstance(value, (list, Record, np.ndarray))}
        if isinstance(levels := self.get("levels"), list):
            counts = [(s, levels.count(s)) for s in dict.fromkeys(levels)]
            row["levels"] = ",".join(f"{s}^{count}" if count > 1 else str(s) for s, count in counts)
        row |= {key: self[key] for key in ("pec", "pic") if key in self}
        if "generators" in self and "words" in self:
            row |= {"generators": self["generators"]} | {f"A{j}": n for j, n in enumerate(self["words"], 3)}
        return row | {f"A{j}": float(entry) for j, entry in enumerate(self.get("gwp") or [], 1)}


class Answer(Record):
    """The answer of a command. Beside the keys of its JSON it has `table`, `output`, `notes` and `to_json()`.

    >>> import oasolve
    >>> answer = oasolve.enumerate(12, columns=5, keep=5)
    >>> answer.table[["columns", "classes"]].values.tolist(), len(answer.output)
    ([[3, 2], [4, 1], [5, 2]], 2)
    """

    request: Record
    notes: list[str]  #: What was skipped, guessed or written.

    def __init__(self, text: str, task: Task, batches: Sequence[Batch] = ()) -> None:
        super().__init__(_parse(text))
        self._json = text
        self._batches = batches
        self._job = task.job if task.job.has_page() else None
        self.notes = task.notes

    def __getstate__(self) -> dict[str, Any]:
        return self.__dict__ | {"_job": None}

    def to_json(self) -> str:
        """What the command prints with --json."""
        return self._json

    @functools.cached_property
    def output(self) -> list[Array]:
        """The arrays that the keyword `output` would have written to a file."""
        return [array.astype(np.int64) for batch in self._batches for array in batch]

    def _rows_key(self) -> str | None:
        for key in ("results", "arrays", "entries", "sizes", "constraints", "files"):
            if isinstance(rows := self.get(key), list) and all(isinstance(row, Record) for row in rows):
                return key
        return None

    @property
    def table(self) -> DataFrame:
        """The figures as a data frame, with a row for each result. The pattern is in the columns A1, A2, ..."""
        import pandas

        key = self._rows_key()
        rows = [record._row() for record in (self[key] if key else [self])]
        table = pandas.DataFrame(rows, dtype=object).drop(columns="schema", errors="ignore")
        for name in table:
            cells = table[name].dropna().tolist()
            if not all(type(cell) is int for cell in cells):
                table[name] = table[name].infer_objects()
            elif all(abs(cell) < 2**63 for cell in cells):  # Larger ones stay Python's exact integers.
                table[name] = table[name].astype("int64" if len(cells) == len(table) else "Int64")
        return table

    def _as_source(self) -> Sequence[object]:
        """The arrays that it stands for as the argument of another function."""
        if self._batches:
            return self.output
        records = [self, *(self[key] if (key := self._rows_key()) else [])]
        return [record["array"] for record in records if isinstance(record.get("array"), np.ndarray)]

    def _page(self, file: bytes = b"") -> str:
        task, job = Task(), self._job
        if job is None:
            raise ValueError("this answer has no report")
        list(task.run(lambda: task.job.page(job, file)))
        return task.text()

    def _summary(self) -> dict[str, str]:
        hidden = ("schema", "request", "scaled_gwp", "sheet", self._rows_key())
        return {key: _brief(value) for key, value in self._fields.items() if key not in hidden and _brief(value)}

    def _shown_table(self) -> DataFrame | None:
        """Without the entries of the pattern that are 0 throughout, and those far past the strength."""
        if not self._rows_key():
            return None
        table = self.table
        pattern = [name for name in table if str(name).startswith("A")]
        shown = [name for name in pattern if table[name].fillna(0).any()][:4]
        return table.drop(columns=[name for name in pattern if name not in shown])

    def __repr__(self) -> str:
        summary = self._summary()
        width = max(map(len, summary), default=0)
        lines = [textwrap.fill(text, 120, initial_indent=f"{key:>{width}}: ", subsequent_indent=" " * (width + 2))
                 for key, text in summary.items()]
        if (table := self._shown_table()) is not None:
            lines.append(table.to_string(index=False, max_rows=_MAX_ROWS_SHOWN, na_rep="", max_colwidth=80))
        return "\n".join(lines + self.notes)

    def _repr_html_(self) -> str:
        if self._job is not None:  # A frame keeps the page's style and the notebook's apart.
            return (f'<div><iframe srcdoc="{html.escape(self._page())}" sandbox title="Report" '
                    'style="width: 100%; height: 50em; border: 0; background: white"></iframe></div>')
        rows = "".join(f'<tr><th>{key}</th><td style="text-align: left">{html.escape(text)}</td></tr>'
                       for key, text in self._summary().items())
        table = self._shown_table()
        figures = "" if table is None else table.to_html(index=False, max_rows=_MAX_ROWS_SHOWN, na_rep="", border=0)
        return f"<table>{rows}</table>{figures}" + "".join(f"<p>{html.escape(note)}</p>" for note in self.notes)
