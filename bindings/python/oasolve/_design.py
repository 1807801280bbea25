"""Run sheets."""

from __future__ import annotations

import functools
import numbers
import os
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal

from ._answer import Answer
from ._arguments import cells_of, is_frame, text_of
from ._call import call
from ._messages import advice_in_keywords
from ._numpy import np

if TYPE_CHECKING:
    from pandas import DataFrame

    from ._types import Array, Levels, Path, Progress

    Factors = Mapping[str, Iterable[object] | int]
    Texts = str | Sequence[str]


def _number_in(text: str) -> int | float | None:
    """Only if nothing is lost: a label such as 007 is a text."""
    for kind in (int, float):
        try:
            if str(number := kind(text)) == text and abs(number) < 1e18:
                return number
        except ValueError:
            pass
    return None


def _column(cells: Sequence[str], labels: Sequence[str], given: Sequence[object] | None) -> Any:
    """Numbers where all levels are numbers, and otherwise categories in the order of the levels."""
    import pandas

    levels = list(map(_number_in, labels) if given is None else given)
    if all(isinstance(level, numbers.Real) and not isinstance(level, bool) for level in levels):
        known = dict(zip(labels, levels))
        values = [known[cell] if cell in known else _number_in(cell) if cell else np.nan for cell in cells]
        if None not in values:  # A cell that is no level is a centre point, a number of the sheet's own, or a response.
            return pandas.Series(values)
    categories = dict(zip(labels, labels if given is None else given))
    categories |= {cell: cell for cell in cells if cell and cell not in categories}
    return pandas.Categorical([categories.get(cell) for cell in cells], categories=pandas.Index([*categories.values()]))


class Design(Answer):
    """The answer of `design` or `augment`. Its `notes` say what is proved, and a notebook shows it as its report.

    >>> import oasolve
    >>> plan = oasolve.design(levels="3,2^2", seed=1)
    >>> plan.runs, plan.sheet.columns.tolist()
    (12, ['Run', 'A', 'B', 'C'])
    """

    runs: int  #: Without replicates and centre points.
    strength: int
    names: list[str]
    labels: list[list[str]]
    array: Array
    gwp: list[Fraction]
    _levels: Mapping[str, Sequence[object]] = {}

    @functools.cached_property
    def sheet(self) -> DataFrame:
        """The runs in the order in which to make them. A factor whose levels are not numbers is categorical."""
        import pandas

        header, *rows = self["sheet"]
        labels = dict(zip(self.names, self.labels))
        return pandas.DataFrame({name: _column(cells, labels.get(name, ()), self._levels.get(name))
                                 for name, cells in zip(header, zip(*rows))})

    @property
    def table(self) -> DataFrame:
        """The sheet."""
        return self.sheet

    def _as_source(self) -> Sequence[object]:
        import pandas

        header, *rows = self["sheet"]
        return [pandas.DataFrame(rows, columns=header)]

    def _summary(self) -> dict[str, str]:
        return {}

    def _shown_table(self) -> DataFrame:
        return self.sheet


def _factors(keyword: str, given: object) -> tuple[list[object], dict[str, Sequence[object]]]:
    """What the library takes, and the user's own objects for the levels of each factor."""
    if isinstance(given, str):
        return [given], {}
    if not hasattr(given, "items"):
        if isinstance(given, Sequence) and all(isinstance(item, str) for item in given):
            return list(given), {}
        raise TypeError(f'{keyword} takes a dictionary such as {{"Speed": ["low", "high"]}}, not {given!r}')
    pairs: list[object] = []
    own: dict[str, Sequence[object]] = {}
    for name, levels in given.items():
        if isinstance(levels, numbers.Integral):
            pairs.append([text_of(name), [levels]])
            continue
        if isinstance(levels, (str, bytes)) or not isinstance(levels, Iterable):
            raise TypeError(f"the levels of {name!r} must be a list or a count, not {levels!r}")
        values = own[text_of(name)] = [level.item() if isinstance(level, np.generic) else level for level in levels]
        if len(values) < 2 or any(level is None or text_of(level) in ("nan", "<NA>") and not isinstance(level, str)
                                  for level in values):
            raise ValueError(f"the factor {name!r} needs at least two levels, none of them missing")
        pairs.append([text_of(name), list(map(text_of, values))])
    return pairs, own


