#!/usr/bin/env python3
"""Adds the licences of all that a wheel bundles: wheel_licences.py UNPACKED

It refuses a shared library that is not listed here, so that none under the GPL slips in.
"""

import importlib.metadata
import re
import shutil
import subprocess
import sys
from pathlib import Path

# By Debian's development package: the licence under which we pass it on, and the shared libraries, if it has any.
BUNDLED = {
    "libgecode-dev": ("MIT", "gecodesearch gecodeint gecodekernel gecodesupport"),
    "libfmt-dev": ("MIT", "fmt"),
    "libgmp-dev": ("LGPL-3.0-or-later", "gmp gmpxx"),
    "libtbb-dev": ("Apache-2.0", "tbb"),
    "libminizip-dev": ("Zlib", "minizip"),
    "libpugixml-dev": ("MIT", "pugixml"),
    "libnauty2-dev": ("Apache-2.0", ""),
    "libcli11-dev": ("BSD-3-Clause", ""),
    "nlohmann-json3-dev": ("MIT", ""),
    "libutfcpp-dev": ("BSL-1.0", ""),
    "libeigen3-dev": ("MPL-2.0", ""),
}
# Debian's notices refer to these texts. The LGPL is written as an addition to the GPL, and asks for a copy of it.
TEXTS = {"Apache-2.0": "Apache-2.0", "MPL-2.0": "MPL-2.0", "LGPL-3": "LGPL-3", "GPL-3": "LGPL-3-base-text"}
PREAMBLE = """oasolve is under the MIT licence. This wheel also holds the software below, with its notices here.
Nothing in it is under the GPL. Where a notice offers a choice of licences, the one named here applies.
The source of each Debian package is at https://snapshot.debian.org/package/NAME/VERSION/.
GMP is a shared library in oasolve.libs, which you may replace with your own build.

"""


def main() -> int:
    root = Path(sys.argv[1])
    known = {name for _, names in BUNDLED.values() for name in names.split()}
    for library in root.glob("oasolve.libs/*"):
        if re.sub(r"^lib|-[0-9a-f]{8}\.so.*", "", library.name) not in known:
            print(f"The wheel bundles {library.name}. Check its licence, and list it in {__file__}.", file=sys.stderr)
            return 1

    folder = next(root.glob("*.dist-info")) / "licenses" / "third-party"
    folder.mkdir(parents=True)
    lines = []
    for package, (licence, _) in BUNDLED.items():
        query = ["dpkg-query", "-W", "-f=${source:Package} ${source:Version}", package]
        source = subprocess.run(query, check=True, capture_output=True, text=True).stdout
        shutil.copyfile(f"/usr/share/doc/{package}/copyright", folder / source.split()[0])
        lines.append(f"{source}: {licence}")
    for name, copy in TEXTS.items():
        shutil.copyfile(f"/usr/share/common-licenses/{name}", folder / copy)

    nanobind = importlib.metadata.distribution("nanobind")
    notice = next(file for file in nanobind.files or [] if file.name == "LICENSE" and "dist-info" in str(file))
    (folder / "nanobind").write_text(notice.read_text())
    header = Path(str(nanobind.locate_file("nanobind/ext/robin_map/include/tsl/robin_map.h"))).read_text()
    (folder / "robin-map").write_text(header[:header.index("*/") + 2] + "\n")
    lines += [f"nanobind {nanobind.version}, from PyPI: BSD-3-Clause", "robin-map, as nanobind has it: MIT"]
    (folder / "README").write_text(PREAMBLE + "\n".join(lines) + "\n")
    return 0


if __name__ == "__main__":
    sys.exit(main())
