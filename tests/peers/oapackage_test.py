"""OApackage writes files in each of its formats for oasolve to read, and reads those that oasolve writes.

Usage: oapackage_test.py PROGRAM
"""

import gzip
import importlib
import json
import struct
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

oapackage = importlib.import_module("oapackage")
numpy = importlib.import_module("numpy")
PROGRAM = sys.argv[1]

Rows = list[list[int]]


def oasolve(*arguments: object) -> str:
    return subprocess.run([PROGRAM, *map(str, arguments)], check=True, stdout=subprocess.PIPE, text=True).stdout


def rows_of(arrays: Any) -> list[Rows]:
    return [numpy.array(array).tolist() for array in arrays]


def we_read(path: Path) -> list[Rows]:
    return [entry["array"] for entry in json.loads(oasolve("convert", path, "-", "--format", "json"))["arrays"]]


def they_read(path: Path) -> list[Rows]:
    return rows_of(oapackage.readarrayfile(str(path), 0))


def their_classes(runs: int, levels: list[int]) -> Any:
    family = oapackage.arraydata_t(levels, runs, 2, len(levels))
    arrays = [family.create_root()]
    for _ in levels[2:]:
        arrays = oapackage.extend_arraylist(arrays, family)
    return arrays


class Files(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.path = Path(folder.name) / "arrays.oa"

    def write(self, arrays: Any, mode: str, bits: int, count: int) -> None:
        first = arrays[0]
        size = first.n_rows, first.n_columns, count
        file = oapackage.arrayfile_t(str(self.path), *size, getattr(oapackage, mode), bits)
        for array in arrays:
            file.append_array(array)
        file.closefile()

    def test_we_read_every_format(self) -> None:
        any_levels = [("ATEXT", 8), ("ABINARY", 8), ("ABINARY", 32)]
        two_levels = [("ABINARY", 1), ("ABINARY_DIFF", 1), ("ABINARY_DIFF", 8), ("ABINARY_DIFFZERO", 1)]
        families = [(16, [2] * 6, 27, any_levels + two_levels), (18, [3, 3, 3, 2], 15, any_levels)]
        for runs, levels, count, formats in families:
            arrays = their_classes(runs, levels)
            self.assertEqual(len(arrays), count)
            for mode, bits in formats:
                with self.subTest(runs=runs, mode=mode, bits=bits):
                    self.write(arrays, mode, bits, count)
                    self.assertEqual(we_read(self.path), rows_of(arrays))
                    compressed = self.path.with_suffix(".oa.gz")
                    compressed.write_bytes(gzip.compress(self.path.read_bytes()))
                    self.assertEqual(we_read(compressed), rows_of(arrays))

    def test_we_read_a_list_that_was_written_without_a_count(self) -> None:
        arrays = their_classes(16, [2] * 4)
        for mode in ["ATEXT", "ABINARY", "ABINARY_DIFF"]:
            with self.subTest(mode=mode):
                self.write(arrays, mode, 8, -1)
                self.assertEqual(we_read(self.path), rows_of(arrays))

    def test_both_read_an_array_whose_index_is_negative(self) -> None:
        arrays = their_classes(12, [2] * 4)
        self.write(arrays, "ABINARY", 8, 1)
        content = self.path.read_bytes()
        self.path.write_bytes(content[:32] + struct.pack("=i", -1) + content[36:])
        self.assertEqual(they_read(self.path), rows_of(arrays))
        self.assertEqual(we_read(self.path), rows_of(arrays))

    def test_it_reads_every_format_of_ours(self) -> None:
        source = self.path.with_suffix(".json")
        for runs, levels, count in [(16, "2^6", 27), (18, "3^3,2", 15)]:
            oasolve("enumerate", "-N", runs, "-s", levels, "--threads", 1, "-o", self.path)
            arrays = we_read(self.path)
            self.assertEqual(len(arrays), count)
            source.write_text(json.dumps(arrays))
            for name, form in [("text.oa", "oa"), ("binary.oa", "oa-binary"), ("compressed.oa.gz", "oa-binary")]:
                with self.subTest(runs=runs, name=name):
                    oasolve("convert", source, self.path.with_name(name), "--format", form)
                    self.assertEqual(they_read(self.path.with_name(name)), arrays)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
