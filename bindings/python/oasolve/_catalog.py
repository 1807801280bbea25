"""Arrays that take no search: those of the catalog, and constructions."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal

from . import _native
from ._answer import Answer, Record
from ._call import call
from ._enumeration import Optimum
from ._messages import options_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._types import Array, Levels, Names, Path, Progress, Reading, Source


class Construction(Answer):
    """The answer of `construct`.

    >>> import oasolve
    >>> oasolve.construct("saturated", runs=12).array.shape
    (12, 11)
    """

    arrays: list[Record]  #: Each has its `array` and its `levels`.

    @property
    def array(self) -> Array:
        """The first array. Most constructions give only one."""
        first: Array = self.arrays[0].array
        return first


def catalog_list(
    runs: int | None = None, columns: int | None = None, *, levels: Levels | None = None, strength: int | None = None,
    status: Literal["proved", "best-known"] | None = None, fits: bool = False, progress: Progress = None,
) -> Answer:
    """Lists the `entries` of the catalog that match. With `fits`, it lists the widest `sizes` that can be built.

    >>> import oasolve
    >>> oasolve.catalog_list(runs=8, levels=2).table["columns"].tolist()
    [2, 3, 4, 5, 6, 7]
    """
    return call("catalog_list", Answer, locals())


def catalog_get(
    runs: int, columns: int | None = None, *, levels: Levels | None = None, strength: int | None = None,
    output: Path | None = None, format: str | None = None,
) -> Optimum:
    """An entry of the catalog, with its array. A size that it lacks raises ValueError.

    >>> import oasolve
    >>> oasolve.catalog_get(18, levels="2,3^7").array.shape
    (18, 8)
    """
    return call("catalog_get", Optimum, locals())


def catalog_verify(files: Path | Sequence[Path] | None = None, *, progress: Progress = None) -> Answer:
    """Recomputes every figure with the independent checker: of the built-in catalog, or of files in its format.

    >>> import oasolve
    >>> oasolve.catalog_verify().faults
    []
    """
    return call("catalog_verify", Answer, locals())


def catalog_regular(runs: int, columns: int | None = None, *, output: Path | None = None,
                    format: str | None = None) -> Answer:
    """The stored regular two-level fractions. With `columns`, the array is in the answer's `output`.

    >>> import oasolve
    >>> fraction = oasolve.catalog_regular(64, 10)
    >>> fraction.results[-1].resolution, fraction.output[0].shape
    (4, (64, 10))
    """
    return call("catalog_regular", Answer, locals())


def construct(
    kind: str, source: Source | None = None, other: Source | None = None, *, runs: int | None = None,
    columns: int | None = None, levels: Levels | None = None, strength: int | None = None,
    from_: Source | None = None, method: str | None = None, all: bool | None = None, classes: int | None = None,
    rows: Sequence[Sequence[int] | str] | Array | None = None, generator: Path | None = None,
    column: int | str | None = None, group: Names | None = None, output: Path | None = None, format: str | None = None,
    time_limit: float | None = None, progress: Progress = None, **options: Unpack[Reading],
) -> Construction:
    """Builds a Hadamard matrix or a classical orthogonal array.

    `kind` is "hadamard", "saturated", "fold-over", "rao-hamming", "addelman-kempthorne", "bush", "ovoid", "linear",
    "code", "nordstrom-robinson", "mixed", "difference-scheme", "latin-squares", "product", "replace" or "group". Each
    takes the options of its command. `source` and `other` are the arrays to combine, and `rows` is a generator matrix.

    >>> import oasolve
    >>> oasolve.construct("rao-hamming", runs=27, levels=3).array.shape
    (27, 13)
    >>> small = oasolve.construct("linear", levels=3, rows=[[1, 0, 1, 1], [0, 1, 1, 2]]).array
    >>> oasolve.construct("product", small, small).array.shape
    (81, 8)
    """
    given = {key: value for key, value in locals().items() if value is not None and key != "options"} | options
    if "source" in given and "from_" in given:
        raise TypeError("source and from_ mean the same; give one")
    given = {("from_" if key in ("source", "from") else key): value for key, value in given.items()}
    positional = {"FILE": "from_", "OTHER": "other", "ROW": "rows"}
    known = {positional.get(name, name): required
             for name, required in options_of("construct_" + str(kind).replace("-", "_")).items()}
    if not known:
        kinds = [name.split()[1] for name in _native.options() if name.startswith("construct ")]
        raise ValueError(f"kind takes one of {', '.join(kinds)}, not {kind!r}")
    for key in given.keys() - known.keys() - {"kind", "progress", "time_limit"}:
        raise TypeError(f"the construction {kind} does not take {key}")
    for key in known.keys() - given.keys():
        if known[key]:
            raise ValueError(f"the construction {kind} needs {'source' if key == 'from_' else key}")
    return call("construct", Construction, given | {"kind": kind.replace("_", "-")})
