"""The commands that are about the program itself. Their functions start the one that comes with the package."""

from __future__ import annotations

import os
import shlex
import subprocess
from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal

from ._messages import advice_in_keywords

if TYPE_CHECKING:
    from ._types import Path


def _run(program: str, *words: str) -> subprocess.CompletedProcess[str]:
    file = os.path.join(os.path.dirname(__file__), "bin", program)
    return subprocess.run([file, *words], stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace")


def _printed_by(*words: str) -> str:
    run = _run("oasolve", *words)
    if run.returncode != 0:
        message = run.stderr.strip().removeprefix("oasolve: ")
        raise ValueError(advice_in_keywords(message)) if run.returncode == 2 else RuntimeError(message)
    return run.stdout


def slurm(command: str | Sequence[str], *, parts: int, out: Path, sbatch: str | Sequence[str] = (),
          at_once: int | None = None, print: bool = False) -> str:
    """Submits an enumeration or a proof to a Slurm cluster, in parts. Call it again to submit what is unfinished.

    The jobs run the program, so `command` is a command line, and cannot have a constraint from Python. It returns what
    the program prints. With `print`, that is a script which submits the jobs, and nothing else happens.

    >>> import oasolve
    >>> "sbatch" in oasolve.slurm("enumerate -N 24", parts=20, out="run24", sbatch="--time=1:00:00", print=True)
    True
    """
    words = ["slurm", "--parts", str(parts), "--out", os.fspath(out)]
    words += [f"--sbatch={option}" for option in ([sbatch] if isinstance(sbatch, str) else sbatch)]
    words += ["--at-once", str(at_once)] if at_once is not None else []
    words += ["--print"] if print else []
    return _printed_by(*words, "--", *(shlex.split(command) if isinstance(command, str) else command))


def describe(form: Literal["man", "markdown", "bash"] = "markdown") -> str:
    """All commands of the program with their options, which are also the keywords of the functions.

    >>> import oasolve
    >>> "--least-columns" in oasolve.describe()
    True
    """
    return _printed_by("describe", "--", form)
