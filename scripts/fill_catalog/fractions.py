"""The stored regular fractions: one file for each number of runs, with the generators that `search regular` finds."""

from pathlib import Path

from .program import Program

HEAD = "oasolve-fractions 1"

# Runs, the most columns, and the width of the beam. Past half the runs, the program derives a fraction from a smaller.
SEARCHES = [(8, 4, 10), (16, 8, 10), (32, 16, 100), (64, 32, 200), (128, 64, 1000), (256, 128, 1000), (512, 256, 1000),
            (1024, 160, 500), (2048, 160, 300), (4096, 160, 200)]

Fields = dict[str, str]


def read_fractions(path: Path) -> dict[int, Fields]:
    """By the number of columns."""
    if not path.exists():
        return {}
    head, *texts = path.read_text(encoding="utf-8").split("\nentry 2^")
    if not head.startswith(HEAD + "\n"):
        raise ValueError(f"{path} does not begin with '{HEAD}'")
    entries = (text.strip().splitlines() for text in texts)
    return {int(columns): dict(line.split(" ", 1) for line in lines) for columns, *lines in entries}


def improve_fractions(folder: Path, program: Program, command: str) -> int:
    """Runs the search, and stores the fractions that have less aberration than before. Says how many there are."""
    report = program.report(command)
    runs = report["request"]["runs"]
    path = folder / "regular" / f"{runs:04}.txt"
    stored = read_fractions(path)
    better = {result["columns"]: {"words": " ".join(map(str, result["words"])),
                                  "generators": " ".join(map(str, result["generators"])), "command": command}
              for result in report["results"]
              if result["columns"] not in stored
              or result["words"] < [int(count) for count in stored[result["columns"]]["words"].split()]}
    entries = [f"entry 2^{columns}\n" + "".join(f"{key} {value}\n" for key, value in fields.items())
               for columns, fields in sorted((stored | better).items())]
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(".new")
    draft.write_text("\n".join([f"{HEAD}\nruns {runs}\n", *entries]), encoding="utf-8")
    draft.replace(path)
    return len(better)
