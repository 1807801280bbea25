"""The command line: search, polish, prove and take. Each saves after every result, so it may be stopped at any time."""

import argparse
import sys
from dataclasses import dataclass, field
from pathlib import Path

from . import plan
from .consequences import add_projections, add_published_proofs
from .entry import Contradiction, Entry, Levels, Size, levels_text, parse_levels
from .program import Failure, Program
from .reports import entries_in, size_options
from .saved import NOTE_KEYS, saved_entries
from .store import Store

ROOT = Path(__file__).resolve().parents[2]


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
            limited = f"{command} --time-limit {job.seconds * self.options.effort:g}" if job.seconds else command
            if not self.wanted(job.runs) or limited in self.journal.done:
                continue
            self.keep(limited, entries_in(self.program.report(f"{limited} --threads {self.options.threads}"), command))
            self.journal.add(limited)

    def narrow_first(self) -> list[Size]:
        return sorted(self.store.entries, key=lambda size: (size[0], len(size[1]), size[1]))

    def polish(self) -> None:
        """design exchanges the levels of runs within columns, which neither search does."""
        for size in self.narrow_first():
            if not self.store.entries[size].proved and self.wanted(size[0]):
                command = f"oasolve design {size_options(*size)} --standard-order"
                self.keep(command, entries_in(self.program.report(command), command))

    def prove(self) -> None:
        """Narrow arrays come first. Above one that stayed open, gma only gets a glance, which serves for its bounds."""
        stayed_open: set[Size] = set()
        for size in self.narrow_first():
            runs, levels = size
            entry = self.store.entries[size]
            if entry.classes or not self.wanted(runs) or not fits(levels, self.options.levels):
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

    def conclude(self) -> None:
        for runs, levels in add_published_proofs(self.store, ROOT / "tests" / "data" / "gma.tsv"):
            if self.wanted(runs):
                print(f"not yet as good as published: {runs} runs, levels {levels_text(levels)}")
        entries = self.store.entries.values()
        proved = sum(entry.proved for entry in entries)
        print(f"{len(self.store.changed)} entries changed; {proved} of {len(entries)} are proved")
        if entries:
            print(self.program.verify(self.store.folder), end="")
        if self.left_out:
            raise ValueError("\n".join(self.left_out))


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

    search = steps.add_parser("search", parents=[shared], help="find arrays by the commands in plan.py")
    search.add_argument("--effort", type=float, default=1, help="a factor for all time limits")
    search.add_argument("--seed", type=int, default=1)

    steps.add_parser("polish", parents=[shared],
                     help="run design on the entries that are not proved; it starts from the built-in catalog")

    prove = steps.add_parser("prove", parents=[shared], help="run gma on the entries whose GMA classes are not known")
    prove.add_argument("-s", "--levels", type=parse_levels, help="only these levels: 3, or 3^7,2")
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
    return top


def main() -> int:
    options = parser().parse_args()
    try:
        if not options.program.is_file():
            raise ValueError(f"{options.program} is missing; scripts/build makes it")
        filling = Filling(options, Program(options.program), Store(options.data), Journal(options.journal))
        steps = {"search": filling.search, "polish": filling.polish, "prove": filling.prove, "take": filling.take}
        steps[options.step]()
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
