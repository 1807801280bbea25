"""Pictures, with Matplotlib."""

from __future__ import annotations

import string
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ._answer import Answer, Record
from ._call import call

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from typing_extensions import Unpack

    from ._types import Array, Reading, Source

_MAX_TICKS = 50


def _label(axes: Axes, names: Sequence[str], both: bool = False) -> None:
    places = range(0, len(names), 1 + (len(names) - 1) // _MAX_TICKS)
    shown = [names[place].replace("$", r"\$") for place in places]
    size = 9 if len(shown) <= 25 else 6
    axes.set_xticks(places, shown, rotation=90 if max(map(len, shown)) > 1 else 0, fontsize=size)
    if both:
        axes.set_yticks(places, shown, fontsize=size)


def _draw_array(axes: Axes, array: Array, names: Sequence[str]) -> None:
    from matplotlib.ticker import MaxNLocator

    runs, columns = array.shape
    axes.imshow(array / array.max(axis=0).clip(1), cmap="Blues", vmin=-0.1, vmax=1.1, aspect="auto",
                interpolation="nearest", extent=(-0.5, columns - 0.5, runs + 0.5, 0.5))
    axes.set(title="The array (darker is a higher level)", ylabel="run")
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    _label(axes, names)


def _draw_aliasing(axes: Axes, effects: list[Record], matrix: list[list[float]], names: Sequence[str]) -> None:
    mains = [effect for effect in effects if effect.second < 0]
    if not matrix:
        axes.bar(range(len(mains)), [effect.with_interaction for effect in mains], color="firebrick")
        axes.set(title="Largest aliasing with a two-factor interaction", ylim=(0, 1))
        _label(axes, names[:len(mains)])
        return
    image = axes.imshow(matrix, cmap="Reds", vmin=0, vmax=1, interpolation="nearest")
    axes.axhline(len(mains) - 0.5, color="gray", linewidth=0.5)
    axes.axvline(len(mains) - 0.5, color="gray", linewidth=0.5)
    axes.set_title("Aliasing of main effects and interactions")
    axes.figure.colorbar(image, ax=axes, shrink=0.8)
    _label(axes, [":".join(names[i] for i in (effect.first, effect.second) if i >= 0) for effect in effects], both=True)


def plot(source: Source, **options: Unpack[Reading]) -> Figure:
    """Draws one array, and the aliasing of its main effects and two-factor interactions. It needs Matplotlib.

    Aliasing is 0 for orthogonal effects, and 1 for effects that cannot be told apart. If the effects are too many for
    a map, bars show the largest aliasing of each main effect.

    >>> import oasolve
    >>> figure = oasolve.plot(oasolve.gma(12, 5))
    >>> figure.savefig("aliasing.png")
    """
    found = call("plot", Answer, locals())
    try:
        from matplotlib import pyplot
    except ImportError as error:
        raise ImportError("plot() needs Matplotlib: pip install matplotlib") from error

    columns = found.array.shape[1]
    symbols = string.ascii_uppercase[:columns] if columns <= 26 else [str(i + 1) for i in range(columns)]
    names = [name or symbol for name, symbol in zip(found.names or [""] * columns, symbols)]
    figure = pyplot.figure(figsize=(10, 5), layout="constrained")
    left, right = figure.subplots(1, 2, width_ratios=(2, 3))
    _draw_array(left, found.array, names)
    _draw_aliasing(right, found.effects, found.matrix, names)
    if "inline" in pyplot.get_backend():
        pyplot.close(figure)  # A notebook shows the figure that is returned, and would show an open one again.
    return figure
