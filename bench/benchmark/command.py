"""The command line of bench/run."""

import argparse
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

from benchmark import PROJECT, InputError
from benchmark.figures import number_text
from benchmark.launch import Launch, Programs, Unavailable
from benchmark.plan import Figure, Plan, Set
from benchmark.reference import fault_in
from benchmark.results import Pair, Timing, describe_machine
from benchmark.schedule import Schedule
from benchmark.store import Store
from benchmark.tables import omissions

DEFAULT_SETS = ["five", "ilp", "threads", "paper36"]
EXAMPLES = """examples:
  bench/run five --oapackage ~/oapackage/build
  bench/run --cases 20 24-k7 --solvers default orbital
  bench/run ilp --out results --least-repeats 3"""


def _positive(text: str) -> float:
    if not 1e-3 <= float(text) < 1e9:
        raise argparse.ArgumentTypeError(f"{text} is not between 0.001 and 1e9")
    return float(text)


def _count(text: str) -> int:
    return int(_positive(str(int(text))))


def _parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="bench/run", description="Times solvers on sets of cases, and checks their answers.", epilog=EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("sets", nargs="*", metavar="SET", help=f"sets to run (default: {' '.join(DEFAULT_SETS)})")
    add("--list", action="store_true", help="list the sets, cases and solvers")
    add("--cases", nargs="+", metavar="CASE", help="these cases in place of each set's own")
    add("--solvers", nargs="+", metavar="SOLVER", help="these solvers in place of each set's own")
    add("--data", action="append", default=[], type=Path, metavar="FILE", help="more cases, solvers and sets")
    add("--oapackage", type=Path, metavar="PATH", help="oaextendsingle, or the folder that holds it")
    add("--out", type=Path, metavar="DIR", help="where the results go; runs that are there already count")
    add("--build", type=Path, metavar="DIR", help="use the programs in this build folder, and build nothing")
    add("--time-limit", type=_positive, metavar="SECONDS", help="for each run (default: the set's)")
    add("--least-repeats", type=_count, default=1, metavar="N", help="of each run (default: %(default)s)")
    add("--most-repeats", type=_count, default=21, metavar="N", help="of each run (default: %(default)s)")
    add("--repeat-for", type=_positive, default=10, metavar="SECONDS",
        help="repeat a run as often as fits into this (default: %(default)s)")
    return parser.parse_args()


def _note(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def _listing(plan: Plan) -> str:
    lines = ["Sets:", *(f"  {one.name:22}{one.title}" for one in plan.sets.values())]
    lines += ["Cases:", *(f"  {one.name:22}{' '.join(one.arguments())}" for one in plan.cases.values())]
    return "\n".join([*lines, "Solvers:", "  " + " ".join(plan.solvers)])


def _chosen_sets(options: argparse.Namespace, plan: Plan) -> list[Set]:
    """A set with other cases or solvers loses its figures and targets, and compares each solver with the first."""
    for name in options.sets:
        plan.require("set", name)
    if options.cases and not options.sets:
        sets = [Set("chosen", "The chosen cases", options.cases, ["default"])]
    else:
        sets = [plan.sets[name] for name in dict.fromkeys(options.sets or DEFAULT_SETS)]
    if options.cases or options.solvers:
        for place, one in enumerate(sets):
            first, *others = options.solvers or one.solvers
            figures = [Figure(f"{other} over {first}", [other], first) for other in others]
            sets[place] = Set(one.name, one.title + ", in a selection" * bool(options.sets), options.cases or one.cases,
                              [first, *others], one.time_limit, figures)
    for case, solver in (pair for one in sets for pair in one.pairs()):
        plan.require("case", case)
        plan.require("solver", solver)
    return sets


def _programs(options: argparse.Namespace, needs_baseline: bool) -> Programs:
    peer: Path | None = options.oapackage
    if peer is not None:
        peer = (peer / "oaextendsingle" if peer.is_dir() else peer).absolute()
        if not os.access(peer, os.X_OK):
            raise InputError(f"{peer} is no program; give --oapackage the path of oaextendsingle")
    if options.build is None:
        environment = {**os.environ, "BASELINE": "1"} if needs_baseline else None
        subprocess.run([PROJECT / "scripts" / "build", "release", "--bench"], env=environment, check=True)
    build: Path = (options.build or PROJECT / "build" / "release").absolute()
    if not (build / "bench" / "stopwatch").exists():
        raise InputError(f"{build} has no bench/stopwatch; build the target bench_programs there, or leave out --build")
    return Programs(build, peer)


def _timings(sets: list[Set], plan: Plan, programs: Programs, store: Store, limit: float | None) -> dict[Pair, Timing]:
    """What several sets share is timed once, under the longest of their limits."""
    limits: dict[Pair, float] = {}
    for one in sets:
        for pair in one.pairs():
            limits[pair] = limit or max(one.time_limit, limits.get(pair, 0))
    timings = {}
    for (case, solver), seconds in limits.items():
        try:
            launch = Launch(plan.cases[case], plan.solvers[solver], programs)
            timings[case, solver] = Timing(launch, time_limit=seconds, runs=store.repeats_of(launch, seconds))
        except Unavailable as reason:
            timings[case, solver] = Timing(None, str(reason))
    for text in omissions(timings):
        _note(text)
    return timings


def _repeat(timing: Timing, timings: dict[Pair, Timing], store: Store) -> None:
    assert timing.launch is not None
    run = timing.launch.run(timing.time_limit)
    if not run.timed_out and not run.fault:
        others = [old.answer() for pair, one in timings.items() if pair[0] == run.case for old in one.finished()]
        run.fault = fault_in(run.answer(), timing.launch.case, others)
    timing.runs.append(run)
    store.runs.append(run)
    if len(timing.runs) == 1 or run.fault or run.wall > 1:
        outcome = f", FAILED: {run.fault}" if run.fault else ", timed out" * run.timed_out
        _note(f"{run.case}, {run.solver}, run {len(timing.runs)}: {number_text(run.cpu)} s{outcome}")


def _benchmark(options: argparse.Namespace) -> int:
    plan = Plan()
    for path in [*sorted((PROJECT / "bench" / "data").glob("*.toml")), *options.data]:
        plan.read(path)
    if options.list:
        print(_listing(plan))
        return 0
    sets = _chosen_sets(options, plan)
    programs = _programs(options, any(plan.solvers[pair[1]].kind == "ilp" for one in sets for pair in one.pairs()))
    folder = options.out or PROJECT / "build" / "results" / time.strftime("%Y%m%d-%H%M%S")
    store = Store(folder, describe_machine(programs.build))
    timings = _timings(sets, plan, programs, store, options.time_limit)
    if not any(timing.launch for timing in timings.values()):
        raise InputError("none of the solvers can run here")
    schedule = Schedule(options.least_repeats, options.most_repeats, options.repeat_for)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    done = False
    try:
        while timing := schedule.next(timings.values()):
            _repeat(timing, timings, store)
            store.write(sets, plan, timings, False)
        done = True
    except KeyboardInterrupt:
        _note(f"Interrupted. To go on, run the same command with --out {folder}")
    print(store.write(sets, plan, timings, done), end="")
    _note(f"The table, the JSON and the plot are in {folder}")
    return 1 if any(timing.fault() for timing in timings.values()) else 0 if done else 3


def main() -> int:
    try:
        return _benchmark(_parse())
    except (InputError, OSError, subprocess.CalledProcessError) as error:
        _note(f"bench/run: {error}")
        return 2 if isinstance(error, InputError) else 3
