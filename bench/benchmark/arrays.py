"""Arrays as lists of rows, and the levels of their columns."""

from collections import Counter
from itertools import combinations


def levels_text(levels: list[int]) -> str:
    return ",".join(f"{s}^{count}" if count > 1 else str(s) for s, count in Counter(levels).items())


def has_strength_two(rows: list[list[int]], levels: list[int]) -> bool:
    masks = [[sum(1 << run for run, entry in enumerate(column) if entry == level) for level in range(s)]
             for column, s in zip(zip(*rows), levels, strict=True)]
    return all((a & b).bit_count() * len(first) * len(second) == len(rows)
               for first, second in combinations(masks, 2) for a in first for b in second)
