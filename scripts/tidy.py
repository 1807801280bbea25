#!/usr/bin/env python3
"""Runs clang-tidy with the flags of a build folder: tidy.py BUILD FILE...

Nine tenths of its time go into library headers, so given files that the build compiles as one unit are checked as one.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
HEADERS = re.compile(r"HeaderFilterRegex: '(.*)'").findall((ROOT / ".clang-tidy").read_text())[0]


@dataclass
class Unit:
    files: list[Path]
    flags: list[str]  # Those that decide what the text means.


def read_units(build: Path, wanted: set[Path]) -> list[Unit]:
    units = []
    for entry in json.loads((build / "compile_commands.json").read_text()):
        source = Path(entry["file"])
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        flags = [word for word in words if word.startswith(("-D", "-I", "-isystem", "-std"))]
        names = re.findall(r'^#include "(.*)"', source.read_text(), re.M) if source.parent.name == "Unity" else [source]
        files = [path for name in names if (path := (ROOT / name).resolve()) in wanted]
        if files:
            units.append(Unit(files, flags))
    return sorted(units, key=lambda unit: -len(unit.files))


def findings(unit: Unit) -> str:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as joined:
        joined.writelines(f'#include "{source}"  // NOLINT(bugprone-suspicious-include)\n' for source in unit.files)
        joined.flush()
        ours = "--header-filter=" + HEADERS.replace("hpp$", "[ch]pp$")
        target = joined.name if len(unit.files) > 1 else str(unit.files[0])
        command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", ours, target, "--", *unit.flags]
        run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode == 0:
        return ""
    return run.stdout + run.stderr or f"clang-tidy ended with status {run.returncode} on {unit.files[0]}\n"


def main() -> int:
    sources = {Path(name).resolve() for name in sys.argv[2:]}
    units = read_units(Path(sys.argv[1]), sources)
    unknown = sources.difference(*(unit.files for unit in units))
    if unknown:
        print("Not part of the build:", *sorted(unknown), file=sys.stderr)
        return 1
    clean = True
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for text in pool.map(findings, units):
            print(text, end="", flush=True)
            clean = clean and not text
    return 0 if clean else 1


if __name__ == "__main__":
    sys.exit(main())
