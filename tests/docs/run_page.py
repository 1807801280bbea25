#!/usr/bin/env python3
"""Runs the commands that pages of the manual show: those of each page in order, in an empty folder of its own.

Every block fenced as sh runs, and each oasolve or scripts/run in it must end with status 0. Other programs are not
started, a few plain tools aside. Comments, which no reader sees, change that for the block right below them:

    <!-- test: parse -->       only read its command lines: for what is long, or needs a cluster
    <!-- test: skip -->        leave it out
    <!-- test: installed -->   run it only with --installed, and then with all programs of the machine
    <!-- test: file NAME -->   write the block to that file
    <!-- test: output -->      the commands before it must have printed each of its lines, other than "..."

and `<!-- test: setup COMMANDS -->` runs commands of its own, such as those that make a reader's files.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
PROJECT = HERE.parent.parent
TOOLS = "bash cat cmp cp cut diff env grep gzip head ls mkdir mv paste sed seq sort tail tee tr uniq wc".split()
PARTS = re.compile(r"<!-- test: setup\s(?P<setup>.*?)-->|(?:<!-- test: (?P<mark>[^\n]*?) -->\s*)?"
                   r"^```(?P<language>\w*)\n(?P<text>.*?)^```$|(?P<stray><!-- test:)", re.M | re.S)
PRELUDE = 'set -e; command_not_found_handle() { echo "not started: $1" >&2; }\n'


class Failure(Exception):
    pass


@dataclass(frozen=True)
class Block:
    line: int
    mode: str
    text: str
    name: str = ""


def read_blocks(page: str) -> Iterator[Block]:
    for part in PARTS.finditer(page):
        line = page.count("\n", 0, part.start()) + 1
        mode, _, name = (part["mark"] or "").partition(" ")
        if part["stray"] or mode not in ("", "parse", "skip", "installed", "file", "output"):
            raise Failure(f"line {line}: this comment is none that run_page.py knows, or no block follows it")
        if part["setup"]:
            yield Block(line, "run", part["setup"])
        elif mode or part["language"] == "sh" or re.match("(oasolve|scripts/run) ", part["text"]):
            yield Block(line, mode or "run", part["text"], name)


def furnish(folder: Path, tools: Path, program: Path) -> None:
    """The folder looks like a checkout whose scripts do nothing, but for those that start oasolve."""
    stand_in = HERE / "stand_in"
    links = {tools / name: Path(shutil.which(name) or name) for name in TOOLS}
    for script in [*PROJECT.glob("scripts/*"), *PROJECT.glob("bench/*"), *PROJECT.glob(".ci/*")]:
        if script.is_file() and os.access(script, os.X_OK):
            links[folder / script.relative_to(PROJECT)] = Path(shutil.which("true") or "true")
    for place in (tools / "oasolve", folder / "scripts/run", folder / "build/release/oasolve"):
        links[place] = stand_in
    links[tools / "oasolve-check"] = program.with_name("oasolve-check")
    for link, target in links.items():
        link.parent.mkdir(parents=True, exist_ok=True)
        link.symlink_to(target)


def run_commands(block: Block, folder: Path, environment: dict[str, str]) -> str:
    """Gives what they have printed."""
    script = ("set -eo pipefail\n" if block.mode == "installed" else PRELUDE) + block.text
    done = subprocess.run([shutil.which("bash") or "bash", "-c", script], cwd=folder, stdin=subprocess.DEVNULL,
                          env=environment | {"MODE": block.mode}, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True, errors="replace", check=False)
    failures = Path(environment["FAILURES"])
    if done.returncode != 0 or failures.exists():
        why = failures.read_text() if failures.exists() else f"the shell ended with status {done.returncode}\n"
        raise Failure(f"line {block.line}: {why}{done.stdout[-4000:]}")
    return done.stdout


def require_output(block: Block, printed: str) -> None:
    lines = {tuple(line.split()) for line in printed.splitlines()}
    for line in block.text.splitlines():
        if line.split() not in ([], ["..."]) and tuple(line.split()) not in lines:
            raise Failure(f"line {block.line}: the commands did not print\n{line}\nbut\n{printed[-4000:]}")


def run_page(page: Path, options: argparse.Namespace, scratch: Path) -> int:
    """Gives the number of blocks that ran."""
    folder = scratch / "page"
    folder.mkdir()
    environment = {"FAILURES": str(scratch / "failures"), "HOME": str(folder)}
    if options.installed:
        environment = dict(os.environ) | environment
    else:
        furnish(folder, scratch / "tools", options.program.resolve())
        environment |= {"PATH": str(scratch / "tools"), "PROGRAM": str(options.program.resolve()),
                        "PARSER": str(options.parser.resolve())}
    count = 0
    printed = None
    for block in read_blocks(page.read_text(encoding="utf-8")):
        if block.mode == "file":
            (folder / block.name).write_text(block.text, encoding="utf-8")
        elif block.mode == "output":
            if printed is not None:
                require_output(block, printed)
        elif block.mode in (("installed",) if options.installed else ("run", "parse")):
            printed = run_commands(block, folder, environment)
            count += 1
        else:
            printed = None
    return count


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("pages", type=Path, nargs="+")
    parser.add_argument("--program", type=Path, default=PROJECT / "build/release/oasolve")
    parser.add_argument("--parser", type=Path, default=PROJECT / "build/release/tests/docs/parse_only")
    parser.add_argument("--installed", action="store_true", help="run the blocks that need the installed library")
    options = parser.parse_args()
    blocks = 0
    failed = False
    for page in options.pages:
        try:
            with tempfile.TemporaryDirectory() as scratch:
                blocks += run_page(page, options, Path(scratch))
        except Failure as failure:
            print(f"{page}, {failure}\nSee {Path(__file__).name} --help for how to mark a block.", file=sys.stderr)
            failed = True
    print(f"{blocks} blocks of commands ran")
    return 1 if failed or blocks == 0 else 0


if __name__ == "__main__":
    sys.exit(main())
