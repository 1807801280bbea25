"""Python and the command line give the same answers."""

import inspect
import json
import shlex
import subprocess
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import oasolve as oa
from oasolve import _native, _types

PROGRAM = Path(oa.__file__).parent / "bin" / "oasolve"
ONE: dict[str, Any] = {"threads": 1}
# Times, and the sizes of files that hold them.
VARYING = {"seconds", "seconds_spent", "seconds_since_saved", "bytes"}

CASES: dict[str, Callable[[], oa.Answer]] = {
    "enumerate -N 16 --audit --threads 1": lambda: oa.enumerate(runs=16, audit=True, **ONE),
    "enumerate -N 18 -s 2,3^3 --symmetry lex --reuse off --orthogonality cells --threads 1":
        lambda: oa.enumerate(18, levels=[2, 3, 3, 3], symmetry="lex", reuse=False, orthogonality="cells", **ONE),
    "enumerate -N 20 --min-j --bound A4=13.75 --at 10 --least-columns 8 --threads 1":
        lambda: oa.enumerate(20, min_j=True, bound="A4=13.75", at=10, least_columns=8, **ONE),
    "enumerate --from five.oa -k 7 --constraint max-j3=4 --constraint min-distance=1 --threads 1":
        lambda: oa.enumerate(from_="five.oa", columns=7, constraint=["max-j3=4", "min-distance=1"], **ONE),
    "enumerate -N 32 -k 6 -t 3 --part 2/3 --out p --threads 1":
        lambda: oa.enumerate(32, 6, strength=3, part="2/3", out=Path("q"), **ONE),
    "enumerate -N 12 -s 3,2^ --criterion rank,gwp --threads 1":
        lambda: oa.enumerate(12, levels="3,2^", criterion=["rank", "gwp"], **ONE),
    "extend five.oa -k 7 --criterion rank --keep best -o best.oa --threads 1":
        lambda: oa.extend("five.oa", 7, criterion="rank", keep="best", **ONE),
    "extend four.csv -k 5 --first --new-levels 2 --threads 1":
        lambda: oa.extend("four.csv", 5, first=True, new_levels=2, **ONE),
    "gma -N 28 -k 12": lambda: oa.gma(runs=28, columns=12),
    "gma -N 12 -k 12": lambda: oa.gma(12, 12),
    "gma -N 16 -k 7 --no-catalog --route enumeration --at-most 0,0,0 --seed 3 --threads 1":
        lambda: oa.gma(16, 7, no_catalog=True, route="enumeration", at_most=[0, 0, 0], seed=3, **ONE),
    "gma -N 16 -k 6 --constraint max-j4=8 --keep best --audit -o best.oa --threads 1":
        lambda: oa.gma(16, 6, constraint="max-j4=8", keep="best", audit=True, **ONE),
    "gma -N 20 -k 7 --certificate proof.txt": lambda: oa.gma(20, 7, certificate="proof.txt"),
    "design -k 6 --clear A:B,A:C --response Yield --standard-order-column --seed 2":
        lambda: oa.design(columns=6, clear="A:B,A:C", response="Yield", standard_order_column=True, seed=2),
    "design --generators D=AB,E=AC --decimal-comma --output-separator tab --seed 2":
        lambda: oa.design(generators=["D=AB", "E=AC"], decimal_comma=True, output_separator="tab", seed=2),
    "design -k 5 -N 16 --regular --hard-to-change A --whole-plots 4 --seed 2":
        lambda: oa.design(columns=5, runs=16, regular=True, hard_to_change=["A"], whole_plots=4, seed=2),
    "augment plan.csv --fold-over --on A,B --seed 3": lambda: oa.augment("plan.csv", fold_over=True, on="A,B", seed=3),
    "augment plan.csv --add-factor Speed=low,high":
        lambda: oa.augment("plan.csv", add_factor={"Speed": ["low", "high"]}),
    "merge part1 part2": lambda: oa.merge(["part1", "part2"]),
    "status part1 --verify": lambda: oa.status("part1", verify=True),
    "design --factor Speed=low,high --factor Temp=150,175,200 --blocks 2 --replicates 2 --seed 7 --search-time 0":
        lambda: oa.design({"Speed": ["low", "high"], "Temp": [150, 175, 200]}, blocks=2, replicates=2, seed=7,
                          search_time=0),
    "design -k 5 --resolution V --center-points 2 --standard-order":
        lambda: oa.design(columns=5, resolution="V", center_points=2, standard_order=True),
    "design -s 2,3,3 --nearly -N 12 --seed 0 --search-time 0":
        lambda: oa.design(levels="2,3,3", nearly=True, runs=12, seed=0, search_time=0),
    "analyze five.oa --sort A4 --reverse --top 1 --figures j,group --j-orders 1":
        lambda: oa.analyze("five.oa", sort="A4", reverse=True, top=1, figures=["j", "group"], j_orders=1),
    "analyze four.csv --select 1,3 --separator comma": lambda: oa.analyze("four.csv", select=[1, 3], separator=","),
    "analyze five.oa --pareto A3,pec --projection-columns 3":
        lambda: oa.analyze("five.oa", pareto=["A3", "pec"], projection_columns=3),
    "analyze five.oa --tally": lambda: oa.analyze("five.oa", tally=True),
    "classify five.oa --equivalence od": lambda: oa.classify("five.oa", equivalence="od"),
    "classify five.oa four.csv": lambda: oa.classify(["five.oa", "four.csv"]),
    "classify four.csv four.csv": lambda: oa.classify(["four.csv", "four.csv"]),
    "search forward -N 20 -k 8 --min-j --growth plain --starts 2 --seed 5 --threads 1":
        lambda: oa.search_forward(20, 8, min_j=True, growth="plain", starts=2, seed=5, **ONE),
    "search backward -N 20 -k 12 --starts 2 --threads 1": lambda: oa.search_backward(20, 12, starts=2, **ONE),
    "search exchange -N 24 -s 3,2^5 --no-catalog --starts 1 --threads 1":
        lambda: oa.search_exchange(24, levels="3,2^5", no_catalog=True, starts=1, **ONE),
    "search symmetric -N 18 -s 3 -k 7 --group-order 3-6 --starts 50 --threads 1":
        lambda: oa.search_symmetric(18, 7, levels=3, group_order=(3, 6), starts=50, **ONE),
    "search regular -N 64 -k 12 --width 5": lambda: oa.search_regular(64, 12, width=5),
    "export five.oa --array 2 --format opb --count --group --symmetry-rows none":
        lambda: oa.export("five.oa", array=2, format="opb", count=True, group=True, symmetry_rows="none"),
    "construct hadamard -N 16 --all": lambda: oa.construct("hadamard", runs=16, all=True),
    "construct saturated -N 12 --method paley2": lambda: oa.construct("saturated", runs=12, method="paley2"),
    "construct fold-over --from four.csv": lambda: oa.construct("fold-over", from_="four.csv"),
    "construct rao-hamming -N 27 -s 3": lambda: oa.construct("rao-hamming", runs=27, levels=3),
    "construct addelman-kempthorne -N 18 -s 3": lambda: oa.construct("addelman_kempthorne", runs=18, levels=3),
    "construct bush -s 4 -t 3": lambda: oa.construct("bush", levels=4, strength=3),
    "construct ovoid": lambda: oa.construct("ovoid"),
    "construct linear -s 3 1011 0112": lambda: oa.construct("linear", levels=3, rows=[[1, 0, 1, 1], "0112"]),
    "construct code -N 27 -s 3 -k 4 -t 3": lambda: oa.construct("code", runs=27, levels=3, columns=4, strength=3),
    "construct nordstrom-robinson -N 64": lambda: oa.construct("nordstrom-robinson", runs=64),
    "construct mixed -N 36 -s 2^11,3^12": lambda: oa.construct("mixed", runs=36, levels=[2] * 11 + [3] * 12),
    "construct difference-scheme -N 18 -s 3": lambda: oa.construct("difference-scheme", runs=18, levels=3),
    "construct latin-squares -s 5": lambda: oa.construct("latin-squares", levels=5),
    "construct product four.csv L4.csv": lambda: oa.construct("product", "four.csv", "L4.csv"),
    "construct replace L16.csv L4.csv --column 2": lambda: oa.construct("replace", "L16.csv", "L4.csv", column=2),
    "construct group L4.csv --group 1,2": lambda: oa.construct("group", "L4.csv", group=[1, 2]),
    "catalog list -N 20 -s 2 --status proved": lambda: oa.catalog_list(20, levels=2, status="proved"),
    "catalog list -N 24 --fits": lambda: oa.catalog_list(24, fits=True),
    "catalog get -N 18 -s 2,3^7": lambda: oa.catalog_get(18, levels="2,3^7"),
    "catalog verify 012.txt": lambda: oa.catalog_verify("012.txt"),
    "catalog regular -N 64": lambda: oa.catalog_regular(64),
    "constraints": oa.constraints,
    "harness -N 12 -k 5 --constraint max-j3=4 --walks 2 --brancher random":
        lambda: oa.harness(12, 5, constraint="max-j3=4", walks=2, brancher="random"),
}
WITHOUT_JSON = {"convert", "slurm", "describe"}


