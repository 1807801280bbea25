"""For recording: catches a search in the middle. It reads the checkpoints of format 1."""

import json
import shutil
import signal
import subprocess
from pathlib import Path
from typing import Any

from program import Broken, Program

# A stored run may go on by another route, so it is begun by the slowest.
SLOWLY = "--reuse off --symmetry none --checkpoint-seconds 0.001"
ATTEMPTS = 200


def checkpoint_of(folder: Path) -> Any:
    file = folder / "checkpoint.json"
    return json.loads(file.read_text()) if file.exists() else {}


def classes_in(checkpoint: Any) -> int:
    return sum(level["classes"] for level in checkpoint.get("tally", []))


def has_reached(state: str, checkpoint: Any, all_classes: int) -> bool:
    pending = checkpoint.get("pending", [])
    if state == "shared":
        return any(not part.endswith("/1") for branch in pending for part in branch.get("parts", []))
    return any("children" in branch for branch in pending) and 5 * classes_in(checkpoint) >= all_classes


def leave(program: Program, line: str, state: str, name: str) -> None:
    """Leaves the run of that command in the folder of that name, in one of the states that README.md lists."""
    if state == "absent":
        return
    folder = program.folder / name
    program.call(f"{line} --out {name} --threads 1").expect(0)
    if state == "finished":
        return
    all_classes = classes_in(checkpoint_of(folder))
    words = program.words(f"{line} --out {name} {SLOWLY} --threads {2 if state == 'killed' else 1}")
    for _ in range(ATTEMPTS):
        shutil.rmtree(folder)
        with subprocess.Popen(words, cwd=program.folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as run:
            while run.poll() is None and not has_reached(state, checkpoint_of(folder), all_classes):
                pass
            run.send_signal(signal.SIGKILL if state == "killed" else signal.SIGTERM)
        if has_reached(state, checkpoint_of(folder), all_classes):
            if state == "killed":  # As if the kill had come while a record was being written.
                with open(max(folder.glob("*.classes")), "ab") as file:
                    file.write(b"\x00\x55\xaa")
            return
    raise Broken(f"{line}: cannot be caught in the state '{state}'; take a longer search")
