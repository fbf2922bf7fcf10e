"""Threads, signals, fork and the documents' examples."""

import os
import re
import signal
import subprocess
import sys
import threading
from pathlib import Path

import numpy as np
import pytest

import hpclop

HARD = np.random.default_rng(1).integers(0, 11, (200, 200))
FOREVER = 600


def run_alone(code, folder):
    """In an empty folder, with nothing on the path."""
    environment = {"PATH": "", "PYTHONPATH": str(Path(hpclop.__file__).parents[1]), "PYTHONUTF8": "1"}
    done = subprocess.run([sys.executable, "-c", code], cwd=folder, env=environment, capture_output=True, text=True, timeout=60)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize("solve", [hpclop.order, hpclop.qubo])
def test_ctrl_c_keeps_the_best_so_far(solve):
    seen = []

    def interrupt(progress):
        seen.append(progress.value)
        if len(seen) == 1:
            threading.Thread(target=os.kill, args=(os.getpid(), signal.SIGINT)).start()

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        result = solve(HARD - 5, FOREVER, progress=interrupt)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert result.stop == "interrupted"
    assert abs(result.value) >= abs(seen[0])


def test_the_callback_ends_a_solve_by_its_answer_or_its_error():
    assert hpclop.order(HARD, FOREVER, progress=lambda progress: np.float64(progress.value) > 0).stop == "interrupted"
    with pytest.raises(ZeroDivisionError):
        hpclop.order(HARD, FOREVER, progress=lambda _: 1 / 0)


def test_another_solve_runs_meanwhile():
    began, done = threading.Event(), threading.Event()
    other = threading.Thread(
        target=hpclop.order, args=(HARD, FOREVER), kwargs={"progress": lambda _: began.set() or done.is_set()}, daemon=True
    )
    other.start()
    began.wait(60)
    assert (hpclop.order([[0, 1], [2, 0]]).ranking, other.is_alive()) == ([1, 0], True)
    done.set()
    other.join()


def test_a_forked_child_gets_an_error(tmp_path):
    code = """
import os, hpclop
kept = hpclop.order([[0, 1], [2, 0]])
if os.fork() == 0:
    try:
        hpclop.order([[0, 1], [2, 0]])
    except RuntimeError as error:
        print(error)
else:
    os.wait()
"""
    assert "fork()" in run_alone(code, tmp_path)


def test_numpy_is_the_only_import(tmp_path):
    code = "import sys, hpclop; hpclop.qubo({(0, 1): 1}); print({'scipy', 'pandas', 'networkx', 'dimod'} & set(sys.modules))"
    assert run_alone(code, tmp_path) == "set()\n"


def test_the_documents_examples_print_what_they_say(root, tmp_path):
    pytest.importorskip("dimod")
    text = (root / "README.md").read_text(encoding="utf-8") + (root / "docs/python.md").read_text(encoding="utf-8")
    examples = re.findall(r"```python\n(.*?)```", text, re.DOTALL)
    assert examples
    for code in examples:
        printed = run_alone(code, tmp_path).splitlines()
        assert all(promised in printed for promised in re.findall(r"print\(.*\) +# (.*)", code))
