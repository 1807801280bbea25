"""Constraints that are written in Python."""

from __future__ import annotations

import numbers
from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Any

from ._numpy import np

if TYPE_CHECKING:
    from numpy.typing import ArrayLike, NDArray

    from ._types import Array


class Constraint(ABC):
    """A property that the arrays of a search must have. Pass an instance as `constraint`.

    Only `holds` is needed. It must be true for all arrays of an isomorphism class or for none, and stay true when a
    column is deleted. `filter` and `prune` make a search faster. `harness` tests all of this.

    >>> import numpy as np, oasolve
    >>> class FewAgreements(oasolve.Constraint):
    ...     "Any two runs agree in at most four columns."
    ...     def holds(self, array):
    ...         agreements = (array[:, None] == array).sum(axis=2)
    ...         return np.triu(agreements, 1).max() <= 4
    >>> oasolve.enumerate(12, columns=6, constraint=FewAgreements()).table.classes.tolist()
    [2, 1, 1, 1]
    """

    @property
    def name(self) -> str:
        """What answers and stored runs call it: by default its class, and its attributes that are numbers or texts."""
        values = [f"{key} {value}" for key, value in getattr(self, "__dict__", {}).items()
                  if isinstance(value, (str, numbers.Number, tuple)) and not key.startswith("_")]
        return type(self).__name__ + (f"({', '.join(values)})" if values else "")

    @abstractmethod
    def holds(self, array: Array) -> bool | np.bool_:
        """The definition. The array is orthogonal, and has any number of columns from the strength on."""

    def filter(self, parent: Array, columns: Array) -> ArrayLike:
        """For many new columns at once, whether the parent can take each: one truth value for each of `columns.T`.

        The parent satisfies the constraint. `columns` has a row for each run, as the parent does.
        """
        children = np.empty((columns.shape[1], len(parent), parent.shape[1] + 1), dtype=np.int64)
        children[:, :, :-1] = parent
        children[:, :, -1] = columns.T
        children.flags.writeable = False
        return [_truth(self.holds(child)) for child in children]

    def prune(self, parent: Array, allowed: NDArray[np.bool_]) -> bool | np.bool_ | None:
        """Narrows a new column that is partly known. Gecode calls it at each node of its search.

        `allowed[run, level]` tells whether the run can still have the level. Set to False what no solution has, or
        return False if no solution is left. It may miss such cases, since `holds` judges each finished column.
        """
        return True

    def scores(self, array: Array) -> ArrayLike:
        """Only for a constraint that may fail when a column is deleted: a whole number for each column.

        The constraint must still hold after deleting any column of the highest score. An isomorphism must map each
        column to one with the same score.
        """
        return np.zeros(array.shape[1], dtype=np.int64)


class _Function(Constraint):
    def __init__(self, function: Any) -> None:
        self._function = function

    @property
    def name(self) -> str:
        return str(getattr(self._function, "__name__", type(self._function).__name__))

    def holds(self, array: Array) -> Any:
        return self._function(array)


def _truth(value: object) -> bool:
    if not isinstance(value, (bool, np.bool_)):
        raise TypeError(f"holds() must return True or False, not {value!r}")
    return bool(value)


def _table(runs: int, entries: bytes) -> Array:
    array = np.frombuffer(entries, np.uint8).reshape(runs, -1).astype(np.int64)
    array.flags.writeable = False
    return array


class Adapter:
    """What the native module calls. Tables come and go as bytes."""

    def __init__(self, given: Any) -> None:
        if isinstance(given, type):
            raise TypeError(f"constraint takes an instance, such as {given.__name__}(), not a class")
        if not hasattr(given, "holds"):
            if not callable(given):
                raise TypeError(f"constraint takes a name, a function, or an object with holds(), not {given!r}")
            given = _Function(given)
        self.given = given
        self.prunes, self.scored = self._defines("prune"), self._defines("scores")
        name = given.name if hasattr(given, "name") else vars(Constraint)["name"].fget(given)
        # The prefix keeps it from replacing a constraint of the library, which reads "=" as the start of a value.
        self.name = "python:" + str(name).replace("=", " ")

    def _defines(self, method: str) -> bool:
        own = getattr(self.given, method, None)
        return own is not None and getattr(own, "__func__", own) is not getattr(Constraint, method)

    def holds(self, runs: int, array: bytes) -> bool:
        return _truth(self.given.holds(_table(runs, array)))

    def filter(self, runs: int, parent: bytes, columns: bytes) -> bytes:
        count = len(columns) // runs
        tables = _table(runs, parent), _table(count, columns).T
        own = hasattr(self.given, "filter")
        kept = np.asarray(self.given.filter(*tables) if own else Constraint.filter(self.given, *tables))
        if kept.shape != (count,) or kept.dtype != np.bool_:
            raise TypeError(f"filter() must return a truth value for each of the {count} columns, "
                            f"not {kept.dtype} of shape {kept.shape}")
        return kept.tobytes()

    def prune(self, runs: int, parent: bytes, allowed: bytes) -> bytes:
        narrowed = np.frombuffer(allowed, np.bool_).reshape(runs, -1).copy()
        possible = self.given.prune(_table(runs, parent), narrowed)
        if not isinstance(possible, (bool, np.bool_, type(None))):
            raise TypeError(f"prune() must change allowed in place, and return True, False or None, not {possible!r}")
        return narrowed.tobytes() if possible is None or possible else bytes(len(allowed))

    def scores(self, runs: int, array: bytes) -> bytes:
        table = _table(runs, array)
        scores = np.asarray(self.given.scores(table))
        if scores.shape != table.shape[1:] or scores.dtype.kind not in "iu":
            raise TypeError(f"scores() must return a whole number for each column, not {scores!r}")
        return scores.astype(np.int64).tobytes()
