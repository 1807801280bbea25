"""The types of the arguments that several functions share."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypedDict

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray
    from pandas import DataFrame

    from ._answer import Answer
    from ._constraint import Constraint

    Array: TypeAlias = NDArray[np.int64]
    Path: TypeAlias = str | os.PathLike[str]
    Levels: TypeAlias = int | str | Sequence[int]
    Names: TypeAlias = str | int | Sequence[str | int]
    # The iterable is a list of rows, or has any number of sources.
    Source: TypeAlias = Path | NDArray[Any] | DataFrame | Answer | Iterable[object]
    OneConstraint: TypeAlias = str | Constraint | Callable[[Array], bool | np.bool_]
    Constraints: TypeAlias = OneConstraint | Sequence[OneConstraint]
    Progress: TypeAlias = bool | Callable[[str], object] | None


class Reading(TypedDict, total=False):
    """How arrays are read. What is left out is guessed from the content."""

    select: Names
    input_format: Literal["oa", "json", "table"]
    separator: str
    header: bool
    blank_lines: Literal["split", "ignore"]
    skip_lines: int
    transpose: bool
    hadamard: Literal["first", "all", "matrix"]
    encoding: str


class Solving(TypedDict, total=False):
    """How new columns are found. That changes the work of a search, and never its classes."""

    symmetry: Literal["orbital", "lex", "none"]
    reuse: bool | Literal["auto", "off"]
    orthogonality: Literal["auto", "cells", "lattice"]
    propagator: str | Sequence[str]
    brancher: str
    solver: str


class ReadingAndSolving(Reading, Solving, total=False):
    """Both kinds of options."""
