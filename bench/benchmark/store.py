"""The folder of results. Its three files are replaced after every run, each whole or not at all."""

import json
from pathlib import Path

from benchmark import InputError
from benchmark.figures import evaluate
from benchmark.launch import Launch, Run
from benchmark.plan import Plan, Set
from benchmark.plot import plot_text
from benchmark.results import Pair, Timing
from benchmark.tables import UNITS, report_text

SCHEMA = 1


class Store:
    def __init__(self, folder: Path, machine: dict[str, str]) -> None:
        """Takes up the runs that are in the folder already."""
        self.folder, self._machine = folder, machine
        self.runs: list[Run] = []
        path = folder / "results.json"
        try:
            folder.mkdir(parents=True, exist_ok=True)
            if path.exists():
                stored = json.loads(path.read_text(encoding="utf-8"))
                if stored["schema"] != SCHEMA or stored["machine"]["processor"] != machine["processor"]:
                    raise ValueError("they are from another version or another processor")
                self.runs = [Run(**run) for run in stored["runs"]]
        except (OSError, ValueError, KeyError, TypeError) as error:
            raise InputError(f"cannot keep results in {folder}: {error}; choose another --out") from error

    def repeats_of(self, launch: Launch, time_limit: float) -> list[Run]:
        """What ended without an answer, or timed out under a lower limit, gets another try."""
        same = (launch.case.name, launch.solver.name, launch.fingerprint)
        return [run for run in self.runs if (run.case, run.solver, run.fingerprint) == same
                and (run.classes or not run.fault) and not (run.timed_out and run.time_limit < time_limit)]

    def write(self, sets: list[Set], plan: Plan, timings: dict[Pair, Timing], done: bool) -> str:
        """Gives the text of the report."""
        medians = [{"case": case, "solver": solver, "repeats": len(timing.runs), "timed_out": timing.timed_out(),
                    "fault": timing.fault(), "not_timed": timing.why_not or None,
                    **{measure: timing.median(measure) for measure in UNITS}}
                   for (case, solver), timing in timings.items()]
        figures = [{"set": chosen.name, "title": figure.title, "case": line.case, "solver": line.solver,
                    "low": line.value.low, "high": line.value.high if line.value.high < float("inf") else None,
                    "verdict": line.verdict}
                   for chosen in sets for figure in chosen.figure for line in evaluate(figure, chosen.cases, timings)]
        document = {"schema": SCHEMA, "complete": done, "machine": self._machine, "medians": medians,
                    "figures": figures, "runs": [vars(run) for run in self.runs]}
        text = report_text(sets, plan, timings, self._machine, done)
        for suffix, content in (("json", json.dumps(document) + "\n"), ("md", text), ("svg", plot_text(sets, timings))):
            draft = self.folder / f".results.{suffix}.new"
            draft.write_text(content, encoding="utf-8")
            draft.replace(self.folder / f"results.{suffix}")
        return text
