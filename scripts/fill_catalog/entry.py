"""An entry of the catalog, and the one rule by which two results for a size become one."""

import re
from dataclasses import dataclass, replace
from itertools import groupby

from .aliasing import Columns, worst_aliasing

US = "oasolve"

Levels = tuple[int, ...]
Pattern = tuple[int, ...]
Size = tuple[int, Levels]


class Contradiction(Exception):
    """Two results cannot both be true."""


def levels_text(levels: Levels) -> str:
    counts = [(level, len(list(group))) for level, group in groupby(levels)]
    return ",".join(str(level) if count == 1 else f"{level}^{count}" for level, count in counts)


def parse_levels(text: str) -> Levels:
    terms = [term.partition("^") for term in text.split(",")]
    return tuple(int(level) for level, _, count in terms for _ in range(int(count or 1)))


def sentence(text: str) -> str:
    return f"{text[0].upper()}{text[1:].rstrip('.')}." if text else ""


def leading(pattern: Pattern) -> Pattern:
    """Up to the first entry that is not zero."""
    return pattern[:next((order for order, entry in enumerate(pattern, 1) if entry), len(pattern))]


@dataclass(frozen=True)
class Entry:
    """The fields are those of docs/reference/catalog.md."""

    levels: Levels
    columns: Columns
    pattern: Pattern
    how: str
    command: str
    by: str = US
    proved: bool = False
    weak: bool = False
    classes: int = 0
    assumes: tuple[str, ...] = ()
    confirmed: str = ""
    cost: str = ""
    lower_bound: Pattern = ()
    bound_how: str = ""
    route: str = ""
    certified: bool = False

    @property
    def size(self) -> Size:
        return len(self.columns[0]), self.levels

    @property
    def name(self) -> str:
        return f"{self.size[0]} runs, levels {levels_text(self.levels)}"

    @property
    def status(self) -> str:
        return "proved" if self.proved else "weak-gma" if self.weak else "best-known"

    @property
    def rows(self) -> list[list[int]]:
        return [list(row) for row in zip(*self.columns)]

    def excludes(self, pattern: Pattern) -> bool:
        """Whether the entry claims that no array has this pattern."""
        least = self.pattern if self.proved else leading(self.pattern) if self.weak else ()
        return pattern < max(least, self.lower_bound)


def less_aliased(old: Entry, new: Entry) -> Columns:
    """Of two arrays with one pattern: by their generalized resolution, then by the sets that reach it, then the old."""
    if old.columns == new.columns or not any(old.pattern):
        return old.columns
    return min(old.columns, new.columns, key=lambda columns: worst_aliasing(columns, len(leading(old.pattern))))


def merged(old: Entry, new: Entry) -> Entry:
    """The better array with all that the two know. Of equals the old one stays, unless only the new is our proof.

    Of two arrays with one pattern the less aliased is kept, whichever entry stays. The same proof
    again brings its command and cost up to date.
    """
    if old.excludes(new.pattern) or new.excludes(old.pattern):
        raise Contradiction(f"{old.name}: one of these beats what the other proves:\n"
                            f"  {old.pattern}, {old.status}, from {old.command}\n"
                            f"  {new.pattern}, {new.status}, from {new.command}")
    if old.classes and new.classes and old.classes != new.classes:
        raise Contradiction(f"{old.name}: {old.classes} GMA classes from {old.command}, "
                            f"but {new.classes} from {new.command}")
    best, other = sorted((old, new), key=lambda entry: (entry.pattern, not entry.proved, entry.by != US))
    if old.pattern == new.pattern:
        best = replace(best, columns=less_aliased(old, new))
    if best.proved:
        confirmed = f"{best.confirmed} {other.confirmed if other.proved else ''}".strip()
        sentences = dict.fromkeys(re.split(r"(?<=\.) (?=[A-Z])", confirmed))
        if new.proved and new.how == best.how and new.cost:
            best = replace(best, command=new.command, cost=new.cost)
        return replace(best, classes=best.classes or other.classes, confirmed=" ".join(sentences),
                       certified=old.certified or new.certified)
    bounded = max((old, new), key=lambda entry: (entry.weak, entry.lower_bound))
    return replace(best, weak=bounded.weak or leading(bounded.lower_bound) == leading(best.pattern),
                   lower_bound=bounded.lower_bound, bound_how=bounded.bound_how, assumes=bounded.assumes,
                   route=bounded.route, cost=new.cost or old.cost)
