"""Lazy iteration, progress, and stopping. A search of 36 runs would never end, so one that is not stopped hangs."""

import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import oasolve as oa


def searches() -> int:
    for thread in threading.enumerate():
        if thread.name == "oasolve":
            thread.join(30)
    return sum(thread.name == "oasolve" for thread in threading.enumerate())


@pytest.mark.parametrize("size, count", [
    ({"runs": 20, "columns": 7}, 474), ({"runs": 18, "columns": 4, "levels": 3}, 12),
    ({"runs": 12, "levels": [3, 2, 2, 2]}, 3), ({"runs": 8, "columns": 8}, 0)])
def test_classes_are_all_there_and_all_differ(size: dict[str, int], count: int) -> None:
    arrays = list(oa.classes(**size))  # type: ignore[arg-type]
    assert len(arrays) == count
    if arrays:
        assert oa.classify(arrays).classes == count and oa.analyze(arrays, figures="none").table.strength.min() >= 2


def test_classes_go_on_from_a_list_and_repeat_with_one_thread() -> None:
    first, second = (list(oa.classes(columns=7, from_=oa.classes(20, 5, threads=1), threads=1)) for _ in range(2))
    assert len(first) == 474 and np.array_equal(first, second)


def test_leaving_the_loop_ends_the_search() -> None:
    for array in oa.classes(36, 8):
        break
    assert array.shape == (36, 8) and searches() == 0


def test_a_loop_that_is_cut_short_says_so() -> None:
    with pytest.raises(TimeoutError):
        for _ in oa.classes(36, 8, time_limit=0.2):
            pass


def test_an_answer_that_is_cut_short_says_so() -> None:
    assert not oa.enumerate(36, time_limit=0.2).complete


def test_progress_is_reported_and_an_interrupt_keeps_what_was_found() -> None:
    def interrupt(text: str) -> None:
        assert "classes" in text
        signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt) as caught:
        oa.enumerate(36, progress=interrupt, threads=1)
    answer = getattr(caught.value, "answer")
    assert searches() == 0 and (answer is None or not answer.complete)


def test_progress_goes_to_standard_error(capsys: pytest.CaptureFixture[str]) -> None:
    oa.enumerate(36, time_limit=2.5, progress=True, threads=1)
    printed = capsys.readouterr()
    assert "classes after" in printed.err and printed.out == ""


def test_other_threads_run_during_a_call() -> None:
    with ThreadPoolExecutor(3) as pool:
        counts = pool.map(lambda columns: oa.enumerate(20, columns).results[-1].classes, (5, 6, 7))
    assert list(counts) == [11, 75, 474]


@pytest.mark.parametrize("constraint", ["None", "lambda array: True"])
def test_python_exits_cleanly_in_the_middle_of_a_loop(constraint: str) -> None:
    code = f"import oasolve; left = oasolve.classes(24, 8, constraint={constraint}); next(left)"
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=300)
    assert (run.returncode, run.stderr) == (0, "")
