"""The runs so far, and what they add up to for each case and solver."""

import os
import platform
import re
import statistics
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

from benchmark import PROJECT
from benchmark.launch import Launch, Run

Pair = tuple[str, str]  # The names of a case and a solver.


@dataclass
class Timing:
    """The repeats of one solver on one case."""

    launch: Launch | None
    why_not: str = ""  # Without a launch.
    time_limit: float = 0
    runs: list[Run] = field(default_factory=list)

    def fault(self) -> str | None:
        return next((run.fault for run in self.runs if run.fault), None)

    def finished(self) -> list[Run]:
        return [run for run in self.runs if not run.timed_out and not run.fault]

    def timed_out(self) -> bool:
        """Then each measure is only a lower bound."""
        return any(run.timed_out for run in self.runs)

    def median(self, measure: str) -> float | None:
        """None without runs, and for a solver that went wrong."""
        if not self.runs or self.fault():
            return None
        return float(statistics.median(getattr(run, measure) for run in self.runs)) or None

    def extremes(self, measure: str) -> tuple[float, float]:
        values = [getattr(run, measure) for run in self.runs]
        return min(values), max(values)


def _output(*command: str) -> str:
    try:
        return subprocess.run(command, cwd=PROJECT, capture_output=True, text=True).stdout.partition("\n")[0]
    except OSError:
        return ""


def _entry(path: Path, key: str) -> str:
    """The value in a file of lines "key: value" or "key=value"."""
    found = re.search(rf"^{key}\s*[:=]\s*(.*)", path.read_text() if path.exists() else "", re.MULTILINE)
    return found[1].strip('"') if found else ""


def describe_machine(build: Path) -> dict[str, str]:
    processors, cache = Path("/proc/cpuinfo"), build / "CMakeCache.txt"
    vectors = {"avx2", "avx512f", "avx512_vpopcntdq"}.intersection(_entry(processors, "flags").split())
    return {
        "processor": _entry(processors, "model name") or platform.machine(),
        "cores": str(len(os.sched_getaffinity(0))),
        "vector instructions": " ".join(sorted(vectors)) or "none that oasolve uses",
        "memory": f"{os.sysconf('SC_PHYS_PAGES') * os.sysconf('SC_PAGE_SIZE') / 1e9:.0f} GB",
        "system": f"{_entry(Path('/etc/os-release'), 'PRETTY_NAME')}, {platform.system()} {platform.release()}",
        "compiler": _output(_entry(cache, "CMAKE_CXX_COMPILER:FILEPATH") or "c++", "--version"),
        "build type": _entry(cache, "CMAKE_BUILD_TYPE:STRING"),
        "commit": _output("git", "describe", "--always", "--dirty"),
    }
