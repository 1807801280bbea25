"""Complete searches: all classes of a size, and the best array with a proof."""

from __future__ import annotations

from collections.abc import Generator, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Literal

from ._answer import Answer, Record
from ._call import call, stream

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._types import Array, Constraints, Levels, Names, Path, Progress, ReadingAndSolving, Solving, Source


class Enumeration(Answer):
    """The answer of `enumerate` and `extend`.

    >>> import oasolve
    >>> [result.classes for result in oasolve.enumerate(8).results]
    [2, 2, 1, 1, 1, 0]
    """

    complete: bool  #: No class is missing.
    results: list[Record]  #: For each number of columns: `columns`, `classes`, and the best `array` with its `gwp`.


class Optimum(Answer):
    """The answer of `gma` and `catalog_get`. If no array is known, `array` and the patterns are None.

    >>> import oasolve
    >>> oasolve.gma(12, 5).scaled_gwp
    [0, 0, 160, 80, 0]
    """

    status: str
    array: Array
    gwp: list[Fraction]
    scaled_gwp: list[int]


class HarnessResult(Answer):
    """The answer of `harness`.

    >>> import oasolve
    >>> oasolve.harness(8).faults
    []
    """

    complete: bool
    results: list[Record]  #: For each constraint: its `fault` or None, and the columns `accepted` and `rejected`.

    @property
    def faults(self) -> list[str]:
        """Each describes a mistake, with an array that shows it."""
        return [result.fault for result in self.results if result.fault]

    @property
    def passed(self) -> bool:
        """The test is complete, and found no fault."""
        return self.complete and not self.faults

    def _summary(self) -> dict[str, str]:
        return {"passed": str(self.passed)} | ({"faults": "\n".join(self.faults)} if self.faults else {})


def enumerate(
    runs: int | None = None, columns: int | None = None, *, levels: Levels | None = None, strength: int | None = None,
    least_columns: int | None = None, min_j: bool = False, bound: str | None = None, at: int | None = None,
    constraint: Constraints | None = None, from_: Source | None = None, audit: bool = False, stats: bool = False,
    criterion: str | Sequence[str] | None = None, keep: Names | None = None, output: Path | None = None,
    format: str | None = None, out: Path | None = None, checkpoint_seconds: float | None = None,
    part: str | None = None, estimate: bool = False, seed: int | None = None, time_limit: float | None = None,
    threads: int | None = None, progress: Progress = None, **options: Unpack[ReadingAndSolving],
) -> Enumeration:
    """Counts the isomorphism classes for each number of columns, and finds the best.

    `levels` is one number for all columns (2 by default), a list, or a text such as "3,2^4". `strength` is 2 by
    default. `keep` ("all", "best", or numbers of columns) puts those classes in the answer's `output`, unless they go
    to the file `output` or the folder `out`. After `time_limit` seconds the answer is not `complete`. An `audit` that
    fails raises CheckError.

    >>> import oasolve
    >>> oasolve.enumerate(runs=20, columns=7).table.classes.tolist()
    [3, 3, 11, 75, 474]
    """
    return call("enumerate", Enumeration, locals())


def classes(
    runs: int | None = None, columns: int | None = None, *, levels: Levels | None = None, strength: int | None = None,
    min_j: bool = False, bound: str | None = None, at: int | None = None, constraint: Constraints | None = None,
    from_: Source | None = None, time_limit: float | None = None, threads: int | None = None,
    progress: Progress = None, **options: Unpack[ReadingAndSolving],
) -> Generator[Array, None, None]:
    """Iterates over one array of each isomorphism class with this many columns.

    The search runs only a little ahead of the loop, so memory stays flat, and leaving the loop ends it. With
    `threads=1` the order is always the same. A loop that ends by itself has had every class: the time limit raises
    TimeoutError.

    >>> import oasolve
    >>> sum(1 for array in oasolve.classes(runs=20, columns=7))
    474
    >>> next(oasolve.classes(runs=18, levels=[2, 3, 3, 3])).shape
    (18, 4)
    """
    return stream("classes", locals())


def extend(
    source: Source, columns: int | None = None, *, strength: int | None = None, new_levels: int | None = None,
    first: bool = False, min_j: bool = False, bound: str | None = None, at: int | None = None,
    constraint: Constraints | None = None, criterion: str | Sequence[str] | None = None,
    keep: Literal["all", "best"] | None = None, stats: bool = False, output: Path | None = None,
    format: str | None = None, time_limit: float | None = None, threads: int | None = None, progress: Progress = None,
    **options: Unpack[ReadingAndSolving],
) -> Enumeration:
    """Finds the classes with more columns that contain a given array. They are in the answer's `output`.

    `first` finds only one array, and keeps the given columns and the order of the runs.

    >>> import oasolve
    >>> start = oasolve.gma(12, 4).array
    >>> [array.shape for array in oasolve.extend(start, columns=6).output]
    [(12, 6), (12, 6)]
    """
    return call("extend", Enumeration, locals())


def gma(
    runs: int, columns: int | None = None, *, levels: Levels | None = None, strength: int | None = None,
    no_catalog: bool = False, from_: Source | None = None,
    route: Literal["auto", "delsarte", "projections", "enumeration"] | None = None,
    constraint: Constraints | None = None, keep: Literal["best"] | None = None, audit: bool = False,
    certificate: Path | None = None,
    at_most: str | Sequence[int] | None = None, output: Path | None = None, format: str | None = None,
    out: Path | None = None, checkpoint_seconds: float | None = None, part: str | None = None, estimate: bool = False,
    seed: int | None = None, time_limit: float | None = None, threads: int | None = None, progress: Progress = None,
    **options: Unpack[ReadingAndSolving],
) -> Optimum:
    """Finds the array of generalized minimum aberration, and proves it best.

    Without a `time_limit` it goes on until the size is settled, which for most sizes above 40 runs is never. With one,
    the `status` may be "best-known".

    >>> import oasolve
    >>> best = oasolve.gma(runs=28, columns=12)
    >>> best.status, best.array.shape, best.gwp[2]
    ('proved', (28, 12), Fraction(220, 49))
    """
    return call("gma", Optimum, locals())


def harness(
    runs: int, columns: int | None = None, *, levels: Levels | None = None, strength: int | None = None,
    bound: str | None = None, at: int | None = None, constraint: Constraints | None = None, walks: int | None = None,
    seed: int | None = None, time_limit: float | None = None, progress: Progress = None, **options: Unpack[Solving],
) -> HarnessResult:
    """Tests constraints on small arrays that it grows at random.

    It checks that each is invariant and hereditary, and that its filter and its pruning agree with its definition.

    >>> import oasolve
    >>> oasolve.harness(12, 5, constraint="max-j3=4").passed
    True
    >>> starts_with_zeros = lambda array: not array[0].any()
    >>> oasolve.harness(12, 5, constraint=starts_with_zeros).passed
    False
    """
    return call("harness", HarnessResult, locals())


def constraints() -> Answer:
    """Lists the constraints, propagators, branchers and solvers that can be asked for by name.

    >>> import oasolve
    >>> "min-distance" in oasolve.constraints().table.name.tolist()
    True
    """
    return call("constraints", Answer, {})
