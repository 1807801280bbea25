"""Shares processor time among the open entries, and gives the most to those that gain."""

import random
from collections.abc import Iterable

from .entry import Entry, Size
from .store import Store


def distance(first: Entry, second: Entry) -> int:
    """The columns that must be deleted or added to get from one size to the other."""
    return sum(abs(first.levels.count(kind) - second.levels.count(kind)) for kind in {*first.levels, *second.levels})


def neighbours(store: Store, entry: Entry, reach: int) -> list[Entry]:
    """The entry itself is among them."""
    return [other for size, other in store.entries.items()
            if size[0] == entry.size[0] and abs(len(size[1]) - len(entry.levels)) <= reach
            and distance(entry, other) <= reach]


class Schedule:
    """An entry's patience is the time that it has had since it last gained. The entry with the least goes next.

    A search is as long as that patience, so the searches of an entry that never gains double in length.
    """

    def __init__(self, sizes: Iterable[Size], shortest: float, seed: int) -> None:
        order = sorted(sizes)
        random.Random(seed).shuffle(order)
        self.shortest = shortest
        self.patience = dict.fromkeys(order, 0.0)

    def next(self) -> tuple[Size, float]:
        size = min(self.patience, key=self.patience.__getitem__)
        return size, max(self.shortest, self.patience[size])

    def record(self, size: Size, seconds: float, gained: bool, around: Iterable[Size]) -> None:
        """After a gain the neighbours come sooner too, since a column more or less may pass it on to them."""
        self.patience[size] = seconds / 2 if gained else self.patience[size] + seconds
        for other in around if gained else ():
            if other in self.patience and other != size:
                self.patience[other] *= 0.75
