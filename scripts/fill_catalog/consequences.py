"""What follows from the entries without a search: their projections, and the proofs in the literature."""

import csv
from collections import Counter
from dataclasses import replace
from pathlib import Path

from .entry import US, Contradiction, Entry, Size, levels_text
from .program import Program
from .store import Store

PAPER = "Bulutoglu and Ryan (2015)"

# Of one size, only the best few are offered: a symmetric array has many that tie, and a tie takes long to break.
MAX_PROJECTIONS = 3


def without(entry: Entry, column: int) -> Entry:
    """Its pattern is yet to be found."""
    how = entry.how if entry.how.startswith("Some columns") else (
        f"Some columns of the array with levels {levels_text(entry.levels)} that the command gives.")
    return Entry(entry.levels[:column] + entry.levels[column + 1:], entry.columns[:column] + entry.columns[column + 1:],
                 (), how, entry.command)


def add_projections(store: Store, program: Program, sizes: set[Size]) -> None:
    """Offers each of these entries less one column, and so on from whatever that improves, down to two columns."""
    waiting = set(sizes)
    for width in range(max((len(levels) for _, levels in waiting), default=0), 2, -1):
        wide = [store.entries[size] for size in sorted(waiting) if len(size[1]) == width]
        narrow = [without(entry, column) for entry in wide for column in range(width)]
        rated = zip(program.patterns([entry.rows for entry in narrow]), narrow, strict=True)
        offers: Counter[Size] = Counter()
        for pattern, entry in sorted(rated, key=lambda pair: pair[0]):
            offers[entry.size] += 1
            if offers[entry.size] <= MAX_PROJECTIONS and store.offer(replace(entry, pattern=pattern)):
                waiting.add(entry.size)


def add_published_proofs(store: Store, table: Path) -> list[Size]:
    """An entry with a pattern that the paper proved is proved. Gives the paper's sizes that are not matched."""
    unmatched = []
    lines = [line for line in table.read_text(encoding="utf-8").splitlines() if not line.startswith("#")]
    for row in csv.DictReader(lines, delimiter="\t"):
        size = int(row["runs"]), (int(row["levels"]),) * int(row["columns"])
        pattern = tuple(int(entry) for entry in row["scaled_gwp"].split(","))
        entry = store.entries.get(size)
        if entry and (entry.pattern < pattern or entry.excludes(pattern)):
            raise Contradiction(f"{entry.name}: {PAPER} proved {pattern}, but {entry.command} gave {entry.pattern}")
        if not entry or entry.pattern != pattern:
            unmatched.append(size)
        elif not entry.proved:
            how = f"It has the pattern that they proved GMA. {entry.how}"
            store.offer(Entry(size[1], entry.columns, pattern, how, entry.command, by=PAPER, proved=True, weak=True))
        elif entry.by == US:
            store.offer(replace(entry, confirmed=f"{PAPER} proved the same pattern."))
    return unmatched
