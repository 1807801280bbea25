"""Runs a job of the library on a thread of its own, while the caller's thread shows progress and notices Ctrl-C."""

from __future__ import annotations

import atexit
import shutil
import sys
import threading
import time
from collections.abc import Callable, Generator
from typing import TYPE_CHECKING, Any

from . import _native
from ._messages import FAILURES, in_keywords
from ._numpy import np

if TYPE_CHECKING:
    from ._types import Progress

    Batch = np.ndarray[Any, np.dtype[np.uint8]]

TICK = 0.1
QUIET_SECONDS = 1.0  # A call that is over by then shows no progress.
_running: set[Task] = set()


class _ProgressLine:
    """One line on standard error that is written over, which works in terminals and in notebooks."""

    def __init__(self) -> None:
        self._width = 0

    def __call__(self, text: str) -> None:
        text = text[:shutil.get_terminal_size((120, 1)).columns - 1]
        if text or self._width:
            print("\r" + text.ljust(self._width), end="" if text else "\r", file=sys.stderr, flush=True)
        self._width = len(text)


def _is_watched() -> bool:
    return "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())


class Task:
    def __init__(self, progress: Progress = None) -> None:
        self.job = _native.Job()
        self.notes: list[str] = []
        self._progress = progress
        self._outcome: tuple[str, str] | BaseException = ("stopped", "the call did not finish")
        self._finished = threading.Event()
        self._thread: threading.Thread | None = None

    def run(self, work: Callable[[], tuple[str, str]]) -> Generator[Batch, None, None]:
        """Gives the arrays as they come, many of one shape at a time. Closing it, or any exception, ends the job."""
        wanted = _is_watched() if self._progress is None else self._progress
        line = _ProgressLine()
        began = time.monotonic()
        shown = 0
        self._thread = threading.Thread(target=self._work, args=(work,), name="oasolve", daemon=True)
        try:
            self._thread.start()
            finished = False
            while not finished:
                arrays, notes, text, finished = self.job.fetch(TICK)
                self.notes += map(in_keywords, notes)
                if callable(wanted):
                    if text:
                        wanted(text)
                elif wanted and not finished and time.monotonic() - began > QUIET_SECONDS:
                    for note in self.notes[shown:]:
                        line("")
                        print(note, file=sys.stderr)
                    shown = len(self.notes)
                    if text:
                        line(text)
                for runs, columns, entries in arrays:
                    yield np.frombuffer(entries, np.uint8).reshape(-1, runs, columns)
        finally:
            self.stop()
            line("")

    def _work(self, work: Callable[[], tuple[str, str]]) -> None:
        _running.add(self)
        try:
            self._outcome = work()
        except BaseException as error:  # From a constraint. It belongs to the caller.
            self._outcome = error
        finally:
            self.job.finish()
            self._finished.set()
            _running.discard(self)

    def stop(self, seconds: float = 0.8) -> None:
        """A job that takes longer than this to end does so in the background."""
        self.job.cancel()
        if self._thread is not None and self._thread.is_alive() and self._thread is not threading.current_thread():
            self._finished.wait(seconds)

    def has_text(self) -> bool:
        return isinstance(self._outcome, tuple) and not self._outcome[0]

    def text(self) -> str:
        """What the work returned. Raises its failure."""
        if isinstance(self._outcome, BaseException):
            raise self._outcome
        failure, text = self._outcome
        if failure:
            raise FAILURES[failure](in_keywords(text))
        return text


@atexit.register
def _stop_all() -> None:
    """No job may come back to an interpreter that is being taken down."""
    for task in list(_running):
        task.stop(60)
