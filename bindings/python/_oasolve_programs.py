"""Starts the programs of the package oasolve. It stands outside the package, so that a start need not load NumPy."""

import os
import signal
import sys


def _become(name: str) -> None:
    # Python ignores these signals, and the program would inherit that.
    for number in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(number, signal.SIG_DFL)
    os.execv(os.path.join(os.path.dirname(__file__), "oasolve", "bin", name), sys.argv)


def oasolve() -> None:
    _become("oasolve")


def oasolve_check() -> None:
    _become("oasolve-check")
