"""Constraints that are written in Python."""

import functools
import itertools
from collections.abc import Callable
from typing import Any

import numpy as np
import pytest
from numpy.typing import NDArray

import oasolve as oa

Array = NDArray[np.int64]


@functools.cache
def subsets(columns: int, size: int) -> Array:
    return np.array(list(itertools.combinations(range(columns), size)), dtype=np.int64).reshape(-1, size)


def products(array: Array, size: int) -> Array:
    result: Array = (1 - 2 * array)[:, subsets(array.shape[1], size)].prod(axis=2)
    return result


class MaxJ3(oa.Constraint):
    def __init__(self, limit: int) -> None:
        self.limit = limit

    def holds(self, array: Array) -> bool:
        return bool((abs(products(array, 3).sum(axis=0)) <= self.limit).all())


class Filtered(MaxJ3):
    def filter(self, parent: Array, columns: Array) -> Any:
        return (abs(products(parent, 2).T @ (1 - 2 * columns)) <= self.limit).all(axis=0)


class Pruned(Filtered):
    slack = 0

    def prune(self, parent: Array, allowed: NDArray[np.bool_]) -> bool:
        known = allowed[:, 0].astype(int) - allowed[:, 1]
        return bool((abs(known @ products(parent, 2)) - (known == 0).sum() <= self.limit - self.slack).all())


def counts(answer: oa.Enumeration) -> list[tuple[int, Any]]:
    assert answer.complete
    return [(result.classes, result.get("gwp")) for result in answer.results]


@pytest.mark.parametrize("kind", [MaxJ3, Filtered, Pruned])
@pytest.mark.parametrize("threads", [1, 2])
def test_it_gives_the_classes_of_the_built_in_one(kind: type[MaxJ3], threads: int) -> None:
    ours = oa.enumerate(16, 7, constraint=kind(8), audit=True, threads=threads)
    assert counts(ours) == counts(oa.enumerate(16, 7, constraint="max-j3=8")) != counts(oa.enumerate(16, 7))


def test_at_twenty_runs() -> None:
    ours, theirs = (oa.enumerate(20, constraint=one, keep="all") for one in (Filtered(12), "max-j3=12"))
    assert counts(ours) == counts(theirs) != counts(oa.enumerate(20))
    assert oa.classify([ours, theirs]).classes == len(ours.output)


@pytest.mark.parametrize("kind", [MaxJ3, Filtered, Pruned])
def test_it_passes_the_harness(kind: type[MaxJ3]) -> None:
    result = oa.harness(12, 5, constraint=kind(4), walks=2)
    assert result.passed and result.results[1].rejected > 0


def test_a_rule_saves_nodes() -> None:
    plain, pruned = (oa.enumerate(20, 6, constraint=kind(4), reuse=False) for kind in (MaxJ3, Pruned))
    assert counts(plain) == counts(pruned) and pruned.nodes < plain.nodes


class StrictFilter(MaxJ3):
    def filter(self, parent: Array, columns: Array) -> Any:
        return Filtered(self.limit - 1).filter(parent, columns)


class EagerRule(Pruned):
    slack = 3


class NarrowingRule(MaxJ3):
    def prune(self, parent: Array, allowed: NDArray[np.bool_]) -> None:
        allowed[-1, 0] = False


class NotInvariant(MaxJ3):
    def holds(self, array: Array) -> bool:
        return bool((products(array, 3).sum(axis=0) <= self.limit - 1).all())


@pytest.mark.parametrize("kind", [StrictFilter, EagerRule, NarrowingRule, NotInvariant])
def test_the_harness_catches_a_mistake(kind: type[MaxJ3]) -> None:
    result = oa.harness(12, 5, constraint=kind(4), walks=2)
    assert not result.passed and kind.__name__ in result.faults[0]


def test_the_audit_catches_lost_classes() -> None:
    class Forgetful(MaxJ3):
        def filter(self, parent: Array, columns: Array) -> Any:
            return Filtered(self.limit).filter(parent, columns) & (columns[5] == columns[11])

    with pytest.raises(oa.CheckError):
        oa.enumerate(20, 7, constraint=Forgetful(12), audit=True)


