"""The runs that a release stored still open, resume and merge, to the same answers and the same classes."""

import json
import os
import shlex
import shutil
import subprocess
import tarfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from answers import FREE_KEYS, differences, without_detail
from classes import Array, arrays_in, require_same_classes
from program import Broken, Program, read_recording, require, table_of, write_recording
from stopping import leave

# What is known of an unfinished proof may improve.
FREE_WHILE_OPEN = FREE_KEYS | {"lower_bound", "weak_gma_proved"}


@dataclass
class Case:
    name: str
    form: str  # whole, parts, merged or slurm
    states: list[str]
    line: str

    def pieces(self) -> Iterator[tuple[str, str, str]]:
        """The command, the state and the folder of the run, or of each part."""
        if self.form == "whole":
            yield self.line, self.states[0], "run"
        else:
            for index, state in enumerate(self.states, 1):
                folder = f"run/parts/{index}" if self.form == "slurm" else f"run/{index}"
                yield f"{self.line} --part {index}/{len(self.states)}", state, folder

    def slurm_line(self) -> str:
        return f"slurm --parts {len(self.states)} --out run -- {self.line} --json"

    def kept(self, program: Program, folder: str, answer: Any) -> list[Array]:
        """What a proof keeps of fewer columns depends on how soon its bound fell."""
        if not self.line.startswith("gma"):
            return arrays_in(program, folder)
        return arrays_in(program, f"{folder}/k{len(answer['scaled_gwp'])}.classes") if answer["array"] else []


def cases_of(release: Path) -> list[Case]:
    return [Case(name, form, states.split(), line) for name, form, states, line in table_of(release / "stored.txt")]


def workplace(program: Program, release: Path, name: str) -> Program:
    folder = program.folder / name
    shutil.copytree(release / "written", folder)
    shutil.copytree(Path(__file__).parent / "mock_slurm", folder / "bin")
    return Program(program.path, folder)


def rewrite_scripts(program: Program, storing: bool) -> None:
    """Job scripts hold the paths of the machine that wrote them."""
    for script in program.folder.glob("run/slurm/*.sh"):
        text = script.read_text()
        for mark, path in (("@PROGRAM@", program.path.resolve()), ("@FOLDER@", program.folder)):
            text = text.replace(str(path), mark) if storing else text.replace(mark, shlex.quote(str(path)))
        script.write_text(text)


def finish(program: Program, case: Case) -> Any:
    """Does what the run's owner would do next, and gives the answer. The whole run is then in `run` or `whole`."""
    if case.form == "slurm":
        program.call(case.slurm_line()).expect(0)
        return program.call(case.slurm_line()).expect(0).json()
    if case.form in ("whole", "merged"):
        return program.call(f"{case.line} --out run --threads 2 --json").expect(0).json()
    for line, _, folder in case.pieces():
        program.call(f"{line} --out {folder} --threads 1").expect(0)
    return program.call("merge run --out whole --json").expect(0).json()


def finish_by_old_scripts(program: Program, case: Case) -> None:
    """The jobs that were in the queue when the program was updated."""
    (tasks,) = program.folder.glob("run/slurm/parts-*.sh")
    for task, script in [*((task, tasks) for task in range(1, len(case.states) + 1)), (1, tasks.parent / "merge.sh")]:
        done = subprocess.run(["bash", script], cwd=script.parent, capture_output=True, text=True, timeout=300,
                              env={**os.environ, "SLURM_ARRAY_TASK_ID": str(task)}, check=False)
        require(done.returncode == 0, f"{script.name} ends with {done.returncode}: {done.stderr}")


def anonymous(member: tarfile.TarInfo) -> tarfile.TarInfo:
    member.uid = member.gid = member.mtime = 0
    member.uname = member.gname = ""
    return member


def record_case(program: Program, case: Case, archive: Path) -> Any:
    # The classes come from a search in one piece that nothing stopped.
    plain = program.call(f"{case.line} --out plain --json").expect(0).json()
    (program.folder / "classes.json").write_text(json.dumps(case.kept(program, "plain", plain), separators=(",", ":")))
    if case.form == "slurm":
        (program.folder / "hold").touch()
        program.call(case.slurm_line()).expect(0)
        (program.folder / "hold").unlink()
        rewrite_scripts(program, storing=True)
    for line, state, folder in case.pieces():
        leave(program, line, state, folder)
    if case.form == "merged":
        (program.folder / "run").rename(program.folder / "parts")
        program.call("merge parts --out run").expect(0)
    with tarfile.open(archive, "w:xz") as tar:
        for name in ("run", "classes.json"):
            tar.add(program.folder / name, name, filter=anonymous)
    status = program.call("status run --verify --json").expect(0).json()
    answer = finish(program, case)
    for key in plain.keys() - FREE_KEYS - {"resumed_classes"}:
        faults = list(differences({key: plain[key]}, {key: answer[key]}, FREE_KEYS))
        require(not faults, f"{case.name}: the release disagrees with itself: {faults}")
    return {"status": without_detail(status, FREE_WHILE_OPEN), "answer": without_detail(answer, FREE_KEYS)}


def record(program: Program, release: Path) -> None:
    (release / "stored").mkdir(exist_ok=True)
    write_recording(release / "stored.json", {
        case.name: record_case(workplace(program, release, case.name), case, release / f"stored/{case.name}.tar.xz")
        for case in cases_of(release)})


def unpack(archive: Path, folder: Path) -> None:
    with tarfile.open(archive) as tar:
        for member in tar:
            if content := tar.extractfile(member):
                (folder / member.name).parent.mkdir(parents=True, exist_ok=True)
                (folder / member.name).write_bytes(content.read())


def check_case(program: Program, case: Case, recorded: Any, by_old_scripts: bool) -> Iterator[str]:
    rewrite_scripts(program, storing=False)
    status = program.call("status run --verify --json").expect(0).json()
    yield from (f"status: {fault}" for fault in differences(recorded["status"], status, FREE_WHILE_OPEN))
    if by_old_scripts:
        finish_by_old_scripts(program, case)
        answer = program.call(case.slurm_line()).expect(0).json()
    else:
        answer = finish(program, case)
    yield from differences(recorded["answer"], answer, FREE_KEYS)
    kept = case.kept(program, "whole" if case.form == "parts" else "run", answer)
    require_same_classes(program, read_recording(program.folder / "classes.json"), kept)


def check(program: Program, release: Path) -> Iterator[str]:
    recording = read_recording(release / "stored.json")
    for case in cases_of(release):
        for by_old_scripts in (False, True) if case.form == "slurm" else (False,):
            place = workplace(program, release, f"{case.name}-{by_old_scripts}")
            unpack(release / f"stored/{case.name}.tar.xz", place.folder)
            try:
                for fault in check_case(place, case, recording[case.name], by_old_scripts):
                    yield f"{case.name}: {fault}"
            except Broken as fault:
                yield f"{case.name}: {fault}"
