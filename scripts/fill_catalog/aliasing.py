"""What breaks a tie between two arrays with the same pattern."""

from collections import Counter
from fractions import Fraction
from functools import lru_cache
from math import prod
from typing import Iterator

Columns = tuple[tuple[int, ...], ...]


def mask_of(column: tuple[int, ...], level: int) -> int:
    return sum(1 << run for run, entry in enumerate(column) if entry == level)


def negative_runs(masks: list[int], product: int, more: int) -> Iterator[list[int]]:
    """For each way to add `more` two-level columns to the product, the number of runs at which it is -1."""
    if more == 1:
        yield [(product ^ mask).bit_count() for mask in masks]
        return
    for place, mask in enumerate(masks, 1):
        yield from negative_runs(masks[place:], product ^ mask, more - 1)


def squared_counts(columns: list[list[int]], cells: list[int], levels: tuple[int, ...],
                   more: int) -> Iterator[tuple[tuple[int, ...], int]]:
    """For each way to add `more` columns, the levels of the set and the sum of the squares of its cells' counts."""
    if more == 0:
        yield levels, sum(cell.bit_count() ** 2 for cell in cells)
        return
    for place, masks in enumerate(columns, 1):
        finer = [cell & mask for cell in cells for mask in masks]
        yield from squared_counts(columns[place:], finer, (*levels, len(masks)), more - 1)


@lru_cache(maxsize=256)
def worst_aliasing(columns: Columns, order: int) -> tuple[Fraction, int]:
    """Of an array of strength order - 1. Less is better.

    It gives the greatest N²a / (s - 1) of a set of `order` columns, where a is the set's own word count and s its least
    level count, and the number of sets that reach it. That orders arrays by their generalized resolution.
    """
    runs = len(columns[0])
    sets: Counter[Fraction] = Counter()
    if all(max(column) == 1 for column in columns):
        negative: Counter[int] = Counter()
        for counts in negative_runs([mask_of(column, 1) for column in columns], 0, order):
            negative.update(counts)
        for count, times in negative.items():
            sets[Fraction((runs - 2 * count) ** 2)] += times
    else:
        masks = [[mask_of(column, level) for level in range(max(column) + 1)] for column in columns]
        for (levels, squares), times in Counter(squared_counts(masks, [(1 << runs) - 1], (), order)).items():
            sets[Fraction(prod(levels) * squares - runs**2, min(levels) - 1)] += times
    return max(sets.items())
