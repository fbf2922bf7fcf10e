"""Runs a solve, and reads what every kind of result has."""

import math
import queue
import threading
from collections.abc import Callable
from ctypes import byref
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from hpclop import _library
from hpclop._solver import POLL_SECONDS, Solver, number

# Up to this size the default search is an enumeration, which takes less time than starting threads for it.
_MOST_TINY = 12


class Progress(NamedTuple):
    """How a solve is going: its best value so far, and its bound if it has one."""

    seconds: float
    value: float
    bound: float | None
    iterations: int


@dataclass(frozen=True, eq=False)
class Result:
    """What every solve reports."""

    value: int | float
    """The objective, recomputed from the input. A whole value is an int."""
    bound: float | None
    """A proven bound on the best possible value."""
    status: str
    """'optimal' if that is proved, and otherwise 'feasible'."""
    stop: str
    """'proved', 'converged', 'time', 'iterations', 'target' or 'interrupted'."""
    seconds: float = field(repr=False)
    seconds_to_best: float = field(repr=False)
    search_seconds: float = field(repr=False)
    iterations: int = field(repr=False)
    seed: int = field(repr=False)
    threads: int = field(repr=False)
    isa: str = field(repr=False)
    method: str = field(repr=False)
    reading: str = field(repr=False)
    """How the file was read; empty if there was none."""


def _bound(bound: float) -> float | None:
    return None if math.isnan(bound) else bound


def search(solver: Solver, progress: Callable[[Progress], object] | None) -> dict[str, Any]:
    """Solves, and returns the fields of a Result."""
    solver.issue_warnings()
    was_interrupted = False
    if progress is None and solver.count(_library.LENGTH) <= _MOST_TINY and solver.given <= {"time", "seed", "threads", "target"}:
        solver.set(threads=None if "threads" in solver.given else 1)
        solver.call("solve")
    else:
        was_interrupted = _solve(solver, progress)
    solver.issue_warnings()
    record = _library.ResultRecord()
    solver.call("get_result", byref(record))
    copied = ("seconds", "seconds_to_best", "search_seconds", "iterations", "seed", "threads")
    return {name: getattr(record, name) for name in copied} | {
        "value": number(record.value_text),
        "bound": _bound(record.bound),
        "status": _library.STATUSES[record.status],
        "stop": "interrupted" if was_interrupted else _library.STOPS[record.stop],
        "isa": record.isa.decode(),
        "method": record.method.decode(),
        "reading": solver.text("get_reading"),
    }


def _solve(solver: Solver, progress: Callable[[Progress], object] | None) -> bool:
    """The library runs on another thread, which leaves this one to signals and the callback. True after Ctrl-C."""
    news = queue.SimpleQueue[Progress | None]()
    failures: list[Exception] = []
    done = threading.Event()

    def relay(pointer: Any, _: object) -> int:
        record = pointer.contents
        news.put(Progress(record.seconds, record.value, _bound(record.bound), record.iterations))
        return 0

    def run() -> None:
        try:
            callback = _library.ProgressCallback(relay) if progress else _library.ProgressCallback()
            solver.call("set_progress_callback", callback, None)
            solver.call("solve")
        except Exception as failure:
            failures.append(failure)
        finally:
            done.set()
            news.put(None)

    was_interrupted = False
    thread = threading.Thread(target=run, name="hpclop", daemon=True)
    try:
        thread.start()
        while (report := _next(news)) is not None:
            if progress and _is_true(progress(report)):
                solver.call("cancel")
    except BaseException as error:
        # The solver cannot be read or freed until its call has returned.
        solver.call("cancel")
        if not (done.wait(POLL_SECONDS) or (thread.ident is not None and done.wait())):
            raise
        was_interrupted = isinstance(error, KeyboardInterrupt)
        if not was_interrupted:
            raise
    if failures:
        raise failures.pop()
    return was_interrupted


def _is_true(answer: object) -> bool:
    """A callback such as a stream's write returns a count, which is no wish to stop."""
    return answer is True or answer is np.True_


def _next(news: queue.SimpleQueue[Progress | None]) -> Progress | None:
    while True:
        try:
            return news.get(timeout=POLL_SECONDS)
        except queue.Empty:
            continue
