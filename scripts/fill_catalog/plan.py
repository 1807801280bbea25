"""Which sizes the catalog has, and the commands that find their arrays. Projections add all smaller column counts."""

from dataclasses import dataclass
from itertools import product
from typing import Iterator

from .entry import levels_text, parse_levels


@dataclass(frozen=True)
class Job:
    runs: int
    command: str
    seconds: float = 0  # Of processor time. With 0 the command runs to its end.


# Whole series that take seconds at most: runs, then options.
ENUMERATIONS = {
    4: [""], 8: ["", "-s 4,2^4"], 9: ["-s 3"], 12: ["", "-s 3,2^4", "-s 6,2^2"],
    16: ["", "-s 4", "-s 4,2^12", "-s 4^2,2^9", "-s 4^3,2^6", "-s 4^4,2^3", "-s 8,2^8"],
    18: ["-s 3", "-s 2,3^7", "-s 6,3^6"], 20: ["", "-s 10,2^2"], 24: ["-t 3"], 25: ["-s 5"],
    28: ["--min-j"], 32: ["-t 3"], 40: ["-t 3"], 54: ["-s 3 -t 3"], 64: ["-t 4", "-s 4 -t 3"],
    96: ["-t 4"], 112: ["-t 4"], 144: ["-t 4"],
}

# Runs, options, and the seconds for backward and for forward search.
SEARCHES = [
    (24, "", 3, 0), (28, "", 60, 0), (32, "", 20, 0), (36, "", 20, 10), (36, "--min-j", 0, 30), (40, "", 20, 0),
    (44, "", 20, 10), (44, "--min-j", 0, 20), (48, "", 30, 0), (48, "-t 3", 5, 5), (64, "", 40, 0),
    (64, "-t 3", 10, 10), (128, "-t 4", 3, 3), (160, "-t 4", 0, 10), (176, "-t 4", 0, 10),
    (52, "", 20, 0), (56, "", 20, 0), (56, "-t 3", 4, 0), (60, "", 25, 0), (72, "", 35, 0), (72, "-t 3", 6, 0),
    (80, "", 45, 0), (80, "-t 3", 8, 0),
    (27, "-s 3", 2, 10), (36, "-s 3", 2, 10), (54, "-s 3", 10, 10), (81, "-s 3", 20, 10), (81, "-s 3 -t 3", 2, 2),
    (32, "-s 4", 2, 5), (64, "-s 4", 5, 5), (50, "-s 5", 3, 5),
]

# Sources that a search of all constructions would seldom visit: runs, construction, seconds.
SOURCES = [
    (32, "saturated -N 32 --method sylvester", 1), (64, "saturated -N 64 --method sylvester", 20),
    (64, "fold-over -N 64", 2), (64, "nordstrom-robinson -N 64", 1),
]

# Enumerations under a bound that an array of the forward search meets: runs, options, seconds.
DIRECTED = [(160, "-t 4 --bound A5=16384/25600 --at 9", 60), (176, "-t 4 --min-j --bound A6=7168/30976 --at 8", 60)]

# The widest mixed arrays that are sought. A search keeps as many of the columns as it finds.
MIXED = {
    12: ["4,3"], 18: ["9,2"], 20: ["5,2^8"], 27: ["9,3^9"], 32: ["4^9,2^4"], 50: ["5^11,2"], 54: ["3^25,2"],
    24: ["3,2^16", "4,2^20", "4,3,2^13", "6,2^14", "6,4,2^11", "12,2^12", "8,3"],
    36: ["3^12,2^11", "3^13,2^4", "3^4,2^16", "3^2,2^20", "3,2^27", "4,3^13", "6,3^12,2^2", "6,3,2^18", "6^2,2^13",
         "6^3,2^8", "6^3,3^7", "9,2^13", "12,3^12", "18,2^2"],
}

# Mixed arrays of which far wider ones exist. These have the numbers of factors that experiments usually have.
USUAL = {
    48: ["3,2^16", "4,2^12", "4^2,3,2^8", "4^4,2^6", "6,2^12", "6,4,2^8"],
    72: ["3^6,2^8", "3^2,2^12", "4,3^4,2^6", "6,3^4,2^4", "6^2,3^2,2^3"],
}


def series_below(widest: str) -> Iterator[str]:
    """Lists of levels whose beginnings are all the sub-counts: the commonest level count comes last, in full."""
    levels = parse_levels(widest)
    *others, last = sorted(set(levels), key=lambda kind: (levels.count(kind), -kind))
    for counts in product(*(range(1, levels.count(kind) + 1) for kind in others)):
        start = tuple(kind for kind, count in zip(others, counts) for _ in range(count))
        yield levels_text(start + (last,) * levels.count(last))


def command(words: str, runs: int, options: str) -> str:
    return f"oasolve {words} -N {runs} {options}".strip()


def jobs() -> Iterator[Job]:
    for runs, all_options in ENUMERATIONS.items():
        for options in all_options:
            yield Job(runs, command("enumerate", runs, options) + " --audit")
    for runs, construction, seconds in SOURCES:
        yield Job(runs, f"oasolve construct {construction} | oasolve search backward --from -", seconds)
    for runs, options, backward, forward in SEARCHES:
        for direction, seconds in (("backward", backward), ("forward", forward)):
            if seconds:
                yield Job(runs, command(f"search {direction}", runs, options), seconds)
    for runs, options, seconds in DIRECTED:
        yield Job(runs, command("enumerate", runs, options), seconds)
    for runs, all_widest in MIXED.items():
        for levels in dict.fromkeys(series for widest in all_widest for series in series_below(widest)):
            yield Job(runs, command("search backward", runs, f"-s {levels}"), 0.5)
            if len(parse_levels(levels)) > 2:
                yield Job(runs, command("search forward", runs, f"-s {levels}"), 2)
    for runs, all_widest in USUAL.items():
        for levels in all_widest:
            yield Job(runs, command("search exchange", runs, f"-s {levels}"), 1)
