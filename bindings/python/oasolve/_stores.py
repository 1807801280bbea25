"""Stored runs, and their parts."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ._answer import Answer
from ._call import call

if TYPE_CHECKING:
    from ._types import Path, Progress


def status(folders: Path | Sequence[Path], *, verify: bool = False, stats: bool = False,
           progress: Progress = None) -> Answer:
    """Tells how far a stored run or its parts are.

    >>> import oasolve
    >>> _ = oasolve.enumerate(16, out="run16")
    >>> oasolve.status("run16").complete
    True
    """
    return call("status", Answer, locals())


def merge(folders: Path | Sequence[Path], *, out: Path | None = None, stats: bool = False,
          progress: Progress = None) -> Answer:
    """Joins the stored parts of an enumeration or a proof, and gives its answer.

    >>> import oasolve
    >>> parts = [oasolve.enumerate(20, 7, part=f"{i}/2", out=f"part{i}") for i in (1, 2)]
    >>> oasolve.merge(["part1", "part2"]).results[-1].classes
    474
    """
    return call("merge", Answer, locals())
