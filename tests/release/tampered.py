#!/usr/bin/env python3
"""The guard can fail: it notices each of these changes to a copy of a recording.

Usage: tampered.py PROGRAM
"""

import json
import shutil
import sys
import tarfile
import tempfile
import unittest
from pathlib import Path

from guard import faults_of
from stored import unpack

PROGRAM = Path(sys.argv[1]).absolute()


class Tampered(unittest.TestCase):
    def setUp(self) -> None:
        self.scratch = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.scratch)
        self.release = self.scratch / "release"
        shutil.copytree(Path(__file__).parent / "0.1", self.release)

    def keep_only(self, table: str, text: str) -> None:
        lines = (self.release / table).read_text(encoding="utf-8").splitlines()
        (self.release / table).write_text(next(line for line in lines if text in line))

    def notices(self, check: str, fault: str) -> None:
        self.assertIn(fault, "\n".join(faults_of(PROGRAM, self.release, check)))

    def notices_change(self, file: str, old: str, new: str, fault: str) -> None:
        path = self.release / file
        sound = path.read_text()
        path.write_text(sound.replace(old, new))
        self.notices(path.stem, fault)
        path.write_text(sound)

    def test_options(self) -> None:
        (self.release / "options.json").write_text('{"gma": {"-N,--runs": "N", "--format": "oa|csv"}}')
        self.notices_change("options.json", "--runs", "--walks", "--walks is gone")
        self.notices_change("options.json", "-N", "-Z", "--runs is gone")
        self.notices_change("options.json", '"N"', '""', "now takes a value")
        self.notices_change("options.json", "oa|csv", "oa|wav", "took oa|wav")
        self.notices_change("options.json", "gma", "catalog", "is gone")

    def test_json(self) -> None:
        self.keep_only("calls.txt", "enumerate -N 16 --json")
        self.notices_change("calls.txt", "| 0 |", "| 3 |", "exit status 0, not 3")
        self.notices_change("calls.json", '"best_classes"', '"worst"', "results.[].worst is gone")
        self.notices_change("calls.json", '"schema":1', '"schema":"1"', "schema is no longer of the type string")
        self.notices_change("calls.json", '"classes":27', '"classes":28', "classes was 28 and is 27")

    def test_written_files(self) -> None:
        self.keep_only("calls.txt", "v1.csv")
        self.notices_change("calls.json", "Speed,Tool", "Speed;Tool", "v1.csv: it was")
        self.notices_change("calls.json", '"v1.csv":', '"v0.csv":', "v0.csv: it was not written")

    def test_stored_runs(self) -> None:
        self.keep_only("stored.txt", "two-killed")
        self.notices_change("stored.json", '"classes":55', '"classes":56', "classes was 56 and is 55")

        # One class takes the place of another of the same size, so that all counts stay right.
        archive, content = self.release / "stored/two-killed.tar.xz", self.scratch / "content"
        unpack(archive, content)
        arrays = json.loads((content / "classes.json").read_text())
        first, second = [index for index, array in enumerate(arrays) if len(array[0]) == 6][:2]
        arrays[first] = arrays[second]
        (content / "classes.json").write_text(json.dumps(arrays))
        with tarfile.open(archive, "w") as tar:
            tar.add(content, ".")
        self.notices("stored", "of other classes")


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