def printed_by(line: str) -> str:
    run = subprocess.run([PROGRAM, *shlex.split(line)], capture_output=True, text=True)
    assert run.returncode in (0, 3), run.stderr
    return run.stdout


@pytest.fixture(autouse=True)
def files(in_empty_folder: None) -> None:
    oa.enumerate(12, 5, output="five.oa")
    oa.catalog_get(12, 4, output="four.csv")
    oa.design(columns=5, runs=8, seed=1, output="plan.csv")
    oa.catalog_get(4, 3, output="L4.csv")
    oa.catalog_get(16, 5, levels=4, output="L16.csv")
    Path("012.txt").write_bytes((Path(__file__).parents[3] / "catalog/data/012.txt").read_bytes())


def assert_same(ours: Any, theirs: Any, where: str) -> None:
    if isinstance(theirs, dict):
        assert set(ours.keys()) - VARYING == set(theirs) - VARYING, where
        for key in set(theirs) - VARYING:
            assert_same(ours[key], theirs[key], f"{where}.{key}")
    elif isinstance(theirs, list):
        assert len(ours) == len(theirs), where
        for mine, other in zip(ours.tolist() if isinstance(ours, np.ndarray) else ours, theirs):
            assert_same(mine, other, where)
    elif isinstance(ours, Fraction):
        assert float(ours) == pytest.approx(theirs, abs=1e-11), where
    else:
        assert ours == theirs, where


