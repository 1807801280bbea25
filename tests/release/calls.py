"""The calls in a release's calls.txt still give its exit statuses, JSON and files. README.md explains the table."""

import gzip
import json
import re
import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from answers import FREE_KEYS, changed_columns, differences, lost_types, shortened, without_detail
from program import Broken, Program, read_recording, table_of, write_recording

FREE_WHEN_EXACT = FREE_KEYS - {"array", "pairs_at_distance"}
OUTPUT = "standard output"


def content_of(path: Path) -> str:
    content = path.read_bytes()
    return (gzip.decompress(content) if path.suffix == ".gz" else content).decode("latin-1")


def observe(program: Program, line: str, status: int) -> dict[str, Any]:
    """What a call prints and which files it makes, with JSON parsed."""
    before = set(program.folder.iterdir())
    outcome = program.call(line).expect(status)
    seen: dict[str, Any] = {OUTPUT: outcome.json() if "--json" in line.split() and status != 2 else outcome.output}
    for path in sorted(set(program.folder.iterdir()) - before):
        text = content_of(path) if path.is_file() else ""
        seen[path.name] = json.loads(text) if path.suffix == ".json" else text
    return seen


def essence(mode: str, text: str) -> str:
    if mode == "model":  # Without the comments, and so without the program's version.
        return re.sub(r"^(\\|%|\*(?! #variable)).*\n", "", text, flags=re.MULTILINE)
    return re.sub(r"\d", "0", text) if mode == "layout" else text


def pinned(mode: str, line: str, name: str, value: Any) -> Any:
    """As much of an output as the mode holds later releases to, or None."""
    if not isinstance(value, str):
        if mode == "keys":
            return {key: type(inner)() if isinstance(inner, (list, dict)) else inner for key, inner in value.items()}
        if mode in ("exact", "facts"):
            return without_detail(value, FREE_WHEN_EXACT if mode == "exact" else FREE_KEYS)
        return shortened(value)
    # Beside a file, standard output is for people.
    if mode in ("exact", "csv", "layout", "model") and not (name == OUTPUT and re.search(r" (-o|--output) [^-]", line)):
        return essence(mode, value)
    return None


def compare(mode: str, old: Any, new: Any) -> Iterator[str]:
    if isinstance(old, str) and mode == "csv":
        yield from changed_columns(old, new)
    elif isinstance(old, str):
        if old != essence(mode, new):
            yield f"it was\n{old[:400]}\nand is\n{new[:400]}"
    elif old is not None and mode in ("exact", "facts"):
        yield from differences(old, new, FREE_WHEN_EXACT if mode == "exact" else FREE_KEYS)
    elif old is not None:
        yield from lost_types(old, new)


def record(program: Program, release: Path) -> None:
    shutil.copytree(release / "files", program.folder, dirs_exist_ok=True)
    (release / "written").mkdir()
    recording = {}
    for mode, status, line in table_of(release / "calls.txt"):
        if mode == "keep":
            command, _, target = line.partition(" > ")
            seen = observe(program, command, int(status))
            if target:
                (program.folder / target).write_text(program.call(command).output, encoding="latin-1")
            for name in [target] if target else set(seen) - {OUTPUT}:
                shutil.copy(program.folder / name, release / "written")
        else:
            seen = observe(program, line, int(status))
            recording[line] = {name: pinned(mode, line, name, value) for name, value in seen.items()}
    write_recording(release / "calls.json", recording)


def check(program: Program, release: Path) -> Iterator[str]:
    for folder in ("files", "written"):
        shutil.copytree(release / folder, program.folder, dirs_exist_ok=True)
    recording = read_recording(release / "calls.json")
    for mode, status, line in table_of(release / "calls.txt"):
        if mode == "keep":
            continue
        try:
            seen = observe(program, line, int(status))
        except Broken as fault:
            yield str(fault)
            continue
        for name, old in recording[line].items():
            faults = compare(mode, old, seen[name]) if name in seen else iter(["it was not written"])
            yield from (f"{line}: {name}: {fault}" for fault in faults)
