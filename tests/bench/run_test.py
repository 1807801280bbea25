"""Runs bench/run as a user would, with real solvers and with scripts that stand in for faulty ones.

Usage: run_test.py BUILD_FOLDER [unittest options]
"""

import json
import subprocess
import sys
import tempfile
import unittest
import xml.dom.minidom
from pathlib import Path
from typing import Any

BUILD = Path(sys.argv[1]).absolute()
RUN = Path(__file__).resolve().parents[2] / "bench" / "run"
SMALL_CASES = "16 20-min-j 20-bound 24-t3 18-s3 12-mixed"


class Scratch(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.data = self.folder / "data.toml"
        self.data.touch()

    def bench(self, line: str, status: int = 0, repeats: int = 1) -> str:
        """Gives all that was printed."""
        done = subprocess.run(
            [sys.executable, "-B", RUN, "--build", BUILD, "--out", self.folder, "--data", self.data,
             "--most-repeats", str(repeats), "--repeat-for", "1000", *line.split()], capture_output=True, text=True)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done.stdout + done.stderr

    def results(self, key: str) -> Any:
        return json.loads((self.folder / "results.json").read_text())[key]


class Baseline(Scratch):
    def agrees(self, solver: str, cases: str) -> None:
        """The benchmark holds each answer against the published one, and against the product's."""
        self.bench(f"--cases {cases} --solvers default {solver}")
        answers = {(run["case"], run["solver"]): (run["classes"], run["patterns"]) for run in self.results("runs")}
        for case in cases.split():
            self.assertEqual(answers[case, solver], answers[case, "default"])

    def test_cbc(self) -> None:
        self.agrees("cbc", SMALL_CASES)

    def test_scip(self) -> None:
        for solver in ("scip", "scip-no-lp"):
            self.agrees(solver, SMALL_CASES)

    def test_outside(self) -> None:
        self.agrees("clasp", "12 20-bound 12-mixed")
        self.data.write_text("""[solver.liar]
            kind = "ilp"
            program = "baseline_outside"
            arguments = ["--set", "format=lp", "--set", "command=echo 111111111111"]""")
        self.assertIn("breaks a row", self.bench("--cases 12 --solvers liar", 1))

    def test_server(self) -> None:
        self.data.write_text("""[solver.server]
            kind = "ilp"
            program = "baseline_outside"
            arguments = ["--set", "format=opb", "--set", 'server=while read -r f; do clasp -n0 "$f"; echo end; done']
            [solver.mute]
            kind = "ilp"
            program = "baseline_outside"
            arguments = ["--set", "format=opb", "--set", "server=true"]""")
        self.agrees("server", "12 12-mixed")
        self.assertIn("ended before it had answered", self.bench("--cases 12 --solvers mute", 1))


class Benchmark(Scratch):
    def script(self, name: str, body: str) -> None:
        """Adds a solver that runs the shell text, in which `solve` is the real product."""
        path = self.folder / name
        path.write_text(f"#!/bin/sh\nsolve() {{ '{BUILD}/oasolve' \"$@\"; }}\n{body}\n")
        path.chmod(0o755)
        self.add(f'[solver.{name}]\nprogram = "{path}"\nversion = "test"')

    def add(self, text: str) -> None:
        self.data.write_text(f"{self.data.read_text()}{text}\n")

    def test_wrong_answers_fail_and_give_no_ratio(self) -> None:
        self.script("count", """solve "$@" | sed 's/"classes":2,/"classes":3,/'""")
        self.script("pattern", r"""solve "$@" | sed 's/"scaled_gwp":\[0,0,0\]/"scaled_gwp":[0,0,64]/'""")
        self.script("short", 'solve "$@" -k 4')
        self.script("crash", "echo sorry >&2; exit 7")
        self.add("[case]\nsmall = { runs = 24, columns = 3 }\nunlisted = { runs = 8 }")
        for case, solver, cause in [("12", "count", "3 classes with 3 columns, not 2"),
                                    ("small", "pattern", "best pattern"),
                                    ("12", "short", "stopped at 4 columns"),
                                    ("12", "crash", "status 7: sorry"),
                                    ("unlisted", "count", "as another run did")]:
            self.assertIn(cause, self.bench(f"--cases {case} --solvers default {solver}", 1))
            self.assertEqual([(line["low"], line["high"]) for line in self.results("figures")], [(0, None)])

    def test_a_time_out_gives_a_lower_bound(self) -> None:
        self.script("endless", "while :; do :; done")
        self.add("""[set.own]
            title = "<b>&"
            cases = ["12"]
            solvers = ["default", "oapackage"]
            figure = [{ title = "ratio", of = ["endless"], over = "default", at_least = 1e9 }]""")
        printed = self.bench("own --time-limit 2")
        self.assertIn("TIME-OUT at 2 s", printed)
        self.assertIn("no --oapackage was given", printed)
        [line] = self.results("figures")
        self.assertGreater(line["low"], 0)
        self.assertEqual((line["high"], line["verdict"]), (None, "at least 1e+09: not settled"))
        xml.dom.minidom.parse(str(self.folder / "results.svg"))

    def test_ratios_and_their_mean(self) -> None:
        self.add("""[set.own]
            title = "own"
            cases = ["12", "16"]
            solvers = ["orbital"]
            [[set.own.figure]]
            title = "nodes"
            measure = "nodes"
            of = ["no-group", "orbital"]
            over = "default"
            at_least = 1e9
            mean_at_least = 1e-9""")
        self.bench("own")
        nodes = {(run["case"], run["solver"]): run["nodes"] for run in self.results("runs")}
        ratios = [min(nodes[case, "no-group"], nodes[case, "orbital"]) / nodes[case, "default"]
                  for case in ("12", "16")]
        lines = self.results("figures")
        self.assertEqual([line["verdict"].split(": ")[1] for line in lines], ["MISSED", "MISSED", "met"])
        for line, value in zip(lines, [*ratios, (ratios[0] * ratios[1]) ** 0.5]):
            self.assertAlmostEqual(line["low"], value)

    def test_repeats_alternate_and_outlast_an_interruption(self) -> None:
        # The parent of the stopwatch is the benchmark.
        self.script("stopper", f"""mkdir '{self.folder}/once' && kill $(cut -d' ' -f4 /proc/$PPID/stat) && sleep 60
            solve "$@" """)
        self.assertIn("INCOMPLETE", self.bench("--cases 12 --solvers default stopper", 3, repeats=2))
        self.assertEqual(len(self.results("runs")), 1)
        self.bench("--cases 12 --solvers default stopper", repeats=2)
        self.assertEqual([run["solver"] for run in self.results("runs")], ["default", "stopper"] * 2)

    def test_memory_is_that_of_the_solver_alone(self) -> None:
        self.script("tiny", "exit 1")
        self.script("large", f"'{sys.executable}' -c 'text = \"x\" * 50_000_000'; exit 1")
        self.bench("--cases 12 --solvers tiny large", 1)
        tiny, large = (run["memory"] for run in self.results("runs"))
        self.assertLess(tiny, 8)
        self.assertGreater(large, 50)

    def test_every_named_set_can_start(self) -> None:
        listing = self.bench("--list").partition("Cases:")[0]
        names = [line.split()[0] for line in listing.splitlines()[1:]]
        self.bench(f"{' '.join(names)} --time-limit 0.001")
        self.assertLessEqual({"five", "ilp", "long"}, {line["set"] for line in self.results("figures")})

    def test_bad_data_is_refused(self) -> None:
        for text, cause in [("[case.a]\nruns = '12'", "case.a.runs"), ("[case.a]\nrun = 12", "no key run"),
                            ("[case.a]", "runs is missing"), ("[case", "cannot read"), ("", "no case a"),
                            ("[case.a]\nruns = 12\nlevels = 'two'", "its levels")]:
            self.data.write_text(text)
            self.assertIn(cause, self.bench("--cases a", 2))


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], *sys.argv[2:]])
