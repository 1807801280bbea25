"""Runs the program under test, and reports a broken promise."""

import json
import os
import shlex
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any


class Broken(Exception):
    """The program no longer does what a release did."""


def require(holds: bool, message: str) -> None:
    if not holds:
        raise Broken(message)


@dataclass
class Outcome:
    line: str
    status: int
    output: str
    errors: str

    def expect(self, status: int) -> "Outcome":
        require(self.status == status, f"{self.line}: exit status {self.status}, not {status}\n{self.errors}")
        return self

    def json(self) -> Any:
        try:
            return json.loads(self.output)
        except ValueError as error:
            raise Broken(f"{self.line}: the output is not JSON: {error}") from error


@dataclass
class Program:
    path: Path
    folder: Path  # The working directory.

    def words(self, line: str) -> list[str]:
        return [str(self.path), *shlex.split(line)]

    def call(self, line: str) -> Outcome:
        """The line is split as a shell would, and may end in `< FILE`. Its programs come first from ./bin."""
        command, _, source = line.partition(" < ")
        given = (self.folder / source).read_bytes() if source else b""
        path = f"{self.folder / 'bin'}{os.pathsep}{os.environ['PATH']}"
        done = subprocess.run(self.words(command), cwd=self.folder, input=given, capture_output=True, timeout=300,
                              env={**os.environ, "PATH": path}, check=False)
        return Outcome(line, done.returncode, done.stdout.decode("latin-1"), done.stderr.decode(errors="replace"))


def table_of(path: Path) -> list[list[str]]:
    """The fields of each line of a table, without comments and blank lines."""
    lines = [line for line in path.read_text(encoding="utf-8").splitlines() if line and not line.startswith("#")]
    return [[field.strip() for field in line.split(" | ")] for line in lines]


def write_recording(path: Path, items: dict[str, Any]) -> None:
    """One JSON object, with a line for each item."""
    lines = (f"{json.dumps(key)}:{json.dumps(value, separators=(',', ':'))}" for key, value in items.items())
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n")


def read_recording(path: Path) -> Any:
    return json.loads(path.read_text())
