"""One solver on one case: its command line, and a timed run of it."""

import hashlib
import json
import os
import re
import shlex
import shutil
import subprocess
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path

from benchmark import PROJECT
from benchmark.plan import Case, Solver
from benchmark.reference import Answer, last_filled_columns


class Unavailable(Exception):
    """Why a solver cannot run a case here."""


@dataclass
class Run:
    case: str
    solver: str
    fingerprint: str
    command: str
    started: str
    load: float  # The machine's load average just before.
    time_limit: float
    timed_out: bool
    cpu: float  # Seconds, user and system, of all threads and of the processes that it waited for.
    wall: float
    memory: float  # Peak resident MB.
    nodes: int = 0
    version: str = ""
    classes: list[int] = field(default_factory=list)
    patterns: list[list[int]] = field(default_factory=list)
    fault: str | None = None

    def answer(self) -> Answer:
        return Answer(self.classes, self.patterns)


@dataclass(frozen=True)
class Programs:
    build: Path
    oapackage: Path | None

    def find(self, solver: Solver) -> Path:
        if solver.kind == "oapackage":
            if self.oapackage is None:
                raise Unavailable("no --oapackage was given")
            return self.oapackage
        places = os.pathsep.join(map(str, [self.build, self.build / "bench", *os.get_exec_path()]))
        found = shutil.which(solver.program, path=places)
        if found is None:
            raise Unavailable(f"{solver.program} is not built; see bench/README.md")
        return Path(found).absolute()

    def python_for(self, solver: Solver) -> Path:
        """An interpreter with the solver's packages, which are installed in the build folder if they are missing."""
        folder = self.build / "bench" / f"python-{solver.name}"
        script = 'source scripts/packages.sh; need python3-venv; python_environment "$@"'
        if subprocess.run(["bash", "-ec", script, "-", folder, solver.requirements], cwd=PROJECT).returncode != 0:
            raise Unavailable(f"the packages in {solver.requirements} could not be installed")
        return folder / "bin" / "python"


def _oapackage_config(case: Case) -> str:
    """It is asked only for the column counts that have arrays, which spares it the last, empty step."""
    columns = last_filled_columns(case)
    if case.options or columns is None:
        raise Unavailable("OApackage takes no constraints, and needs a last column count")
    levels = " ".join(map(str, (case.listed_levels() * columns)[:columns]))
    return f"runs {case.runs}\nstrength {case.strength}\nnfactors {columns}\n{levels}\n"


class Launch:
    def __init__(self, case: Case, solver: Solver, programs: Programs) -> None:
        """Raises Unavailable."""
        self.case, self.solver = case, solver
        self._program = programs.find(solver)
        self._stopwatch = programs.build / "bench" / "stopwatch"
        self._places = {"BENCH": str(PROJECT / "bench")}
        if solver.requirements:
            self._places["PYTHON"] = str(programs.python_for(solver))
        self._config = ""
        if solver.kind == "oapackage":
            self._config = _oapackage_config(case)
            self._arguments = f"-c config -m {case.oapackage_mode} -l 1 -f B -o arrays".split()
        else:
            self._arguments = ["enumerate", *case.arguments(), "--json"]
            self._arguments += ["--threads", str(solver.threads)] if solver.kind == "oasolve" else []
        self._arguments += solver.arguments
        settings = [f"{name}={value}" for name, value in solver.environment.items()]
        self.command = shlex.join([*settings, self._program.name, *self._arguments])
        # Runs are repeats of each other only if the program and all that it is told are the same.
        told = (self.command + self._config).encode()
        self.fingerprint = hashlib.sha256(self._program.read_bytes() + told).hexdigest()[:16]

    def run(self, time_limit: float) -> Run:
        started, load = time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime()), round(os.getloadavg()[0], 2)
        with tempfile.TemporaryDirectory(prefix="oasolve-bench-") as name:
            folder = Path(name)
            (folder / "config").write_text(self._config)
            with open(folder / "out", "wb") as out, open(folder / "err", "wb") as err, subprocess.Popen(
                [str(self._stopwatch), "usage", str(time_limit), str(self._program), *self._arguments],
                cwd=folder, env={**os.environ, "TMPDIR": name, **self._places, **self.solver.environment},
                stdin=subprocess.DEVNULL, stdout=out, stderr=err,
            ) as stopwatch:
                try:
                    ending = stopwatch.wait()
                finally:
                    stopwatch.terminate()  # If it still runs, it takes the solver with it.
            output, errors = ((folder / stream).read_text(errors="replace") for stream in ("out", "err"))
            if ending != 0:
                raise OSError(f"the stopwatch ended with status {ending}. {errors.strip()}")
            usage = json.loads((folder / "usage").read_text())
        status = usage.pop("status")
        run = Run(self.case.name, self.solver.name, self.fingerprint, self.command, started, load, time_limit, **usage)
        if run.timed_out:
            return run
        if status != 0:
            run.fault = f"ended with status {status}: {' '.join(errors.split())[-300:]}"
            return run
        try:
            self._read_answer(output, run)
        except (ValueError, KeyError, TypeError) as error:
            run.fault = f"printed no answer ({error!r})"
        return run

    def _read_answer(self, output: str, run: Run) -> None:
        if self.solver.kind == "oapackage":
            run.version = "OApackage " + "".join(re.findall(r"^Orthogonal Arrays (\S+)", output, re.MULTILINE))
            run.classes = [int(count) for count in re.findall(r"Done with column \d+, total of (\d+)", output)]
            return
        report = json.loads(output)
        if not report["complete"]:
            raise ValueError("it is marked incomplete")
        run.nodes = report["nodes"]
        run.classes = [result["classes"] for result in report["results"]]
        run.patterns = [result.get("scaled_gwp", []) for result in report["results"]]
        run.version = self.solver.version or report.get("solver") or subprocess.run(
            [self._program, "--version"], capture_output=True, text=True).stdout.strip()
