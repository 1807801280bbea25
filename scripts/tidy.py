#!/usr/bin/env python3
"""Runs clang-tidy on the given source files, with the flags of a build folder: tidy.py BUILD FILE...

Nine tenths of its time go into library headers, so the files of a folder are checked as one translation unit, as far
as their private names allow. Files whose unit does not compile are checked one by one.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
HEADERS = re.compile(r"HeaderFilterRegex: '(.*)'").findall((ROOT / ".clang-tidy").read_text())[0]
DEFINITION = re.compile(r"^(?:class|struct|enum class|enum|using) (\w+) *[:={f]|^[\w\[][^(={]*?[ &*](\w+) *[(={]", re.M)


@dataclass
class Unit:
    files: list[Path] = field(default_factory=list)
    names: set[str] = field(default_factory=set)


def defined_names(source: Path) -> set[str]:
    """Roughly: what the file defines at the start of a line."""
    text = re.sub(r"^(namespace|using namespace|template|TEST_CASE).*", "", source.read_text(), flags=re.M)
    return {first or second for first, second in DEFINITION.findall(text)}


def make_units(sources: list[Path]) -> list[Unit]:
    units: list[Unit] = []
    for source in sorted(sources):
        names = defined_names(source)
        fitting = [unit for unit in units if unit.files[0].parent == source.parent and not unit.names & names]
        if not fitting:
            units.append(Unit())
        unit = fitting[0] if fitting else units[-1]
        unit.files.append(source)
        unit.names |= names
    return sorted(units, key=lambda unit: -len(unit.files))


def read_flags(build: Path) -> dict[Path, list[str]]:
    """For each file, the flags that decide what its text means."""
    flags = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"].replace("-isystem ", "-isystem"))
        flags[Path(entry["file"]).resolve()] = [w for w in words if w.startswith(("-D", "-I", "-isystem", "-std"))]
    return flags


def findings(files: list[Path], flags: dict[Path, list[str]]) -> str:
    joined = dict.fromkeys(flag for source in files for flag in flags[source])
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as unit:
        unit.writelines(f'#include "{source}"  // NOLINT(bugprone-suspicious-include)\n' for source in files)
        unit.flush()
        ours = "--header-filter=" + HEADERS.replace("hpp$", "[ch]pp$")
        target = unit.name if len(files) > 1 else str(files[0])
        command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", ours, target, "--", *joined]
        run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode == 0:
        return ""
    if len(files) > 1 and "[clang-diagnostic-error]" in run.stdout:
        return "".join(findings([source], flags) for source in files)
    return run.stdout + run.stderr or f"clang-tidy ended with status {run.returncode} on {files[0]}\n"


def main() -> int:
    flags = read_flags(Path(sys.argv[1]))
    sources = [Path(name).resolve() for name in sys.argv[2:]]
    unknown = [str(source) for source in sources if source not in flags]
    if unknown:
        print("Not part of the build:", *unknown, file=sys.stderr)
        return 1
    clean = True
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for text in pool.map(lambda unit: findings(unit.files, flags), make_units(sources)):
            print(text, end="", flush=True)
            clean = clean and not text
    return 0 if clean else 1


if __name__ == "__main__":
    sys.exit(main())
