"""The order of the runs. Quick ones are repeated more often, and the repeats of each are spread among all the others,
so that a slow spell of the machine falls on every solver alike."""

from dataclasses import dataclass
from typing import Iterable

from benchmark.results import Timing


@dataclass(frozen=True)
class Schedule:
    least: int
    most: int
    seconds: float  # Repeats beyond the least must fit into this.

    def repeats(self, timing: Timing) -> int:
        if timing.launch is None or timing.fault() or timing.timed_out():
            return len(timing.runs)
        wall = timing.median("wall")
        return max(self.least, min(self.most, int(self.seconds / wall))) if wall else self.least

    def next(self, timings: Iterable[Timing]) -> Timing | None:
        """Everything runs once before anything runs again. Then comes whatever has done the least of its repeats."""
        due = [timing for timing in timings if len(timing.runs) < self.repeats(timing)]
        due.sort(key=lambda timing: len(timing.runs) / self.repeats(timing))
        return due[0] if due else None
