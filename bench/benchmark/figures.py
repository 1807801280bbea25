"""Ratios, their geometric means, and whether they meet their targets.

A run that timed out would have taken at least what it used, so every value is an interval, which is most often a point.
"""

import math
from dataclasses import dataclass

from benchmark.plan import Figure
from benchmark.results import Pair, Timing


def number_text(value: float) -> str:
    """Three significant digits, or all that stand before the point."""
    return f"{value:,.{max(0, 2 - math.floor(math.log10(value)))}f}" if value > 0 else "0"


@dataclass(frozen=True)
class Interval:
    low: float = 0
    high: float = math.inf

    def __truediv__(self, other: "Interval") -> "Interval":
        return Interval(self.low / other.high, self.high / other.low if other.low else math.inf)

    def __str__(self) -> str:
        if self.high == math.inf:
            return f"> {number_text(self.low)}" if self.low else "-"
        if self.low == self.high:
            return number_text(self.low)
        return (f"{number_text(self.low)} to " if self.low else "< ") + number_text(self.high)

    def verdict(self, at_least: float | None, at_most: float | None) -> str:
        """Empty without a target."""
        targets = [f"at {end} {value:g}" for end, value in (("least", at_least), ("most", at_most)) if value]
        least, most = at_least or 0, at_most or math.inf
        if least <= self.low and self.high <= most:
            outcome = "met"
        else:
            outcome = "MISSED" if self.high < least or self.low > most else "not settled"
        return f"{' and '.join(targets)}: {outcome}" if targets else ""


def measured(timing: Timing, measure: str) -> Interval:
    value = timing.median(measure)
    return Interval() if value is None else Interval(value, math.inf if timing.timed_out() else value)


@dataclass(frozen=True)
class Line:
    case: str
    solver: str  # The best of those that the figure is of.
    value: Interval
    verdict: str


def evaluate(figure: Figure, cases: list[str], timings: dict[Pair, Timing]) -> list[Line]:
    """A line for each case, and for several ratios one for their mean."""
    lines = []
    for case in figure.cases or cases:
        candidates = {solver: timings[figure.of_case or case, solver] for solver in figure.of}
        values = {solver: measured(timing, figure.measure) for solver, timing in candidates.items() if timing.launch}
        value, best = Interval(), "-"
        if values:
            best = min(values, key=lambda solver: (values[solver].high, values[solver].low))
            value = Interval(min(one.low for one in values.values()), values[best].high)
        if figure.over:
            value /= measured(timings[case, figure.over], figure.measure)
        lines.append(Line(case, best, value, value.verdict(figure.at_least, figure.at_most)))
    if figure.over and (len(lines) > 1 or figure.mean_at_least):
        mean = Interval(math.prod(line.value.low for line in lines) ** (1 / len(lines)),
                        math.prod(line.value.high for line in lines) ** (1 / len(lines)))
        lines.append(Line("geometric mean", "", mean, mean.verdict(figure.mean_at_least, None)))
    return lines