def _finished(answer: Design, levels: Mapping[str, Sequence[object]]) -> Design:
    answer._levels = levels
    answer.notes = list(map(advice_in_keywords, answer.notes))
    return answer


def design(
    factors: Factors | Path | None = None, *, factor: Factors | str | Sequence[str] | None = None,
    factors_in: Literal["rows", "columns"] | None = None, encoding: str | None = None, levels: Levels | None = None,
    columns: int | None = None, runs: int | None = None, strength: int | None = None,
    resolution: int | str | None = None, nearly: bool = False, uneven: bool = False, min_residual_df: int = 0,
    blocks: int = 1, replicates: int = 1, center_points: int = 0, seed: int | None = None,
    standard_order: bool = False, no_catalog: bool = False, criterion: str | None = None,
    search_time: float | None = None, regular: bool = False, generators: Texts | None = None,
    clear: Texts | None = None, hard_to_change: Texts | None = None, whole_plots: int | None = None,
    response: Texts | None = None, standard_order_column: bool = False, output_separator: str | None = None,
    decimal_comma: bool = False, output: Path | None = None, format: str | None = None,
    report: Path | None = None, time_limit: float | None = None, threads: int | None = None, progress: Progress = None,
) -> Design:
    """A run sheet for your factors, in the fewest runs and in random order.

    `factors` maps each name to its levels, or to their number; or it is a file with a table of factors. Without names,
    give `levels` or `columns`. `output` writes the sheet, and `report` an HTML page. A size that is impossible raises
    ValueError, and one for which no array was found raises DesignNotFound.

    >>> import oasolve
    >>> plan = oasolve.design({"Speed": ["low", "high"], "Temp": [150, 200], "Tool": ["A", "B"]}, standard_order=True)
    >>> plan.sheet
       Run Speed  Temp Tool
    0    1   low   150    B
    1    2   low   200    A
    2    3  high   150    A
    3    4  high   200    B
    """
    given: dict[str, Any] = dict(locals(), factor=[])
    own: dict[str, Sequence[object]] = {}
    for keyword, value in (("factors", factors), ("factor", factor)):
        if value is not None and not (keyword == "factors" and isinstance(value, (str, os.PathLike))):
            pairs, objects = _factors(keyword, value)
            given |= {"factor": given["factor"] + pairs} | ({"factors": None} if keyword == "factors" else {})
            own |= objects
    return _finished(call("design", Design, given), own)


def augment(
    sheet: Design | DataFrame | Path, *, fold_over: bool = False, on: Texts | None = None,
    add_factor: Factors | Texts | None = None, select: Texts | None = None, encoding: str | None = None,
    seed: int | None = None, standard_order: bool = False, response: Texts | None = None,
    output_separator: str | None = None, decimal_comma: bool = False, output: Path | None = None,
    report: Path | None = None, time_limit: float | None = None, progress: Progress = None,
) -> Design:
    """A follow-up sheet: the given one folded over, or with one more factor. Its rows and responses stay as they are.

    >>> import oasolve
    >>> folded = oasolve.augment(oasolve.design(columns=7), fold_over=True)
    >>> folded.runs, folded.strength
    (16, 3)
    """
    given: dict[str, Any] = dict(locals())
    own: dict[str, Sequence[object]] = {}
    if isinstance(sheet, Design):
        own |= sheet._levels
        given |= {"sheet": None, "cells": cells_of(sheet.sheet)}
    elif is_frame(sheet):
        given |= {"sheet": None, "cells": cells_of(sheet)}
    elif not isinstance(sheet, (str, bytes, os.PathLike)):
        raise TypeError(f"sheet takes a design, a data frame or a path, not {sheet!r}")
    if add_factor is not None:
        given["add_factor"], objects = _factors("add_factor", add_factor)
        own |= objects
    answer = call("augment", Design, given)
    # The sheet may list a factor's levels in another order than the user did.
    spelled = {name: {text_of(level): level for level in levels} for name, levels in own.items()}
    return _finished(answer, {name: [spelled[name][label] for label in labels]
                              for name, labels in zip(answer.names, answer.labels)
                              if set(labels) <= set(spelled.get(name, ()))})
