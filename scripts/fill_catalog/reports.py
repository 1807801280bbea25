"""What the JSON of each command contributes to the catalog. The program says what is proved."""

import re
from dataclasses import replace
from typing import Iterator

from .entry import Entry, Pattern, levels_text, parse_levels, sentence
from .program import Report, Rows


def entry_of(rows: Rows, pattern: Pattern, how: str, command: str) -> Entry:
    """With its columns by falling number of levels."""
    columns = sorted(zip(*rows), key=max, reverse=True)
    return Entry(tuple(max(column) + 1 for column in columns), tuple(columns), tuple(pattern), how, command)


def size_options(runs: int, levels: tuple[int, ...]) -> str:
    if len(set(levels)) > 1:
        return f"-N {runs} -s {levels_text(levels)}"
    return f"-N {runs} -k {len(levels)}" + ("" if levels[0] == 2 else f" -s {levels[0]}")


def cost_text(seconds: float) -> str:
    if seconds < 1.5:
        return "1 CPU-second or less"
    if seconds < 120:
        return f"{seconds:.0f} CPU-seconds"
    return f"{seconds / 60:.0f} CPU-minutes" if seconds < 7200 else f"{seconds / 3600:.1f} CPU-hours"


def from_search(report: Report, command: str) -> Iterator[Entry]:
    direction = report["request"]["command"].split()[1]
    command = re.sub(r" --(time-limit|threads|starts) \S+", "", command)
    for result in report["results"]:
        yield entry_of(result["array"], result["scaled_gwp"], f"Found by {direction} search.",
                       f"{command} --starts {result['start']}")


def from_exchange(report: Report, command: str) -> Iterator[Entry]:
    for result in report["results"]:
        yield entry_of(result["array"], result["scaled_gwp"], "Found by search exchange, starting from the catalog.",
                       command)


def from_enumeration(report: Report, command: str) -> Iterator[Entry]:
    request = report["request"]
    kind = f"strength {request['strength']}" + (" and minimal J" if request["constraints"] else "")
    for result in report["results"]:
        if "array" not in result:
            continue
        entry = entry_of(result["array"], result["scaled_gwp"], "Found by an enumeration.", command)
        if result.get("gma_proved"):
            entry = replace(entry, proved=True, weak=True, route="enumeration", classes=result["best_classes"],
                            how=f"It is the best of all {result['classes']:,} classes of {kind}."
                            if result["classes"] > 1 else f"It is the only class of {kind}.",
                            confirmed="A complete enumeration passed its audit." if "audit_passed" in report else "")
        yield entry


def from_gma(report: Report, command: str) -> Iterator[Entry]:
    """What gma only read in the catalog is no proof of its own."""
    if report["request"].get("constraints"):
        raise ValueError("a result of gma under constraints has no place in the catalog")
    if not report.get("array"):
        return
    entry = entry_of(report["array"], report["scaled_gwp"], "Found by the searches of gma.", command)
    entry = replace(entry, command=command or f"oasolve gma {size_options(*entry.size)}")
    proof = report.get("proof")
    if not proof or proof["route"] == "catalog":
        yield entry
        return
    entry = replace(entry, weak=report["weak_gma_proved"], assumes=tuple(proof["assumes"]), route=proof["route"])
    if report["status"] == "proved":
        yield replace(entry, proved=True, how=sentence(f"by {proof['how']}"), command=command or proof["command"],
                      classes=report.get("classes", 0),
                      cost=cost_text(report["seconds"]) if "seconds" in report else "")
    else:
        yield replace(entry, lower_bound=tuple(report["lower_bound"]), bound_how=f"{proof['how']}.")


def from_design(report: Report, command: str) -> Iterator[Entry]:
    yield entry_of(report["array"], report["scaled_gwp"], "Found by design.", command)


def own_command(report: Report) -> str:
    """The command of a saved report, if the report tells all of it."""
    request = report["request"]
    if request["command"] in ("enumerate", "merge") and request["constraints"] in ([], ["min-j"]):
        levels = parse_levels(request["levels"])
        size = size_options(request["runs"], levels) if request["columns"] else f"-N {request['runs']} -s {levels[0]}"
        flags = " --min-j" * len(request["constraints"]) + " --audit" * request["audit"]
        first = min((result["columns"] for result in report["results"]), default=0)
        if first > request["strength"] + 1 and "assumes" not in report:
            flags += f" --least-columns {first}"
        return f"oasolve enumerate {size} -t {request['strength']}{flags}"
    raise ValueError(f"this report of '{request['command']}' does not tell its whole command; give --command")


def entries_in(report: Report, command: str = "") -> list[Entry]:
    readers = {"search backward": from_search, "search forward": from_search, "search exchange": from_exchange,
               "enumerate": from_enumeration, "merge": from_enumeration, "gma": from_gma, "design": from_design}
    kind = report["request"]["command"]
    if kind == "merge" and "weak_gma_proved" in report:
        kind = "gma"
    if kind not in readers:
        raise ValueError(f"a report of '{kind}' has nothing for the catalog; it takes those of {', '.join(readers)}")
    if not command and kind != "gma":
        command = own_command(report)
    return [entry for entry in readers[kind](report, command) if len(entry.levels) > 1]
