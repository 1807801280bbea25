"""The report as Markdown, laid out to be read in a terminal too."""

import re

from benchmark.figures import Line, evaluate, measured, number_text
from benchmark.plan import Figure, Plan, Set
from benchmark.reference import extent_of_check
from benchmark.results import Pair, Timing

UNITS = {"cpu": "CPU s", "wall": "wall s", "memory": "peak MB", "nodes": "nodes"}


def _plain(text: str) -> str:
    return re.sub(r"([\\|`*\[]|<(?! ))", r"\\\1", " ".join(text.split()))


def _table(headings: list[str], rows: list[list[str]], numbers: range = range(0)) -> str:
    """The columns `numbers` are set to the right."""
    cells = [[_plain(cell) for cell in row] + [""] * (len(headings) - len(row)) for row in [headings, *rows]]
    widths = [max(3, *map(len, column)) for column in zip(*cells)]
    cells.insert(1, ["-" * (width - 1) + (":" if i in numbers else "-") for i, width in enumerate(widths)])
    padded = ([(str.rjust if i in numbers else str.ljust)(cell, widths[i]) for i, cell in enumerate(row)]
              for row in cells)
    return "\n".join(f"| {' | '.join(row)} |" for row in padded)


def _timing_cells(timing: Timing) -> list[str]:
    if timing.launch is None or not timing.runs or timing.fault():
        return [""] * 6 + [f"FAILED: {timing.fault()}" if timing.fault() else "not run"]
    cpu, wall, memory = (str(measured(timing, measure)) for measure in ("cpu", "wall", "memory"))
    repeats = str(len(timing.runs))
    spread = "-".join(map(number_text, timing.extremes("cpu"))) if len(timing.runs) > 1 else ""
    if timing.timed_out():
        return [cpu, spread, wall, memory, "", repeats, f"TIME-OUT at {timing.runs[-1].time_limit:g} s"]
    nodes = timing.median("nodes")
    return [cpu, spread, wall, memory, f"{nodes:,.0f}" if nodes else "", repeats,
            extent_of_check(timing.runs[0].answer(), timing.launch.case)]


def _figure_text(figure: Figure, lines: list[Line]) -> str:
    quantity = f"ratio of {UNITS[figure.measure]}" if figure.over else UNITS[figure.measure]
    headings = ["case", quantity, "target", "best"]
    rows = [[line.case, str(line.value), line.verdict, line.solver * (len(figure.of) > 1)] for line in lines]
    used = [i for i in range(len(headings)) if any(row[i] for row in rows)]
    table = _table([headings[i] for i in used], [[row[i] for i in used] for row in rows], range(1, 2))
    return f"### {_plain(figure.title)}\n\n{table}"


def omissions(timings: dict[Pair, Timing]) -> list[str]:
    """A sentence for each solver that cannot run, and each reason."""
    cases: dict[tuple[str, str], list[str]] = {}
    for (case, solver), timing in timings.items():
        if timing.launch is None:
            cases.setdefault((solver, timing.why_not), []).append(case)
    return [f"Not timed: {solver} on {', '.join(names)}, because {why}." for (solver, why), names in cases.items()]


def _set_text(chosen: Set, plan: Plan, timings: dict[Pair, Timing]) -> str:
    headings = ["case", "solver", "CPU s", "CPU range", "wall s", "peak MB", "nodes", "repeats", "counts"]
    own = {pair: timings[pair] for pair in chosen.pairs()}
    rows = [[*pair, *_timing_cells(timing)] for pair, timing in own.items() if timing.launch]
    parts = [f"## {_plain(chosen.title)}", _table(headings, rows, range(2, 8))]
    parts += map(_plain, omissions(own))
    parts += [_figure_text(figure, evaluate(figure, chosen.cases, timings)) for figure in chosen.figure]
    published = [[case, plan.cases[case].published] for case in chosen.cases if plan.cases[case].published]
    if published:
        parts += ["### Published times: other machines, not measured here", _table(["case", "time"], published)]
    return "\n\n".join(parts)


def report_text(sets: list[Set], plan: Plan, timings: dict[Pair, Timing], machine: dict[str, str], done: bool) -> str:
    runs = [run for timing in timings.values() for run in timing.runs]
    setting = [[name, value] for name, value in machine.items()]
    if runs:
        setting.append(["started", f"{min(run.started for run in runs)} to {max(run.started for run in runs)}"])
        setting.append(["highest load average", f"{max(run.load for run in runs):g}"])
    cases = {case: " ".join(plan.cases[case].arguments()) for case, _ in timings}
    solvers = {run.solver: [run.version, run.command] for run in reversed(runs) if run.version}
    parts = ["# Benchmark", "Each figure is the median of its repeats. After > stands a lower bound, from a time-out."]
    parts += [_set_text(chosen, plan, timings) for chosen in sets]
    parts += ["## Setting", _table(["machine", ""], setting),
              _table(["case", "options of enumerate"], [list(case) for case in cases.items()]),
              _table(["solver", "version", "its first command"], [[name, *solvers[name]] for name in sorted(solvers)])]
    if any(timing.fault() for timing in timings.values()):
        parts.append("FAILED: a solver went wrong; see the column of counts.")
    if not done:
        parts.append("INCOMPLETE: not all runs have been made.")
    return "\n\n".join(parts) + "\n"
