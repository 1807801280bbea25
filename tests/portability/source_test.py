#!/usr/bin/env python3
"""The source refuses a nauty without thread safety, and uses nothing that only Linux has: source_test.py COMPILER"""

import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent.parent
COMPILER = sys.argv.pop(1)
LINUX_ONLY = re.compile(r"/proc/|<linux/|\b(pipe2|dup3|accept4|F_OFD_\w+|O_TMPFILE|O_PATH|prctl|signalfd|eventfd|"
                        r"timerfd_\w+|epoll_\w+|inotify_\w+|memfd_create|renameat2|execvpe|sched_[gs]etaffinity)\b")


def errors_with_nauty(header: str) -> str:
    """Only the preprocessor runs, and it passes over headers that it cannot find."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "nauty.h").write_text(header)
        Path(folder, "nausparse.h").touch()
        return subprocess.run([COMPILER, "-M", "-MG", "-nostdinc", "-I", folder, ROOT / "symmetry/nauty.cpp"],
                              capture_output=True, text=True, check=False).stderr


class Source(unittest.TestCase):
    def test_nauty_needs_thread_local_storage(self) -> None:
        self.assertEqual(errors_with_nauty("#define HAVE_TLS 1\n"), "")
        self.assertIn("--enable-tls", errors_with_nauty("#define HAVE_TLS 0\n"))
        self.assertIn("--enable-tls", errors_with_nauty(""))

    def test_nothing_of_linux_alone(self) -> None:
        layers = re.findall(r"set\(oasolve_layers ([^)]+)\)", (ROOT / "CMakeLists.txt").read_text())[0].split()
        paths = [path for folder in [*layers, "include"] for path in (ROOT / folder).rglob("*.[ch]pp")]
        self.assertIn(ROOT / "cli/main.cpp", paths)
        self.assertEqual([f"{path}: {found[0]}" for path in paths
                          for found in LINUX_ONLY.finditer(path.read_text(encoding="utf-8"))], [])


if __name__ == "__main__":
    unittest.main()
