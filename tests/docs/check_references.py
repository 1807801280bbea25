#!/usr/bin/env python3
"""Checks that the Markdown pages name only what exists: check_references.py [ROOT]

- A link leads to a file of the project, and to a heading of it if it names one.
- A path in code exists, if it starts with a folder of the project. A word in capitals is a wildcard: tests/LAYER/.
- In inline code, the name of a source file, a long option, and a name that looks like one from a program occur in the
  source, or in a program on the same page. A comment `<!-- foreign: NAME... -->` allows those of other software.
- docs/README.md links to every page under docs/.
"""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

HERE = Path(__file__).resolve().parent
FENCED = re.compile(r"^```.*?^```$", re.M | re.S)
COMMENT = re.compile(r"<!--.*?-->", re.S)
OWN = re.compile(r"^```(?:cpp|cmake|toml)\n.*?^```$|<!-- (?:test: file|foreign:) .*?-->", re.M | re.S)
INLINE = re.compile(r"`([^`]+)`")
LINK = re.compile(r"\]\(([^)\s]+)\)")
PATH = re.compile(r"(?<![\w./-])[\w.-]+/[\w./*-]*")
SOURCE_FILE = re.compile(r"(?<![\w./*-])\w[\w/-]*\.(?:[ch]pp|py|sh|cmake|md)\b")
WORD = re.compile(r"--[a-z][a-z0-9-]*|[A-Za-z_]\w*")
# An option, a call, a member, a name with an underscore or with two capitals, or a capitalised word by itself.
NAME = re.compile(r"(?<![\w-])--[a-z][a-z0-9-]*|\b[a-z_]\w+(?=\()|(?<=::)\w+|\b\w+(?=::)"
                  r"|\b[A-Za-z]+(?:_[A-Za-z0-9]+)+\b|\b(?:[A-Z][a-z]+){2,}\b|^[A-Z][a-z]+$", re.A)


def project_files(root: Path) -> Iterator[Path]:
    for folder, folders, files in os.walk(root):
        folders[:] = [name for name in folders if name == ".ci" or not name.startswith((".", "build", "__"))]
        yield from (Path(folder, name) for name in files)


def without(pattern: re.Pattern[str], text: str) -> str:
    """The lines keep their numbers."""
    return pattern.sub(lambda found: "\n" * found[0].count("\n"), text)


def anchors(page: Path) -> set[str]:
    headings = re.findall(r"^#+ (.*)", without(FENCED, page.read_text(encoding="utf-8")), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Project:
    def __init__(self, root: Path) -> None:
        self.root = root
        self.files = sorted(project_files(root))
        self.pages = [file for file in self.files if file.suffix == ".md"]
        self.folders = {file.relative_to(root).parts[0] for file in self.files if file.parent != root}
        self.words: set[str] = set()
        for file in self.files:
            if file.suffix != ".md" and "data" not in file.relative_to(root).parts and file.stem != "references_test":
                text = file.read_text(encoding="utf-8", errors="replace")
                self.words.update(WORD.findall(text), re.findall(r"\w+", text))

    def link_fault(self, page: Path, link: str) -> str | None:
        if "://" in link:
            return None
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not target.exists():
            return f"the link {link} leads to no file"
        return f"the link {link} leads to no heading" if anchor and anchor not in anchors(target) else None

    def missing_paths(self, code: str) -> Iterator[str]:
        for path in PATH.findall(code):
            pattern = re.sub(r"(?<=/)[A-Z]+(?=/|$)", "*", path.rstrip("./"))
            if path.split("/")[0] in self.folders and not any(self.root.glob(pattern)):
                yield f"there is no {path}"

    def unknown_names(self, code: str, own_text: str) -> Iterator[str]:
        for name in SOURCE_FILE.findall(code):
            if name.split("/")[0] not in self.folders and name not in own_text:
                if not any(file.as_posix().endswith("/" + name) for file in self.files):
                    yield f"there is no file {name}"
        for name in NAME.findall(SOURCE_FILE.sub("", code).removeprefix("-D")):
            if name not in self.words and name not in WORD.findall(own_text):
                yield f"{name} is nowhere in the source"

    def page_faults(self, page: Path) -> Iterator[str]:
        text = page.read_text(encoding="utf-8")
        prose = without(COMMENT, without(FENCED, text))
        own_text = "\n".join(OWN.findall(text))
        found: list[tuple[str, int, str | None]] = []
        found += [(prose, link.start(), self.link_fault(page, link[1])) for link in LINK.finditer(prose)]
        for block in FENCED.finditer(text):
            found += [(text, block.start(), fault) for fault in self.missing_paths(block[0])]
        for code in INLINE.finditer(prose):
            faults = [*self.missing_paths(code[1]), *self.unknown_names(code[1], own_text)]
            found += [(prose, code.start(), fault) for fault in faults]
        for source, place, fault in found:
            if fault:
                line = source.count("\n", 0, place) + 1
                yield f"{page.relative_to(self.root)}:{line}: {fault}"

    def faults(self) -> Iterator[str]:
        for page in self.pages:
            yield from self.page_faults(page)
        index = self.root / "docs" / "README.md"
        listed = {(index.parent / link).resolve() for link in LINK.findall(index.read_text(encoding="utf-8"))}
        for page in self.pages:
            if index.parent in page.parents and page != index and page not in listed:
                yield f"docs/README.md does not list {page.relative_to(self.root)}"


def main() -> int:
    root = Path(sys.argv[1]).resolve() if len(sys.argv) > 1 else HERE.parent.parent
    faults = list(Project(root).faults())
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
