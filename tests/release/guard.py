#!/usr/bin/env python3
"""Checks that a build of oasolve keeps the promises of earlier releases, or records those of a new one."""

import argparse
import sys
import tempfile
from pathlib import Path

import calls
import options
import stored
from program import Broken, Program

CHECKS = {"options": options, "calls": calls, "stored": stored}


def faults_of(program: Path, release: Path, check: str) -> list[str]:
    with tempfile.TemporaryDirectory() as scratch:
        try:
            return list(CHECKS[check].check(Program(program, Path(scratch).resolve()), release))
        except Broken as fault:
            return [str(fault)]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("--release", type=Path, help="the folder of one release (default: all beside this script)")
    parser.add_argument("--only", choices=CHECKS, help="one of the checks")
    parser.add_argument("--record", action="store_true", help="fill the folder of --release from its tables")
    arguments = parser.parse_args()
    program = arguments.program.absolute()
    checks = [arguments.only] if arguments.only else list(CHECKS)

    if arguments.record:
        if not arguments.release or any((arguments.release / f"{check}.json").exists() for check in checks):
            parser.error("--record needs a --release that has no recording yet")
        for check in checks:
            with tempfile.TemporaryDirectory() as scratch:
                CHECKS[check].record(Program(program, Path(scratch).resolve()), arguments.release.absolute())
        return 0

    tables = Path(__file__).parent.glob("*/calls.txt")
    releases = [arguments.release] if arguments.release else sorted(table.parent for table in tables)
    status = 0
    for release in releases:
        for check in checks:
            faults = faults_of(program, release.absolute(), check)
            print(*faults, f"{release.name} {check}: {'FAILED' if faults else 'passed'}", sep="\n")
            status |= bool(faults)
    return status


if __name__ == "__main__":
    sys.exit(main())
