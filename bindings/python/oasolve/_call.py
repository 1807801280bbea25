"""From the arguments of a function to its answer."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Generator, Iterable, Mapping
from contextlib import closing
from typing import TYPE_CHECKING, Any, TypeVar

from ._answer import Answer
from ._arguments import Value, sources_of, value_of
from ._constraint import Adapter
from ._messages import CheckError, options_of
from ._task import Task
from ._types import ReadingAndSolving

if TYPE_CHECKING:
    from ._task import Batch
    from ._types import Array

A = TypeVar("A", bound=Answer)

# The options of these commands apply to the two functions that have no command.
_LIKE = {"classes": "enumerate", "plot": "analyze"}


def _prepare(name: str, arguments: Mapping[str, Any]) -> tuple[Task, Callable[[], tuple[str, str]]]:
    """`arguments` are the function's locals, with its further keywords as "options". None stands for "not given"."""
    given = dict(arguments)
    for keyword, value in given.pop("options", {}).items():
        if keyword == "from" and given.get("from_", ()) is None:
            keyword = "from_"
        elif keyword not in ReadingAndSolving.__optional_keys__ or keyword not in options_of(_LIKE.get(name, name)):
            raise TypeError(f"{name}() got an unexpected keyword argument {keyword!r}")
        given[keyword] = value
    task = Task(given.pop("progress", None))
    adapters: dict[str, Adapter] = {}
    keywords: dict[str, Value] = {}
    for keyword, value in given.items():
        if value is None:
            continue
        if keyword in ("source", "from_", "other"):
            keywords[keyword.rstrip("_")] = list(sources_of(keyword, value))
        elif keyword == "constraint":
            items = value if isinstance(value, (list, tuple, set)) else [value]
            keywords[keyword] = value_of(keyword, [_name_of(item, adapters) for item in items])
        else:
            keywords[keyword] = value_of(keyword, value)
    for adapter in adapters.values():
        task.job.add_constraint(adapter)
        keywords.setdefault("threads", b"1")  # More would only wait for the interpreter's lock.

    def work(_kept_alive: Iterable[Adapter] = adapters.values()) -> tuple[str, str]:
        return task.job.run(name, keywords)

    return task, work


def _name_of(constraint: object, adapters: dict[str, Adapter]) -> str:
    if isinstance(constraint, str):
        return constraint
    adapter = Adapter(constraint)
    if adapters.setdefault(adapter.name, adapter).given is not adapter.given:
        raise ValueError(f"two constraints have the name {adapter.name}; give each a name of its own")
    return adapter.name


def _warn_of(notes: list[str], depth: int) -> None:
    for note in notes:
        if note.startswith("warning: "):
            warnings.warn(note.removeprefix("warning: "), stacklevel=depth + 1)


def call(name: str, kind: type[A], arguments: Mapping[str, Any]) -> A:
    report = arguments.get("report")
    page_file = None if isinstance(report, (bool, type(None))) else _page_file(report)
    task, work = _prepare(name, {**arguments, "report": True} if page_file else arguments)
    batches: list[Batch] = []
    try:
        with closing(task.run(work)) as coming:
            batches.extend(coming)
    except KeyboardInterrupt as interrupt:
        setattr(interrupt, "answer", kind(task.text(), task) if task.has_text() else None)
        raise
    answer = kind(task.text(), task, batches)
    _warn_of(task.notes, depth=3)
    if answer.get("audit_passed") is False:
        raise CheckError("the audit failed: its two counts differ, so the classes are wrong. "
                         "If you gave a constraint of your own, test it with harness()")
    if page_file:
        answer._page(page_file)
    return answer


def _page_file(path: Any) -> bytes:
    file = os.fsencode(path)
    if not file.lower().endswith((b".html", b".htm")) or b"\0" in file:
        raise ValueError(f"report names the page to write, which ends in .html; {path!r} does not")
    if not os.path.isdir(os.path.dirname(file) or b"."):
        raise ValueError(f"report cannot be written: the folder of {path!r} does not exist")
    return file


def stream(name: str, arguments: Mapping[str, Any]) -> Generator[Array, None, None]:
    task, work = _prepare(name, arguments)

    def arrays() -> Generator[Array, None, None]:
        warned = 0
        with closing(task.run(work)) as batches:
            for batch in batches:
                _warn_of(task.notes[warned:], depth=2)
                warned = len(task.notes)
                for array in batch:
                    yield array.astype("int64")
        _warn_of(task.notes[warned:], depth=2)
        task.text()

    return arrays()
