"""What goes into the functions, and what comes out."""

import math
import pickle
import subprocess
import sys
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

import oasolve as oa

BEST = oa.catalog_get(12, 5).array


@pytest.mark.parametrize("form", [
    BEST, BEST.tolist(), list(BEST), 2 * BEST - 1, BEST + 1, BEST.astype(bool), BEST.astype(np.uint8), BEST / 2,
    BEST.astype(float), BEST.astype(object), np.asfortranarray(BEST), np.repeat(BEST, 2, axis=1)[:, ::2], BEST[None],
    np.array(["a, \"b\"", "ü"])[BEST], pd.DataFrame(BEST), pd.DataFrame(BEST, columns=list("ABCDE")), [BEST],
    oa.gma(12, 5)], ids=lambda form: type(form).__name__)
def test_every_form_of_an_array_is_read(form: Any) -> None:
    assert [array.tolist() for array in oa.read(form)] == [BEST.tolist()]


def test_arrays_and_files_keep_their_order() -> None:
    oa.catalog_get(8, 4, output="eight.oa")
    assert oa.analyze([BEST, "eight.oa", BEST[:, :3]]).table["columns"].tolist() == [5, 4, 3]


def test_a_sheet_with_responses_is_read_back() -> None:
    plan = oa.design({"Speed": ["low", "high"], "Temp": [150, 175, 200], "Tool": 2}, blocks=2, search_time=0)
    filled = plan.sheet.assign(Yield=np.random.default_rng(1).normal(size=plan.runs))
    for source in (plan, filled):
        analysis = oa.analyze(source)
        assert (analysis.names, analysis.gwp, analysis.blocks.count) == (plan.names, plan.gwp, 2)


def test_a_sheet_has_the_users_own_levels() -> None:
    factors: dict[str, list[Any]] = {"Größe, \"x\"=1": ["z,1", "NA"], "Lot": ["007", "8"], "On": [True, False],
                                     "Dose": [0.1, 2.5], "Count": [10, 2]}
    plan = oa.design(factors, seed=1)
    for column, (name, levels) in enumerate(factors.items()):
        assert plan.sheet[name].tolist() == [levels[level] for level in plan.array[:, column]]
    assert plan.sheet["Lot"].cat.categories.tolist() == ["007", "8"]
    assert [plan.sheet[name].dtype.kind for name in ("Dose", "Count", "Run")] == ["f", "i", "i"]


def test_centre_points_are_numbers() -> None:
    sheet = oa.design({"A": [1, 2], "B": [10, 30]}, center_points=1).sheet
    assert sheet[sheet.PtType == "center"][["A", "B"]].values.tolist() == [[1.5, 20]]


def test_numbers_are_exact() -> None:
    analysis = oa.analyze(oa.construct("saturated", runs=100), figures="none")
    assert sum(analysis.gwp) == Fraction(2**99, 100) - 1 and max(analysis.scaled_gwp) > 2**64
    twins = oa.analyze([np.tile([[0], [1]], (30, 1)), BEST], figures="group")
    assert twins.table.group_order.tolist() == [2 * math.factorial(30) ** 2, 20]


def test_arithmetic_on_an_array_does_not_wrap_round() -> None:
    for array in (BEST, next(oa.classes(12, 5)), oa.read(BEST)[0]):
        assert ((2 * array - 1).T @ (2 * array - 1) == 12 * np.eye(5)).all()


def test_output_is_what_the_file_would_hold() -> None:
    oa.enumerate(16, 6, keep=6, output="six.oa")
    assert np.array_equal(oa.enumerate(16, 6, keep=6).output, oa.read("six.oa"))


def test_answers_can_be_pickled() -> None:
    plan = oa.design({"A": [1, 2], "B": ["x", "y"]})
    assert pickle.loads(pickle.dumps(plan)).sheet.equals(plan.sheet)
    assert pickle.loads(pickle.dumps(oa.analyze(BEST))).gwp == oa.analyze(BEST).gwp


def test_a_notebook_gets_text_as_text() -> None:
    frame = pd.DataFrame(BEST, columns=["<b>x</b>", *"BCDE"])
    plan = oa.design({"<b>x</b>": ["<b>", "2"], "B": 2})
    for answer in (oa.analyze(frame), oa.analyze(frame, report=True), plan):
        assert "<b>" not in answer._repr_html_()
    assert "Run sheet" in plan._repr_html_() and "&lt;b&gt;x" not in plan._repr_html_()


def test_advice_names_keywords() -> None:
    notes = " ".join(oa.design(columns=7).notes)
    assert "min_residual_df" in notes and "--" not in notes


def test_warnings_are_warnings() -> None:
    with pytest.warns(UserWarning, match="shows little") as caught:
        oa.harness(8, constraint="max-j3=8")
    assert caught[0].filename == __file__


