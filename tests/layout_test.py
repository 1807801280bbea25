#!/usr/bin/env python3
"""The check of the layout finds each kind of fault in a small tree: layout_test.py"""

import subprocess
import tempfile
import unittest
from pathlib import Path

CHECK = Path(__file__).resolve().parent.parent / "scripts/check_layout.py"
SOUND = {
    "low/a.hpp": "",
    "low/inner/b.hpp": "low/a.hpp",
    "high/c.cpp": "oasolve/c.hpp",
    "high/c.hpp": "low/inner/b.hpp",
    "include/oasolve/c.hpp": "",
}


def faults(changes: dict[str, str]) -> str:
    with tempfile.TemporaryDirectory() as root:
        Path(root, "CMakeLists.txt").write_text("set(oasolve_layers low high api)\n")
        for name, included in {**SOUND, **changes}.items():
            Path(root, name).parent.mkdir(parents=True, exist_ok=True)
            Path(root, name).write_text(f'#include "{included}"\n' if included else "")
        run = subprocess.run([str(CHECK), root], capture_output=True, text=True, check=False)
    assert (run.returncode != 0) == bool(run.stderr)
    return run.stderr


class Layout(unittest.TestCase):
    def test_sound(self) -> None:
        self.assertEqual(faults({}), "")

    def test_faults(self) -> None:
        self.assertIn("later layer high", faults({"low/a.hpp": "high/c.hpp"}))
        self.assertIn("later layer high", faults({"low/a.hpp": "oasolve/c.hpp"}))
        self.assertIn("is installed", faults({"include/oasolve/c.hpp": "low/a.hpp"}))
        self.assertIn("cycle", faults({"low/d.cpp": "low/inner/b.hpp"}))
        self.assertIn("full name", faults({"low/d.cpp": "../high/c.hpp"}))
        self.assertIn("13 source files", faults({f"low/d{number}.cpp": "" for number in range(12)}))


if __name__ == "__main__":
    unittest.main()
