"""The command line: a step for each way to improve the catalog. Each saves after every result, so it may be stopped."""

import argparse
import itertools
import json
import sys
from dataclasses import dataclass, field, replace
from pathlib import Path

from . import fractions, plan
from .consequences import add_projections, add_published_proofs
from .entry import Contradiction, Entry, Levels, Size, levels_text, parse_levels
from .program import Failure, Program
from .refresh import Schedule, neighbours
from .reports import entries_in, size_options
from .saved import NOTE_KEYS, saved_entries
from .store import Store

ROOT = Path(__file__).resolve().parents[2]

# A search with this option runs until it is stopped.
ENDLESS = " --starts 1000000000"


def fits(levels: Levels, wanted: Levels | None) -> bool:
    """One wanted number stands for any number of columns."""
    return not wanted or sorted(levels) == sorted(wanted * len(levels) if len(wanted) == 1 else wanted)


class Journal:
    """The commands that have been run, so that a second call goes on where the first one stopped."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.done = set(path.read_text(encoding="utf-8").splitlines()) if path.exists() else set()

    def add(self, command: str) -> None:
        self.path.parent.mkdir(parents=True, exist_ok=True)
        with self.path.open("a", encoding="utf-8") as file:
            print(command, file=file)


@dataclass
class Filling:
    options: argparse.Namespace
    program: Program
    store: Store
    journal: Journal
    left_out: list[str] = field(default_factory=list)

    def wanted(self, runs: int) -> bool:
        return not self.options.runs or runs in self.options.runs

    def keep(self, source: str, entries: list[Entry]) -> None:
        """Takes the entries and their projections. After a contradiction none of them is saved."""
        gained = {entry.size for entry in entries if self.store.offer(entry)}
        add_projections(self.store, self.program, gained)
        add_published_proofs(self.store, ROOT / "tests" / "data" / "gma.tsv")
        self.store.save()
        print(f"{source}: {len(gained)} of {len(entries)} improved", flush=True)

    def search(self) -> None:
        for job in plan.jobs():
            command = job.command
            if job.seconds and self.options.seed != 1:
                command += f" --seed {self.options.seed}"
            seconds = job.seconds * self.options.effort
            limited = f"{command} for {seconds:g} s" if seconds else command
            if not self.wanted(job.runs) or limited in self.journal.done:
                continue
            options = f"--threads {self.options.threads}" + (ENDLESS if seconds else "")
            self.keep(limited, entries_in(self.program.report(f"{command} {options}", None, seconds or None), command))
            self.journal.add(limited)

    def regular(self) -> None:
        for runs, columns, width in fractions.SEARCHES:
            command = (f"oasolve search regular -N {runs} -k {columns} "
                       f"--width {max(1, round(width * self.options.effort))} --seed {self.options.seed}")
            if self.wanted(runs) and command not in self.journal.done:
                gained = fractions.improve_fractions(self.store.folder, self.program, command)
                print(f"{command}: {gained} improved", flush=True)
                self.journal.add(command)

    def narrow_first(self) -> list[Size]:
        return sorted(self.store.entries, key=lambda size: (size[0], len(size[1]), size[1]))

    def chosen(self) -> list[Entry]:
        """By -N, -s and -k, the narrow ones first."""
        least, most = self.options.columns
        return [self.store.entries[size] for size in self.narrow_first()
                if self.wanted(size[0]) and fits(size[1], self.options.levels) and least <= len(size[1]) <= most]

    def exchange(self, size: Size, seconds: float, seed: int) -> None:
        """The search starts from the entry and from those of neighbouring sizes, which the program may not have yet."""
        command = f"oasolve search exchange {size_options(*size)}"
        given = [entry.rows for entry in neighbours(self.store, self.store.entries[size], 2)]
        report = self.program.report(f"{command} --seed {seed} --threads {self.options.threads} --from -{ENDLESS}",
                                     given, seconds)
        self.keep(f"{command} for {seconds:.2g} s", entries_in(report, command))

    def refresh(self) -> None:
        schedule = Schedule((entry.size for entry in self.chosen() if not entry.proved), self.options.shortest,
                            self.options.seed)
        left = self.options.seconds
        for seed in itertools.count(self.options.seed * 1_000_000):
            if left <= 0 or not schedule.patience:
                break
            size, seconds = schedule.next()
            before = self.store.entries[size]
            self.exchange(size, seconds, seed)
            schedule.record(size, seconds, self.store.entries[size].pattern < before.pattern,
                            (entry.size for entry in neighbours(self.store, before, 1)))
            left -= seconds

    def polish(self) -> None:
        """design has constructions that build on the entries of fewer runs, which no search has."""
        for entry in self.chosen():
            if not entry.proved:
                command = f"oasolve design {size_options(*entry.size)} --search-time 0 --standard-order"
                self.keep(command, entries_in(self.program.report(command), command))

    def ties(self) -> None:
        """Wide arrays come first, since their projections often settle the narrower ones.

        With more two-level columns than half the runs, design has a construction without complete aliasing.
        """
        for size in (entry.size for entry in reversed(self.chosen()) if entry.proved and entry.classes != 1):
            if any(self.store.entries[size].pattern):
                command = f"oasolve design {size_options(*size)} --no-catalog --search-time 0 --standard-order"
                if set(size[1]) == {2} and len(size[1]) > size[0] / 2:
                    self.keep(command, entries_in(self.program.report(command), command))
                self.exchange(size, self.options.seconds, self.options.seed)

    def prove(self) -> None:
        """Narrow arrays come first. Above one that stayed open, gma only gets a glance, which serves for its bounds."""
        stayed_open: set[Size] = set()
        for size in (entry.size for entry in self.chosen()):
            runs, levels = size
            entry = self.store.entries[size]
            if entry.classes:
                continue
            below = {(runs, levels[:column] + levels[column + 1:]) for column in range(len(levels))}
            seconds = self.options.glance if below & stayed_open else self.options.seconds
            command = f"oasolve gma {size_options(runs, levels)}"
            limited = f"{command} --no-catalog --time-limit {seconds:g}"
            if limited not in self.journal.done:
                report = self.program.report(f"{limited} --threads {self.options.threads} --from -", [entry.rows])
                # Without the catalog, gma might not find the array again that meets Delsarte's bound.
                by_bound = report["status"] == "proved" and report["proof"]["route"] == "delsarte"
                self.keep(f"{limited} ({report['status']})",
                          entries_in(report, f"{command} --route delsarte" if by_bound else ""))
                self.journal.add(limited)
            if not self.store.entries[size].classes:
                stayed_open.add(size)

    def take(self) -> None:
        """A file that cannot be read does not keep the others out."""
        notes = {key: text for key in NOTE_KEYS if (text := getattr(self.options, key))}
        for given in self.options.files:
            for path in sorted(given.rglob("*.json")) if given.is_dir() else [given]:
                try:
                    entries = saved_entries(path, notes, self.program)
                except (OSError, ValueError) as error:
                    self.left_out.append(f"{path} was left out: {error}")
                else:
                    self.keep(str(path), [entry for entry in entries if self.wanted(entry.size[0])])

    def certified(self) -> None:
        marked = []
        for claim in map(json.loads, self.options.file.read_text(encoding="utf-8").splitlines()):
            entry = self.store.entries.get((claim["runs"], tuple(claim["levels"])))
            if not entry or not entry.proved or entry.pattern != tuple(claim["scaled_gwp"]):
                raise Contradiction(f"no proved entry agrees with {claim}")
            marked.append(replace(entry, certified=True))
        for entry in marked:
            self.store.offer(entry)
        self.store.save()

    def conclude(self) -> None:
        for runs, levels in add_published_proofs(self.store, ROOT / "tests" / "data" / "gma.tsv"):
            if self.wanted(runs):
                print(f"not yet as good as published: {runs} runs, levels {levels_text(levels)}")
        entries = self.store.entries.values()
        proved = sum(entry.proved for entry in entries)
        print(f"{len(self.store.changed)} entries changed; {proved} of {len(entries)} are proved")
        if any(self.store.folder.rglob("*.txt")):
            print(self.program.verify(self.store.folder), end="")
        if self.left_out:
            raise ValueError("\n".join(self.left_out))


def search_seconds(text: str) -> float:
    if not float(text) >= 0.1:
        raise argparse.ArgumentTypeError("a search takes at least 0.1 seconds")
    return float(text)


def parser() -> argparse.ArgumentParser:
    shared = argparse.ArgumentParser(add_help=False)
    shared.add_argument("-N", "--runs", type=int, nargs="+", help="only these numbers of runs")
    shared.add_argument("--program", type=Path, default=ROOT / "build" / "release" / "oasolve")
    shared.add_argument("--data", type=Path, default=ROOT / "catalog" / "data", help="the folder of the catalog")
    shared.add_argument("--journal", type=Path, default=ROOT / "build" / "fill-catalog.done",
                        help="the list of finished commands; remove it to run them again")
    shared.add_argument("--threads", type=int, default=1)
    top = argparse.ArgumentParser(description="Improves the catalog. It never replaces a better or a proved entry.")
    steps = top.add_subparsers(dest="step", required=True)

    searching = argparse.ArgumentParser(add_help=False, parents=[shared])
    searching.add_argument("--effort", type=float, default=1, help="a factor for the length of each search")
    searching.add_argument("--seed", type=int, default=1)
    steps.add_parser("search", parents=[searching], help="find arrays by the commands in plan.py")
    steps.add_parser("regular", parents=[searching], help="find regular fractions by the commands in fractions.py")

    choosing = argparse.ArgumentParser(add_help=False, parents=[shared])
    choosing.add_argument("-s", "--levels", type=parse_levels, help="only these levels: 3, or 3^7,2")
    choosing.add_argument("-k", "--columns", type=int, nargs=2, default=(0, sys.maxsize), metavar=("LEAST", "MOST"),
                          help="only these numbers of columns")
    refresh = steps.add_parser("refresh", parents=[choosing], help="run search exchange on the open entries")
    refresh.add_argument("--seconds", type=search_seconds, default=600, help="of search in all (default: 600)")
    refresh.add_argument("--shortest", type=search_seconds, default=0.5, help="seconds of one search (default: 0.5)")
    refresh.add_argument("--seed", type=int, default=1, help="take a new one for each call")

    steps.add_parser("polish", parents=[choosing],
                     help="run design on the open entries; it builds on the built-in catalog")

    ties = steps.add_parser("ties", parents=[choosing], help="look for less aliased arrays for the proved entries")
    ties.add_argument("--seconds", type=search_seconds, default=0.3, help="for each entry (default: 0.3)")
    ties.add_argument("--seed", type=int, default=1)

    prove = steps.add_parser("prove", parents=[choosing], help="run gma on the entries whose GMA classes are not known")
    prove.add_argument("--seconds", type=float, default=3, help="for each entry (default: 3)")
    prove.add_argument("--glance", type=float, default=0.3, help="for one with more columns than an open one")

    take = steps.add_parser("take", parents=[shared], help="take in the saved results of long runs")
    take.add_argument("files", type=Path, nargs="+", metavar="FILE",
                      help="the --json of gma, enumerate, merge, search or design; a folder of those; or arrays. "
                           "Lines such as 'cost: 3 CPU-hours' in NAME.txt are these options for NAME.json")
    take.add_argument("--command", help="what repeats the work, if the file does not say")
    take.add_argument("--how", help="the route, in a sentence, instead of the file's")
    take.add_argument("--confirmed", help="the second route or the audit that agrees")
    take.add_argument("--cost", help="what the proof took, or what one would take")

    certified = steps.add_parser("certified", parents=[shared], help="mark the entries whose certificates have passed")
    certified.add_argument("file", type=Path, metavar="FILE", help="from bench/certificates --passed")
    return top


def main() -> int:
    options = parser().parse_args()
    try:
        if not options.program.is_file():
            raise ValueError(f"{options.program} is missing; scripts/build makes it")
        filling = Filling(options, Program(options.program), Store(options.data), Journal(options.journal))
        getattr(filling, options.step)()
        filling.conclude()
    except (Contradiction, Failure) as error:
        print(f"fill-catalog: {error}", file=sys.stderr)
        return 1
    except (OSError, ValueError) as error:
        print(f"fill-catalog: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("fill-catalog: stopped; the same command goes on from here", file=sys.stderr)
        return 3
    return 0
