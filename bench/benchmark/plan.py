"""Cases, solvers and sets, as the data files give them. README.md describes every key."""

import tomllib
from dataclasses import MISSING, dataclass, field, fields, is_dataclass
from pathlib import Path
from types import UnionType
from typing import Any, Literal, Self, get_args, get_origin

from benchmark import InputError


@dataclass(frozen=True)
class Case:
    name: str
    runs: int
    levels: str = "2"
    strength: int = 2
    columns: int | None = None
    options: str = ""
    classes: list[int] | None = None
    oapackage_mode: int = 7
    published: str = ""

    def __post_init__(self) -> None:
        try:
            self.listed_levels()
            self.last_columns()
        except (ValueError, IndexError) as error:
            raise InputError(f"case {self.name}: cannot read its levels or its --at ({error})") from error

    def arguments(self) -> list[str]:
        words = ["-N", str(self.runs)]
        words += ["-s", self.levels] if self.levels != "2" else []
        words += ["-t", str(self.strength)] if self.strength != 2 else []
        words += ["-k", str(self.columns)] if self.columns else []
        return words + self.options.split()

    def listed_levels(self) -> list[int]:
        terms = (term.partition("^") for term in self.levels.split(","))
        return [int(levels) for levels, _, repeats in terms for _ in range(int(repeats or 1))]

    def last_columns(self) -> int | None:
        """None if the series goes on until no array is left."""
        if self.columns:
            return self.columns
        if len(self.listed_levels()) > 1:
            return len(self.listed_levels())
        words = self.options.split()
        return int(words[words.index("--at") + 1]) if "--at" in words else None


@dataclass(frozen=True)
class Solver:
    name: str
    kind: Literal["oasolve", "ilp", "oapackage"] = "oasolve"
    program: str = "oasolve"
    arguments: list[str] = field(default_factory=list)
    environment: dict[str, str] = field(default_factory=dict)
    threads: int = 1
    version: str = ""
    requirements: str = ""


@dataclass(frozen=True)
class Figure:
    """For each case, the least measure among the solvers `of`; with `over`, divided by that solver's."""

    title: str
    of: list[str]
    over: str | None = None
    measure: Literal["cpu", "wall", "memory", "nodes"] = "cpu"
    cases: list[str] | None = None
    of_case: str | None = None
    at_least: float | None = None
    at_most: float | None = None
    mean_at_least: float | None = None


@dataclass(frozen=True)
class Set:
    name: str
    title: str
    cases: list[str]
    solvers: list[str]
    time_limit: float = 600
    figure: list[Figure] = field(default_factory=list)

    def __post_init__(self) -> None:
        if not (self.cases and self.solvers):
            raise InputError(f"set {self.name} needs at least one case and one solver")

    def pairs(self) -> list[tuple[str, str]]:
        """Each case with each solver, and what else the figures need."""
        pairs = [(case, solver) for case in self.cases for solver in self.solvers]
        for figure in self.figure:
            for case in figure.cases or self.cases:
                pairs += [(figure.of_case or case, solver) for solver in figure.of]
                pairs += [(case, figure.over)] if figure.over else []
        return list(dict.fromkeys(pairs))


def _converted(value: Any, kind: Any, place: str) -> Any:
    """A TOML value as the annotated type."""
    origin, parts = get_origin(kind), get_args(kind)
    if origin is UnionType:
        return _converted(value, parts[0], place)
    if origin is list and isinstance(value, list):
        return [_converted(item, parts[0], place) for item in value]
    if origin is dict and isinstance(value, dict):
        return {key: _converted(item, parts[1], place) for key, item in value.items()}
    if is_dataclass(kind) and isinstance(value, dict):
        known = {entry.name: entry for entry in fields(kind)}
        for key in value.keys() - known.keys():
            raise InputError(f"{place}: there is no key {key}; the keys are {', '.join(known)}")
        for key, entry in known.items():
            if key not in value and entry.default is MISSING and entry.default_factory is MISSING:
                raise InputError(f"{place}: the key {key} is missing")
        make: Any = kind
        return make(**{key: _converted(item, known[key].type, f"{place}.{key}") for key, item in value.items()})
    if type(value) is kind or (kind is float and type(value) is int) or (origin is Literal and value in parts):
        return value
    raise InputError(f"{place}: {value!r} is not {' or '.join(parts) if origin is Literal else 'a ' + kind.__name__}")


@dataclass
class Plan:
    cases: dict[str, Case] = field(default_factory=dict)
    solvers: dict[str, Solver] = field(default_factory=dict)
    sets: dict[str, Set] = field(default_factory=dict)

    def read(self, path: Path) -> Self:
        """Adds the entries of a file. They replace those of the same name."""
        try:
            document = tomllib.loads(path.read_text(encoding="utf-8"))
        except (OSError, ValueError) as error:
            raise InputError(f"cannot read {path}: {error}") from error
        tables: dict[str, tuple[type, dict[str, Any]]] = {
            "case": (Case, self.cases), "solver": (Solver, self.solvers), "set": (Set, self.sets)}
        for table, entries in document.items():
            if table not in tables or not isinstance(entries, dict):
                raise InputError(f"{path}: {table} is none of [case.NAME], [solver.NAME] and [set.NAME]")
            kind, known = tables[table]
            for name, entry in entries.items():
                named = {**entry, "name": name} if isinstance(entry, dict) else entry
                known[name] = _converted(named, kind, f"{path}: {table}.{name}")
        return self

    def require(self, table: str, name: str) -> None:
        known = list(getattr(self, table + "s"))
        if name not in known:
            raise InputError(f"there is no {table} {name}; choose from {', '.join(known)}, or add it with --data")
