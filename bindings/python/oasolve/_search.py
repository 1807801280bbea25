"""Searches for good arrays, without proof. Each runs for `time_limit` seconds (10 by default), or for `starts`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal

from ._answer import Answer, Record
from ._call import call

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._types import Constraints, Levels, Path, Progress, Reading, Solving, Source


class SearchResult(Answer):
    """The answer of a search. Better arrays may exist.

    >>> import oasolve
    >>> [result.columns for result in oasolve.search_forward(12, 5, starts=1).results]
    [3, 4, 5]
    """

    results: list[Record]  #: The best that was found for each number of columns.


def search_forward(
    runs: int, columns: int | None = None, *, levels: Levels | None = None, strength: int | None = None,
    min_j: bool = False, bound: str | None = None, at: int | None = None, constraint: Constraints | None = None,
    growth: Literal["beam", "plain"] | None = None, starts: int | None = None, seed: int | None = None,
    output: Path | None = None, format: str | None = None, time_limit: float | None = None, threads: int | None = None,
    progress: Progress = None, **options: Unpack[Solving],
) -> SearchResult:
    """Grows good arrays column by column, for each number of columns up to `columns`.

    >>> import oasolve
    >>> oasolve.search_forward(20, 8, min_j=True, starts=1).results[-1].array.shape
    (20, 8)
    """
    return call("search_forward", SearchResult, locals())


def search_backward(
    runs: int | None = None, columns: int | None = None, *, levels: Levels | None = None, strength: int | None = None,
    from_: Source | None = None, starts: int | None = None, seed: int | None = None, output: Path | None = None,
    format: str | None = None, time_limit: float | None = None, threads: int | None = None, progress: Progress = None,
    **options: Unpack[Reading],
) -> SearchResult:
    """Looks for the best columns of large arrays: those of `from_`, or else constructed ones.

    >>> import oasolve
    >>> oasolve.search_backward(20, 15, starts=1).results[0].array.shape
    (20, 15)
    """
    return call("search_backward", SearchResult, locals())


def search_exchange(
    runs: int, columns: int | None = None, *, levels: Levels | None = None, strength: int | None = None,
    criterion: str | None = None, from_: Source | None = None, no_catalog: bool = False, starts: int | None = None,
    seed: int | None = None, output: Path | None = None, format: str | None = None, time_limit: float | None = None,
    threads: int | None = None, progress: Progress = None, **options: Unpack[Reading],
) -> SearchResult:
    """Looks for the best array of one size by all methods, as `design` and `gma` do.

    >>> import oasolve
    >>> oasolve.search_exchange(24, levels="3,2^4", starts=1).results[0].array.shape
    (24, 5)
    """
    return call("search_exchange", SearchResult, locals())


def search_symmetric(
    runs: int, columns: int | None = None, *, levels: Levels | None = None, strength: int | None = None,
    group: str | Sequence[str] | None = None, group_order: int | str | tuple[int, int] | None = None,
    difference_scheme: bool = False, orbits: Literal["both", "tabu", "model"] | None = None,
    whole_orbits: bool = False, starts: int | None = None, seed: int | None = None, output: Path | None = None,
    format: str | None = None, time_limit: float | None = None, threads: int | None = None, progress: Progress = None,
) -> SearchResult:
    """Looks for an orthogonal array or a difference scheme that has a group of symmetries.

    `group` gives generators as cycles of the runs, from 1. If nothing is found, the `results` are empty.

    >>> import oasolve
    >>> oasolve.search_symmetric(12, 11, group="(1,2,3,4,5,6,7,8,9,10,11)").results[0].array.shape
    (12, 11)
    """
    return call("search_symmetric", SearchResult, locals())


def search_regular(
    runs: int, columns: int | None = None, *, width: int | None = None, seed: int | None = None,
    output: Path | None = None, format: str | None = None, time_limit: float | None = None, progress: Progress = None,
) -> SearchResult:
    """Looks for regular two-level fractions. With `columns`, the array of the last is in the answer's `output`.

    >>> import oasolve
    >>> oasolve.search_regular(32, 9).results[-1].resolution
    4
    """
    return call("search_regular", SearchResult, locals())
