#!/usr/bin/env python3
"""Checks the structure of the source: check_layout.py [ROOT]

- A file includes only its own layer and those before it in CMakeLists.txt.
- The folders of a layer include each other in no cycle.
- An installed header includes only installed headers. It belongs to the layer of its source file, which has
  the same name and includes it first. One without such a file belongs to the latest layer that it includes.
- No folder has more than 12 source files, apart from cli/commands/.
"""

import graphlib
import re
import sys
from collections import Counter, defaultdict
from pathlib import Path
from typing import Iterator

INSTALLED = "oasolve/"
MAX_FILES = 12


def folder_of(name: str) -> str:
    return name.rpartition("/")[0]


class Source:
    """The files of the product, by the names under which they are included."""

    def __init__(self, root: Path) -> None:
        project = (root / "CMakeLists.txt").read_text()
        self.layers: list[str] = re.findall(r"set\(oasolve_layers (.*)\)", project)[0].split()
        self.includes: dict[str, list[str]] = {}
        for base, folder in [(root / "include", "oasolve")] + [(root, layer) for layer in self.layers]:
            for path in sorted((base / folder).rglob("*.[ch]pp")):
                found = re.findall(r'^#include (?:"(.*)"|<(oasolve/.*)>)', path.read_text(), flags=re.M)
                self.includes[path.relative_to(base).as_posix()] = [quoted or angled for quoted, angled in found]
        self.ranks = {name: self.layers.index(name.split("/")[0])
                      for name in self.includes if not name.startswith(INSTALLED)}
        for name, rank in list(self.ranks.items()):
            for first in self.includes[name][:1]:
                if first.startswith(INSTALLED) and name.endswith(".cpp") and Path(first).stem == Path(name).stem:
                    self.ranks[first] = min(rank, self.layers.index("api") if "/api/" in first else rank)

    def rank(self, name: str) -> int:
        if name in self.ranks:
            return self.ranks[name]
        return max((self.rank(other) for other in self.includes.get(name, [])), default=0)


def wrong_includes(source: Source) -> Iterator[str]:
    for name, includes in source.includes.items():
        for other in includes:
            if other not in source.includes:
                yield f"{name} includes {other}, which is not the full name of a file of the product"
            elif name.startswith(INSTALLED) and not other.startswith(INSTALLED):
                yield f"{name} is installed, and includes {other}, which is not"
            elif source.rank(other) > source.rank(name):
                yield f"{name} includes {other}, from the later layer {source.layers[source.rank(other)]}"


def cycles(source: Source) -> Iterator[str]:
    edges: dict[str, dict[str, str]] = defaultdict(dict)
    for name, includes in source.includes.items():
        for other in includes:
            if name.split("/")[0] == other.split("/")[0] != "oasolve" and folder_of(name) != folder_of(other):
                edges[folder_of(name)][folder_of(other)] = f"{name} includes {other}"
    while True:
        try:
            graphlib.TopologicalSorter(edges).prepare()
            return
        except graphlib.CycleError as error:
            ring = error.args[1]
            yield "a cycle of folders: " + "; ".join(edges[user][used] for used, user in zip(ring, ring[1:]))
            del edges[ring[1]][ring[0]]


def full_folders(source: Source) -> Iterator[str]:
    stems = {name.rpartition(".")[0] for name in source.includes if not name.startswith(INSTALLED)}
    for folder, count in Counter(map(folder_of, stems)).items():
        if count > MAX_FILES and folder != "cli/commands":
            yield f"{folder}/ has {count} source files; move some into folders of their own"


def main() -> int:
    source = Source(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parent.parent)
    faults = [*wrong_includes(source), *cycles(source), *full_folders(source)]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
