"""The plot, as SVG: a bar for the CPU time of each solver on each case, on one logarithmic axis."""

import math
from html import escape

from benchmark.figures import measured
from benchmark.plan import Set
from benchmark.results import Pair, Timing

# Okabe and Ito's colours, which stay apart for colour-blind readers.
COLOURS = ["#0072b2", "#56b4e9", "#009e73", "#e69f00", "#d55e00", "#cc79a7", "#777777"]
WIDTH, LEFT, RIGHT, ROW = 960, 290, 810, 17


def _text(x: float, y: float, text: str, style: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y}" {style}>{escape(text)}</text>'


def _line(x1: float, y1: float, x2: float, y2: float, colour: str) -> str:
    return f'<line x1="{x1:.1f}" y1="{y1}" x2="{x2:.1f}" y2="{y2}" stroke="{colour}"/>'


class _Axis:
    def __init__(self, values: list[float]) -> None:
        least = math.ceil(math.log10(min(values, default=1))) - 1
        self.powers = range(least, math.ceil(math.log10(max(values, default=1))) + 1)

    def x(self, value: float) -> float:
        return LEFT + (RIGHT - LEFT) * (math.log10(value) - self.powers[0]) / (len(self.powers) - 1)

    def grid(self, top: int, bottom: int) -> list[str]:
        shapes = []
        for value in (10.0 ** power for power in self.powers):
            shapes.append(_line(self.x(value), top, self.x(value), bottom, "#dddddd"))
            shapes.append(_text(self.x(value), bottom + 14, f"{value:g} s", 'text-anchor="middle" fill="#555555"'))
        return shapes


def _bar(timing: Timing, axis: _Axis, y: int, colour: str) -> list[str]:
    cpu = measured(timing, "cpu")
    if not cpu.low:
        return [_text(LEFT + 4, y + 11, "failed", 'fill="#cc0000"')]
    least, most = map(axis.x, timing.extremes("cpu"))
    fill = "none" if timing.timed_out() else colour
    return [f'<rect x="{LEFT}" y="{y + 1}" width="{axis.x(cpu.low) - LEFT:.1f}" height="12" fill="{fill}" '
            f'stroke="{colour}"/>',
            _line(least, y + 7, most, y + 7, "black"),
            _text(most + 6, y + 11, f"{cpu} s" + (", time-out" if timing.timed_out() else ""))]


def plot_text(sets: list[Set], timings: dict[Pair, Timing]) -> str:
    axis = _Axis([run.cpu for timing in timings.values() for run in timing.runs if run.cpu > 0])
    shapes = [_text(16, 24, "CPU time: the median, with a line for the range of the repeats. Less is better.")]
    y = 36
    for chosen in sets:
        pairs = [pair for pair in chosen.pairs() if timings[pair].runs]
        solvers = list(dict.fromkeys(solver for _, solver in pairs))
        shapes.append(_text(16, y + 20, chosen.title, 'font-size="15" font-weight="bold"'))
        top = y = y + 32
        bars = []
        for case in dict.fromkeys(case for case, _ in pairs):
            bars.append(_text(16, y + 11, case, 'font-weight="bold"'))
            for solver in (solver for own, solver in pairs if own == case):
                bars.append(_text(LEFT - 8, y + 11, solver, 'text-anchor="end"'))
                bars += _bar(timings[case, solver], axis, y, COLOURS[solvers.index(solver) % len(COLOURS)])
                y += ROW
            y += 8
        shapes += axis.grid(top - 4, y - 4) + bars
        y += 24
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{y}" viewBox="0 0 {WIDTH} {y}" '
                      'font-family="sans-serif" font-size="12">',
                      '<rect width="100%" height="100%" fill="white"/>', *shapes, "</svg>\n"])
