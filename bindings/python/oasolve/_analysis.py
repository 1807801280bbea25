"""Functions of given arrays."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal

from ._answer import Answer, Record
from ._call import call

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._types import Array, Levels, Path, Progress, Reading, Source


class Analysis(Answer):
    """The answer of `analyze`. If it lists one array, that array's figures are attributes of the answer too.

    >>> import oasolve
    >>> analysis = oasolve.analyze([[0, 0, 0], [0, 1, 1], [1, 0, 1], [1, 1, 0]])
    >>> analysis.arrays[0].strength, analysis.strength
    (2, 2)
    """

    complete: bool
    arrays: list[Record]  #: The figures of each array. The arrays themselves are in `output`, in the same order.

    def __getattr__(self, key: str) -> Any:
        if key.startswith("_") or key in self or len(self["arrays"]) != 1:
            return super().__getattr__(key)
        return getattr(self["arrays"][0], key)


class Classification(Answer):
    """The answer of `classify`. Its `output` has the first array of each class.

    >>> import oasolve
    >>> array = oasolve.gma(12, 5).array
    >>> oasolve.classify([array, 1 - array]).class_of
    [1, 1]
    """

    complete: bool
    classes: int
    class_of: list[int]  #: For each array, from 1.


def analyze(
    source: Source, *, sort: str | Sequence[str] | None = None, pareto: str | Sequence[str] | None = None,
    tally: bool = False, reverse: bool = False, top: int | None = None, figures: str | Sequence[str] | None = None,
    j_orders: int | None = None, projection_columns: int | None = None, report: Path | bool | None = None,
    output: Path | None = None, format: str | None = None, time_limit: float | None = None, progress: Progress = None,
    **options: Unpack[Reading],
) -> Analysis:
    """Says what arrays are: their strength, word length pattern, resolution and more.

    `source` is an array, a data frame, a file, an answer, or several of them. `report` names an HTML page to write
    about the first array; with True, a notebook shows that page.

    >>> import oasolve
    >>> oasolve.analyze(oasolve.gma(12, 5).array).gwp[2]
    Fraction(10, 9)
    >>> oasolve.analyze(oasolve.classes(16, 6), sort="gwp", top=3).table[["A3", "A4"]].values.tolist()
    [[0.0, 3.0], [0.5, 2.0], [1.0, 1.0]]
    """
    return call("analyze", Analysis, locals())


def classify(
    source: Source, *, equivalence: Literal["isomorphism", "od"] | None = None, output: Path | None = None,
    format: str | None = None, time_limit: float | None = None, progress: Progress = None, **options: Unpack[Reading],
) -> Classification:
    """Sorts arrays into isomorphism classes. For two arrays it gives `isomorphic`, and the `isomorphism`.

    >>> import oasolve
    >>> array = oasolve.gma(12, 5).array
    >>> oasolve.classify([array, array[::-1, ::-1]]).isomorphic
    True
    """
    return call("classify", Classification, locals())


def convert(
    source: Source, output: Path | None = None, *, format: str | None = None, codes: bool = False, split: bool = False,
    canonical: bool = False, equivalence: Literal["isomorphism", "od"] | None = None, progress: Progress = None,
    **options: Unpack[Reading],
) -> Answer:
    """Writes arrays to a file, in the format of its suffix. Without a file they are in the answer's `output`.

    `canonical` gives a normal form, which is equal exactly for isomorphic arrays.

    >>> import oasolve
    >>> oasolve.convert(oasolve.classes(12, 5), "classes.oa").written
    2
    """
    return call("convert", Answer, locals())


def read(source: Source, **options: Unpack[Reading]) -> list[Array]:
    """The arrays of a file in any format, or of a stored run, with the levels 0, 1, ...

    >>> import oasolve
    >>> _ = oasolve.gma(12, 5, output="best.csv")
    >>> [array.shape for array in oasolve.read("best.csv", select="1-3")]
    [(12, 3)]
    """
    return call("convert", Answer, locals()).output


def export(
    source: Source, *, array: int | None = None, levels: Levels | None = None, strength: int | None = None,
    min_j: bool = False, output: Path | None = None, format: str | None = None, symmetry_rows: str | None = None,
    implied_rows: bool = False, count: bool = False, group: bool = False, time_limit: float | None = None,
    progress: Progress = None, **options: Unpack[Reading],
) -> Answer:
    """The integer program that extends an array by one column. Without `output`, its text is the answer's `model`.

    >>> import oasolve
    >>> oasolve.export(oasolve.gma(12, 5).array).variables
    12
    """
    return call("export", Answer, locals())
