"""What an answer must be: the published counts and patterns, and what the other runs of its case found."""

import csv
from dataclasses import dataclass

from benchmark import PROJECT
from benchmark.plan import Case


@dataclass(frozen=True)
class Answer:
    """Both lists start at strength + 1 columns."""

    classes: list[int]
    patterns: list[list[int]]  # N²A_1, N²A_2, ... of the best arrays; empty where they are not known.

    def conflict(self, other: "Answer", first_columns: int) -> str | None:
        for columns, (own, theirs) in enumerate(zip(self.classes, other.classes), first_columns):
            if own != theirs:
                return f"{own} classes with {columns} columns, not {theirs}"
        for columns, (found, known) in enumerate(zip(self.patterns, other.patterns), first_columns):
            if found and known and found != known:
                return f"the best pattern {found} with {columns} columns, not {known}"
        return None


def read_table(name: str) -> list[dict[str, str]]:
    lines = (PROJECT / "tests" / "data" / name).read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader((line for line in lines if not line.startswith("#")), delimiter="\t"))


def _rows(name: str, case: Case) -> list[dict[str, str]]:
    family = (str(case.runs), case.levels, str(case.strength))
    return [row for row in read_table(name) if (row["runs"], row["levels"], row["strength"]) == family]


def _integers(text: str) -> list[int]:
    return [int(entry) for entry in text.split(",")]


def known_answer(case: Case) -> Answer:
    listed = [_integers(row["classes"]) for row in _rows("counts.tsv", case) if row["options"] == case.options]
    patterns = {int(row["columns"]): _integers(row["scaled_gwp"]) for row in _rows("gma.tsv", case)}
    if case.options and not listed:
        patterns = {}  # The listed options keep the GMA arrays wherever they keep any. Others need not.
    best = [patterns.get(columns, []) for columns in range(case.strength + 1, max(patterns, default=0) + 1)]
    return Answer(case.classes or (listed[0] if listed else []), best)


def last_filled_columns(case: Case) -> int | None:
    """The last column count of the case that is not known to be empty; None if nothing limits it."""
    classes = known_answer(case).classes
    filled = case.strength + classes.index(0) if 0 in classes else None
    return min((columns for columns in (case.last_columns(), filled) if columns is not None), default=None)


def fault_in(answer: Answer, case: Case, others: list[Answer]) -> str | None:
    first = case.strength + 1
    if conflict := answer.conflict(known_answer(case), first):
        return f"found {conflict}"
    reached, wanted = case.strength + len(answer.classes), last_filled_columns(case)
    if answer.classes[-1:] != [0] and (wanted is None or reached < wanted):
        return f"stopped at {reached} columns"
    for other in others:
        if conflict := answer.conflict(other, first):
            return f"found {conflict} as another run did"
    return None


def extent_of_check(answer: Answer, case: Case) -> str:
    """For an answer without a fault."""
    known = known_answer(case)
    if not known.classes:
        return "no reference"
    text = "right"
    if len(known.classes) < len(answer.classes):
        text += f" to {case.strength + len(known.classes)} columns, no reference beyond"
    return text + (", with patterns" if any(map(all, zip(answer.patterns, known.patterns))) else "")
