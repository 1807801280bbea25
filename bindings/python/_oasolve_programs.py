"""Starts the programs of the package oasolve. It stands outside the package, so that a start need not load NumPy."""

import os
import signal
import sys


def _become(name: str) -> None:
    # Python ignores these signals, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    folder = os.path.join(os.path.dirname(__file__), "oasolve", "bin")
    # The bundled libraries are found relative to the program. In a tree without /proc, the loader needs to be told.
    os.execve(os.path.join(folder, name), sys.argv, {**os.environ, "LD_ORIGIN_PATH": folder})


def oasolve() -> None:
    _become("oasolve")


def oasolve_check() -> None:
    _become("oasolve-check")
