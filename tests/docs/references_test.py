#!/usr/bin/env python3
"""check_references.py finds each kind of stale reference in a small project, and none in a sound page."""

import tempfile
import unittest
from pathlib import Path

from check_references import Project


def faults_of(page: str, index: str = "[A page](page.md)") -> list[str]:
    files = {"oa/array.cpp": 'class RunList; int count_runs(); // "--min-j"',
             "docs/README.md": "# The `oasolve` manual\n" + index, "docs/page.md": "# Title\n" + page}
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder).resolve()
        for name, text in files.items():
            (root / name).parent.mkdir(exist_ok=True)
            (root / name).write_text(text)
        return list(Project(root).faults())


class References(unittest.TestCase):
    def test_sound_page(self) -> None:
        self.assertEqual(faults_of("[a](#title) [b](README.md#the-oasolve-manual) [c](../oa) `oa/array.cpp` `oa/FILE` "
                                   "`array.cpp` `RunList::count_runs()` `--min-j` `parts/1` `own_name`\n"
                                   "```cpp\nint own_name;\n```\n"), [])

    def test_each_stale_reference(self) -> None:
        for page in ("[a](gone.md)", "[a](#gone)", "[a](README.md#title)", "`oa/gone/`", "`oa/gone.cpp`", "`gone.hpp`",
                     "`gone/array.cpp`", "`Gone`", "`a GoneList`", "`gone()`", "`RunList::gone`", "`gone_name`",
                     "`--min`", "```sh\noa/gone -x\n```\n"):
            with self.subTest(page):
                faults = faults_of(page)
                self.assertEqual(len(faults), 1)
                self.assertTrue(faults[0].startswith("docs/page.md:2: "))

    def test_unlisted_page(self) -> None:
        self.assertEqual(faults_of("", index=""), ["docs/README.md does not list docs/page.md"])


if __name__ == "__main__":
    unittest.main()