def test_at_three_levels_with_a_rule_that_narrows() -> None:
    class Distance(oa.Constraint):
        """Two runs agree in at most two columns."""

        def holds(self, array: Array) -> bool:
            return bool(np.triu((array[:, None] == array).sum(axis=2), 1).max() <= 2)

        def prune(self, parent: Array, allowed: NDArray[np.bool_]) -> None:
            full = (parent[:, None] == parent).sum(axis=2) == 2
            np.fill_diagonal(full, False)
            allowed &= ~(full @ (allowed & (allowed.sum(axis=1) == 1)[:, None]))

    wanted = [array for array in oa.classes(18, 4, levels=3) if Distance().holds(array)]
    found = list(oa.classes(18, 4, levels=3, constraint=Distance(), reuse=False))
    assert 0 < len(found) == len(wanted) == oa.classify(found + wanted).classes < 12


def test_one_that_is_not_hereditary_follows_its_scores() -> None:
    class MeanJ3(oa.Constraint):
        """The mean of J² over all triples is at most 32."""

        def holds(self, array: Array) -> bool:
            return bool((products(array, 3).sum(axis=0) ** 2 - 32).sum() <= 0)

        def scores(self, array: Array) -> Any:
            squares, triples = products(array, 3).sum(axis=0) ** 2, subsets(array.shape[1], 3)
            return [squares[(triples == column).any(axis=1)].sum() for column in range(array.shape[1])]

    wanted = sum(map(MeanJ3().holds, oa.classes(16, 6)))
    assert 0 < len(list(oa.classes(16, 6, constraint=MeanJ3()))) == wanted < 27


SEARCHES: dict[str, Callable[[Any], object]] = {
    "enumerate": lambda one: oa.enumerate(16, 6, constraint=one, threads=2),
    "stored": lambda one: oa.enumerate(16, 6, constraint=one, out="run"),
    "classes": lambda one: list(oa.classes(16, 6, constraint=one)),
    "extend": lambda one: oa.extend(oa.gma(16, 4), 6, strength=2, constraint=one),
    "forward": lambda one: oa.search_forward(16, 6, constraint=one, starts=2),
    "harness": lambda one: oa.harness(12, 5, constraint=one),
}


class Planted(Exception):
    pass


@pytest.mark.parametrize("search", SEARCHES)
@pytest.mark.parametrize("method", ["holds", "prune"])
def test_an_exception_reaches_the_caller(search: str, method: str) -> None:
    def fail(self: MaxJ3, array: Array, *rest: object) -> bool:
        if array.shape[1] > (4 if method == "holds" else 1):
            raise Planted()
        return True

    with pytest.raises(Planted) as caught:
        SEARCHES[search](type("Failing", (MaxJ3,), {method: fail})(16))
    assert caught.traceback[-1].name == "fail"


def test_a_stored_run_goes_on_after_an_exception_and_only_with_the_same_constraint() -> None:
    class Flaky(Filtered):
        _left = 30

        def filter(self, parent: Array, columns: Array) -> Any:
            self._left -= 1
            if self._left == 0:
                raise Planted()
            return super().filter(parent, columns)

    flaky = Flaky(12)
    with pytest.raises(Planted):
        oa.enumerate(20, 7, constraint=flaky, out="run")
    with pytest.raises(ValueError):
        oa.enumerate(20, 7, constraint=Flaky(4), out="run")
    resumed = oa.enumerate(20, 7, constraint=flaky, out="run")
    assert counts(resumed) == counts(oa.enumerate(20, 7, constraint="max-j3=12"))


@pytest.mark.parametrize("constraint, message", [
    (MaxJ3, "an instance"), (5, "takes a name"), (lambda array: None, "True or False"),
    (type("Short", (MaxJ3,), {"filter": lambda *_: [True]})(12), "for each of the"),
    (type("Copy", (MaxJ3,), {"prune": lambda _, parent, allowed: allowed})(12), "in place")])
def test_a_constraint_of_the_wrong_form_is_refused(constraint: Any, message: str) -> None:
    with pytest.raises(TypeError, match=message):
        oa.enumerate(20, 7, constraint=constraint)


def test_two_constraints_need_two_names() -> None:
    with pytest.raises(ValueError, match="two constraints"):
        oa.enumerate(12, constraint=[lambda array: True, lambda array: False])
    both = oa.enumerate(16, 5, constraint=[Filtered(16), Filtered(8), "min-distance=1"])
    assert counts(both) == counts(oa.enumerate(16, 5, constraint=["max-j3=8", "min-distance=1"]))