@pytest.mark.parametrize("call, message", [
    (lambda: oa.gma(30, 5), "multiple of 4"),
    (lambda: oa.gma(0, 5), "^runs takes"),
    (lambda: oa.gma(2**40, 5), "^runs is too large"),
    (lambda: oa.gma(12.5, 5), "^runs takes"),  # type: ignore[arg-type]
    (lambda: oa.gma(12, 5, route="fast"), "^route takes"),  # type: ignore[arg-type]
    (lambda: oa.gma(12, 5, time_limit=math.nan), "^time_limit takes"),
    (lambda: oa.gma(12, 5, threads=10**6), "^threads takes"),
    (lambda: oa.gma(12, 5, from_=BEST[:, :2]), "no array of from_ has"),
    (lambda: oa.gma(12, 5, output="a\0b.csv"), "null character"),
    (lambda: oa.enumerate(12, least_columns=99), "^least_columns takes"),
    (lambda: oa.enumerate(12, min_j="no"), "^min_j takes True or False"),  # type: ignore[arg-type]
    (lambda: oa.enumerate(12, constraint="nothing"), "nothing"),
    (lambda: list(oa.classes(12)), "give columns"),
    (lambda: oa.analyze("missing.csv"), "missing.csv"),
    (lambda: oa.analyze(np.zeros(4)), "shape"),
    (lambda: oa.analyze(np.zeros((0, 3))), "shape"),
    (lambda: oa.analyze([[0, 1], [1]]), "differ in length"),
    (lambda: oa.analyze([[0, math.nan], [1, 1]]), "missing"),
    (lambda: oa.analyze([]), "source holds no array"),
    (lambda: oa.analyze(BEST, report="data.csv"), "ends in .html"),
    (lambda: oa.design({"A": ["x"], "B": 2}), "two levels"),
    (lambda: oa.design({"A": ["x", "x"], "B": 2}), "twice"),
    (lambda: oa.construct("square"), "^kind takes"),
    (lambda: oa.construct("mixed"), "needs runs"),
    (lambda: oa.plot([BEST, BEST]), "one array"),
])
def test_bad_input_raises_value_error(call: Callable[[], object], message: str) -> None:
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize("call", [
    lambda: oa.gma(12, 5, colums=5),  # type: ignore[call-arg]
    lambda: oa.gma(12, {5: 1}),  # type: ignore[arg-type]
    lambda: oa.analyze(5),  # type: ignore[arg-type]
    lambda: oa.design({"A": "xy"}),
    lambda: oa.construct("bush", levels=3, runs=9),
])
def test_wrong_keywords_and_kinds_raise_type_error(call: Callable[[], object]) -> None:
    with pytest.raises(TypeError):
        call()


def test_a_file_that_is_no_text_raises_value_error() -> None:
    Path("noise.txt").write_bytes(np.random.default_rng(1).bytes(500))
    with pytest.raises(ValueError, match="noise.txt"):
        oa.read("noise.txt")


def test_plot_shows_the_correlations() -> None:
    array, aliasing = (axes.images[0].get_array() for axes in oa.plot(BEST).axes[:2])
    signs = 2 * BEST - 1
    effects = np.column_stack([signs, *(signs[:, i] * signs[:, j] for i in range(5) for j in range(i + 1, 5))])
    assert np.array_equal(np.asarray(array), BEST) and np.allclose(np.asarray(aliasing), abs(effects.T @ effects) / 12)
    assert [bar.get_bbox().y1 for bar in oa.plot(oa.construct("saturated", runs=32)).axes[1].containers[0]] == [1] * 31


def test_numpy_is_imported_on_first_use() -> None:
    code = ("import oasolve, sys; assert 'numpy' not in sys.modules; array = oasolve.gma(12, 5).array;"
            "assert isinstance(array, sys.modules['numpy'].ndarray)")
    subprocess.run([sys.executable, "-c", code], check=True)


def test_import_loads_neither_pandas_nor_matplotlib() -> None:
    code = "import oasolve, sys; oasolve.gma(12, 5).gwp; assert not {'pandas', 'matplotlib'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_a_folded_data_frame_keeps_its_rows_and_responses() -> None:
    plan = oa.design({"Speed": ["low", "high"], "Temp": [1.5, 2.5], "Lid": [True, False]}, seed=1)
    plan.sheet["Yield"] = [3.5, 4.25, 5.0, 6.5]
    before = plan.sheet.copy()
    for source in (plan, plan.sheet):
        sheet = oa.augment(source, fold_over=True).sheet
        assert sheet.Yield[:4].tolist() == before.Yield.tolist() and sheet.Yield[4:].isna().all()
        assert sheet.Temp[:4].tolist() == before.Temp.tolist() and sheet.Speed[:4].tolist() == before.Speed.tolist()
        assert len(sheet.drop_duplicates(["Speed", "Temp", "Lid"])) == 8
    assert oa.augment(plan, fold_over=True).sheet.Lid[:4].tolist() == before.Lid.tolist()
    assert plan.sheet.equals(before)
