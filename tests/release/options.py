"""Every command of a release is still there, with all its options, their short names and their choices."""

import re
from collections.abc import Iterator
from pathlib import Path

from program import Program, read_recording, write_recording

# An option's line in the help: its names, and after one space what its value is called.
OPTION = re.compile(r"^ {1,8}(-[-\w]+(?:, *-[-\w]+)*)(?: (?!REQUIRED)(\S+))?", re.MULTILINE)
COMMAND = re.compile(r"^## (.+)$", re.MULTILINE)


def options_of(program: Program, command: str) -> dict[str, tuple[list[str], str]]:
    """For each name of an option: all its names, and what the help calls its value."""
    options = {}
    for names, value in OPTION.findall(program.call(f"{command} --help").expect(0).output):
        for name in re.split(", *", names):
            options[name] = (re.split(", *", names), value)
    return options


def record(program: Program, release: Path) -> None:
    commands = ["", *COMMAND.findall(program.call("describe markdown").expect(0).output)]
    write_recording(release / "options.json", {
        command: {",".join(names): value for names, value in options_of(program, command).values()}
        for command in commands})


def check(program: Program, release: Path) -> Iterator[str]:
    for command, recorded in read_recording(release / "options.json").items():
        options = options_of(program, command)
        for names, value in recorded.items():
            new_names, new_value = options.get(names.split(",")[-1], ([], ""))
            if not set(names.split(",")) <= set(new_names):
                yield f"oasolve {command}: the option {names} is gone"
            elif bool(value) != bool(new_value):
                yield f"oasolve {command}: {names} {'takes no' if value else 'now takes a'} value"
            elif "|" in value and "|" in new_value and not set(value.split("|")) <= set(new_value.split("|")):
                yield f"oasolve {command}: {names} took {value}, and now takes {new_value}"
