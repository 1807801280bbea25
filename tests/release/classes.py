"""Lists of arrays, compared up to isomorphism."""

import json
from collections import Counter
from operator import ne

from program import Program, require

Array = list[list[int]]


def arrays_in(program: Program, source: str) -> list[Array]:
    return [item["array"] for item in program.call(f"convert {source} - --format json").expect(0).json()["arrays"]]


def invariant(array: Array) -> tuple[object, ...]:
    """The level counts, and each run's distances to the others. It takes nothing from the program under test."""
    levels = sorted(len(set(column)) for column in zip(*array))
    return (*levels, *sorted(bytes(sorted(sum(map(ne, run, other)) for other in array)) for run in array))


def require_same_classes(program: Program, old: list[Array], new: list[Array]) -> None:
    require(len(new) == len(old), f"{len(new)} arrays are stored, not {len(old)}")
    if not old:
        return
    require(Counter(map(invariant, old)) == Counter(map(invariant, new)), "the stored arrays are of other classes")
    for name, arrays in (("old.json", old), ("new.json", new)):
        (program.folder / name).write_text(json.dumps(arrays))
    answer = program.call("classify old.json new.json --hadamard matrix --json").expect(0).json()
    counts = [answer["classes"], *(file["classes"] for file in answer["files"])]
    require(counts == [len(old)] * 3, f"old and new together, old, and new have {counts} classes")
