"""Runs oasolve, and reads its JSON."""

import json
import os
import shlex
import signal
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Report = dict[str, Any]
Rows = list[list[int]]

INCOMPLETE = 3


class Failure(Exception):
    """A command was refused, or a check in it failed."""


def processor_seconds(process: int) -> float:
    fields = Path(f"/proc/{process}/stat").read_text(encoding="utf-8").rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


@dataclass(frozen=True)
class Program:
    path: Path

    def run(self, command: str, given: str, seconds: float | None) -> str:
        """After so much processor time the command is told to stop, and answers with what it has."""
        with tempfile.TemporaryFile("w+") as source, tempfile.TemporaryFile("w+") as out, \
                tempfile.TemporaryFile("w+") as err:
            source.write(given)
            source.seek(0)
            with subprocess.Popen([str(self.path), *shlex.split(command)[1:]], stdin=source, stdout=out,
                                  stderr=err) as process:
                while seconds is not None and process.poll() is None:
                    if processor_seconds(process.pid) >= seconds:
                        process.terminate()
                        break
                    time.sleep(0.03)
            if seconds is not None and process.returncode == -signal.SIGTERM:
                return self.run(command, given, 2 * seconds)  # The signal came just before or after the search.
            out.seek(0)
            err.seek(0)
            text = out.read()
            if process.returncode not in (0, INCOMPLETE) or not text:
                raise Failure(f"'{command}' ended with status {process.returncode}:\n{err.read().strip()}")
            return text

    def output(self, pipeline: str, given: str = "", seconds: float | None = None) -> str:
        """Of commands such as 'oasolve A | oasolve B'. No shell is involved."""
        for command in pipeline.split(" | "):
            given = self.run(command, given, seconds)
        return given

    def report(self, pipeline: str, arrays: list[Rows] | None = None, seconds: float | None = None) -> Report:
        """The arrays go to standard input."""
        given = json.dumps({"schema": 1, "arrays": [{"array": rows} for rows in arrays]}) if arrays else ""
        report: Report = json.loads(self.output(pipeline + " --json", given, seconds))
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
