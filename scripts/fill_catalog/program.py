"""Runs oasolve, and reads its JSON."""

import json
import shlex
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Report = dict[str, Any]
Rows = list[list[int]]

INCOMPLETE = 3


class Failure(Exception):
    """A command was refused, or a check in it failed."""


@dataclass(frozen=True)
class Program:
    path: Path

    def output(self, pipeline: str, given: str = "") -> str:
        """Of commands such as 'oasolve A | oasolve B'. No shell is involved."""
        for command in pipeline.split(" | "):
            done = subprocess.run([str(self.path), *shlex.split(command)[1:]], input=given, capture_output=True,
                                  text=True, check=False)
            if done.returncode not in (0, INCOMPLETE) or not done.stdout:
                raise Failure(f"'{command}' ended with status {done.returncode}:\n{done.stderr.strip()}")
            given = done.stdout
        return given

    def report(self, pipeline: str, arrays: list[Rows] | None = None) -> Report:
        """The arrays go to standard input."""
        given = json.dumps({"schema": 1, "arrays": [{"array": rows} for rows in arrays]}) if arrays else ""
        report: Report = json.loads(self.output(pipeline + " --json", given))
        return report

    def patterns(self, arrays: list[Rows]) -> list[tuple[int, ...]]:
        if not arrays:
            return []
        report = self.report("oasolve analyze - --figures none --select all --hadamard matrix", arrays)
        return [tuple(analysis["scaled_gwp"]) for analysis in report["arrays"]]

    def arrays_in(self, path: Path) -> list[Rows]:
        text = self.output(f"oasolve convert {shlex.quote(str(path.resolve()))} - --format json --codes")
        return [item["array"] for item in json.loads(text)["arrays"]]

    def verify(self, folder: Path) -> str:
        return self.output(f"oasolve catalog verify {shlex.quote(str(folder.resolve()))}")
