"""Compares an answer with a recorded one. It may have more keys, but none may be lost or change its type."""

import csv
from collections.abc import Iterator
from typing import Any

# These keep their type but not their value: words for people, measures of work, and one array out of several as good.
FREE_KEYS = {
    "proof", "how", "command", "assumes", "help", "by", "confirmed", "cost", "model", "faults",
    "seconds", "nodes", "stats", "bytes", "done", "start",
    "array", "pairs_at_distance", "isomorphism", "generators", "sheet", "block", "source",
}
# Decimals, which are written without a point when they are whole.
DECIMAL_KEYS = {"gwp", "seconds", "done", "generalized_resolution", "d_efficiency", "estimate"}


def kind_of(value: Any, path: tuple[str, ...]) -> str:
    if isinstance(value, int) and not isinstance(value, bool):
        return "number" if DECIMAL_KEYS & set(path) else "integer"
    return {bool: "boolean", float: "number", str: "string", list: "list", dict: "object"}.get(type(value), "null")


def types_of(value: Any, path: tuple[str, ...] = ()) -> Iterator[tuple[str, str]]:
    """The path and the type of each value. All items of a list have one path."""
    yield ".".join(path), kind_of(value, path)
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from types_of(inner, (*path, key))
    elif isinstance(value, list):
        for inner in value:
            yield from types_of(inner, (*path, "[]"))


def lost_types(old: Any, new: Any) -> Iterator[str]:
    before, after = set(types_of(old)), set(types_of(new))
    paths = {path for path, _ in after}
    for path, kind in sorted(before):
        if path not in paths:
            yield f"the key {path} is gone"
        elif kind != "null" and (path, kind) not in after:
            yield f"{path} is no longer of the type {kind}"


def changed_values(old: Any, new: Any, free: set[str], path: str = "") -> Iterator[str]:
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            if key not in new:
                yield f"the key {path}{key} is gone"
            elif key not in free or path == "request.":
                yield from changed_values(value, new[key], free, f"{path}{key}.")
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, (before, after) in enumerate(zip(old, new)):
            yield from changed_values(before, after, free, f"{path}{index}.")
    elif isinstance(old, float) and isinstance(new, (int, float)):
        if abs(old - new) > 1e-9 * abs(old):
            yield f"{path[:-1]} was {old} and is {new}"
    elif old != new:
        yield f"{path[:-1]} was {str(old)[:200]} and is {str(new)[:200]}"


def differences(old: Any, new: Any, free: set[str]) -> Iterator[str]:
    yield from lost_types(old, new)
    yield from changed_values(old, new, free)


def changed_columns(old: str, new: str) -> Iterator[str]:
    """For CSV, which may gain columns."""
    before, after = (list(csv.DictReader(text.splitlines())) for text in (old, new))
    return changed_values(before, after, set())


def shortened(value: Any) -> Any:
    """With the same types, but without the items of a list that add none."""
    if isinstance(value, dict):
        return {key: shortened(inner) for key, inner in value.items()}
    if isinstance(value, list):
        return list({frozenset(types_of(item)): shortened(item) for item in value}.values())
    return value


def without_detail(value: Any, free: set[str]) -> Any:
    """Shortens what is compared by type only."""
    if isinstance(value, dict):
        return {key: shortened(inner) if key in free else without_detail(inner, free) for key, inner in value.items()}
    return [without_detail(item, free) for item in value] if isinstance(value, list) else value