@pytest.mark.filterwarnings("ignore:.*shows little")
@pytest.mark.parametrize("line", CASES)
def test_same_answer(line: str) -> None:
    if "part1" in line:
        for part in (1, 2):
            oa.enumerate(20, 7, part=f"{part}/2", out=f"part{part}")
    answer = CASES[line]()
    assert_same(answer, json.loads(printed_by(line + " --json")), "answer")
    assert repr(answer) and answer._repr_html_().startswith("<") and len(answer.table.columns) > 0


def test_same_file_from_convert() -> None:
    printed_by("convert five.oa theirs.tex --select 2-4 --canonical")
    assert oa.convert("five.oa", "ours.tex", select="2-4", canonical=True).written == 2
    assert Path("ours.tex").read_text() == Path("theirs.tex").read_text()


def test_same_sheet_and_page_from_design() -> None:
    printed_by("design -k 5 -N 12 --seed 2 -o sheet.csv --report theirs.html")
    Path("sheet.csv").rename("theirs.csv")  # The page names the sheet's file.
    oa.design(columns=5, runs=12, seed=2, output="sheet.csv", report="ours.html")
    assert Path("sheet.csv").read_text() == Path("theirs.csv").read_text()
    assert Path("ours.html").read_text() == Path("theirs.html").read_text()


def test_same_text_from_slurm_and_describe() -> None:
    assert oa.describe("man") == printed_by("describe man")
    script = printed_by("slurm --parts 3 --out run --sbatch=-c2 --at-once 2 --print -- enumerate -N 24")
    assert oa.slurm("enumerate -N 24", parts=3, out="run", sbatch=["-c2"], at_once=2, print=True) == script
    with pytest.raises(ValueError, match="^parts takes"):
        oa.slurm(["enumerate", "-N", "24"], parts=0, out="run", print=True)


@pytest.mark.parametrize("command", _native.options())
def test_command_has_a_case_and_all_its_keywords(command: str) -> None:
    assert command in WITHOUT_JSON or any(f"{line} ".startswith(f"{command} ") for line in CASES)
    function = getattr(oa, "construct" if command.startswith("construct ") else command.replace(" ", "_"))
    parameters = inspect.signature(function).parameters
    keywords = {name.rstrip("_") for name in parameters}
    if "options" in parameters:
        keywords |= getattr(_types, parameters["options"].annotation[len("Unpack["):-1]).__optional_keys__
    layouts = {"json", "csv", "latex", "show_arrays", "members"}  # They only choose what the program prints.
    options = {name[2:].replace("-", "_") for name, _, _ in _native.options()[command] if name.startswith("--")}
    assert options - layouts <= keywords
