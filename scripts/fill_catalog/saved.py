"""A saved result, with the notes on it that its JSON cannot hold."""

import json
from dataclasses import replace
from pathlib import Path

from .entry import Contradiction, Entry, sentence
from .program import Program
from .reports import entries_in, entry_of

NOTE_KEYS = ("command", "how", "confirmed", "cost")

Notes = dict[str, str]


def notes_beside(report: Path) -> Notes:
    """The lines 'key: value' of NAME.txt, for NAME.json."""
    path = report.with_suffix(".txt")
    if report.suffix != ".json" or not path.exists():
        return {}
    notes: Notes = {}
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        key, _, value = (part.strip() for part in line.partition(":"))
        if not key or key.startswith("#"):
            continue
        if key not in NOTE_KEYS or key in notes or not value:
            raise ValueError(f"line {number} of {path} must be 'KEY: TEXT', with each of {', '.join(NOTE_KEYS)} "
                             "at most once; a comment begins with #")
        notes[key] = value
    return notes


def entries_of_file(path: Path, command: str, program: Program) -> list[Entry]:
    """The arrays' patterns are computed anew."""
    report = json.loads(path.read_text(encoding="utf-8")) if path.suffix == ".json" else {}
    if "request" in report and report["request"]["command"] != "construct":
        entries = entries_in(report, command)
        if program.patterns([entry.rows for entry in entries]) != [entry.pattern for entry in entries]:
            raise Contradiction(f"an array in {path} does not have the pattern that stands beside it")
        return entries
    if not command:
        raise ValueError("it is no report of --json; give the command that made its arrays with --command")
    arrays = program.arrays_in(path)
    return [entry_of(rows, pattern, "Given by the command.", command)
            for rows, pattern in zip(arrays, program.patterns(arrays))]


def saved_entries(path: Path, given: Notes, program: Program) -> list[Entry]:
    """The given notes go before those beside the file. Only a proof can be confirmed."""
    notes = notes_beside(path) | given
    try:
        entries = entries_of_file(path, notes.get("command", ""), program)
    except json.JSONDecodeError as error:
        raise ValueError(f"it is no whole JSON text ({error}); is its command still running?") from error
    except KeyError as error:
        raise ValueError(f"it lacks the key {error}") from error
    return [replace(entry, how=sentence(notes.get("how", entry.how)), cost=notes.get("cost", entry.cost),
                    confirmed=sentence(notes.get("confirmed", entry.confirmed)) if entry.proved else "")
            for entry in entries]
