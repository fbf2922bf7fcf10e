"""One hpclop_solver, in Python's types."""

import math
import os
import threading
import warnings
import weakref
from collections.abc import Hashable, Mapping, Sequence
from ctypes import byref, c_char_p, c_int64, c_void_p
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hpclop import _library
from hpclop._arrays import Entries
from hpclop._ballots import Ballots

# A signal may go to one of the library's threads, and then it does not end a wait.
POLL_SECONDS = 0.05

_QUICKLY_LOADED = 20_000


def number(text: bytes) -> int | float:
    """A whole value stays exact, however large it is."""
    return float(text) if b"." in text else int(text)


def _c_text(value: object) -> bytes:
    if isinstance(value, bool):
        value = "yes" if value else "no"
    elif isinstance(value, list | tuple):
        value = ",".join(map(str, value))
    text = os.fsencode(value if isinstance(value, os.PathLike) else str(value))
    if b"\0" in text:
        raise ValueError(f"{value!r} holds a null character")
    return text


class Solver:
    """Destroyed with its last reference, which an ordering's result holds for the sake of its ties and arcs."""

    def __init__(self) -> None:
        self._handle = c_void_p()
        self.given = set[str]()
        self._borrowed: NDArray[Any] | None = None
        _library.call("create", byref(self._handle))
        weakref.finalize(self, _library.library().hpclop_destroy, self._handle)

        # An exception cannot cross the library, so warnings wait here. The callback must not refer to the solver.
        self._warnings = heard = list[str]()
        self._on_warning = _library.WarningCallback(lambda message, _: heard.append(message.decode()))
        self.call("set_warning_callback", self._on_warning, None)

    def call(self, function: str, *arguments: object) -> None:
        _library.call(function, self._handle, *arguments)

    def set(self, **options: object) -> None:
        for name, value in options.items():
            if value is not None:
                self.call("set_string", name.encode(), _c_text(value))
                self.given.add(name)

    def issue_warnings(self) -> None:
        """Issues them as from the line that called order or qubo."""
        while self._warnings:
            warnings.warn(self._warnings.pop(0), UserWarning, stacklevel=4)

    def _load(self, size: float, keep: object, function: str, *arguments: object) -> None:
        """A long load cannot be cancelled. It gets a thread, which Ctrl-C leaves to finish with the arrays that it keeps."""
        if size <= _QUICKLY_LOADED:
            self.call(function, *arguments)
            return
        failures: list[Exception] = []

        def run(_: object) -> None:
            try:
                self.call(function, *arguments)
            except Exception as failure:
                failures.append(failure)

        thread = threading.Thread(target=run, args=(keep,), name="hpclop", daemon=True)
        thread.start()
        while thread.is_alive():
            thread.join(POLL_SECONDS)
        if failures:
            raise failures.pop()

    def borrow(self, function: str, matrix: NDArray[Any], sense: int, *rest: object) -> None:
        stride = matrix.strides[0] // matrix.itemsize if len(matrix) > 1 else 1
        kind = _library.TYPES[matrix.dtype]
        self._load(matrix.size, matrix, function, len(matrix), sense, kind, matrix.ctypes.data, stride, *rest)
        self._borrowed = matrix

    def load_entries(self, function: str, entries: Entries, sense: int, *rest: object) -> None:
        rows, columns, weights = (array.ctypes.data for array in (entries.rows, entries.columns, entries.weights))
        kind, length = _library.TYPES[entries.weights.dtype], len(entries.weights)
        self._load(length, entries, function, len(entries.labels), sense, rows, columns, kind, weights, length, *rest)

    def load_ballots(self, ballots: Ballots, sense: int) -> Sequence[Hashable]:
        """Returns their labels."""
        labels, starts, items, ranks = ballots._sheets
        pointers = [None if array is None else array.ctypes.data for array in (starts, items, ranks, ballots._counts)]
        arguments = (len(labels), sense, len(starts) - 1, *pointers, ballots._is_unranked_last)
        self._load(len(items) * len(labels), ballots, "load_ordering_rankings", *arguments)
        return labels

    def load_file(self, function: str, path: str | os.PathLike[str], sense: int, reading: Mapping[str, object]) -> None:
        pairs = [(name.replace("_", "-"), value) for name, value in reading.items() if value is not None]
        words = [_c_text(word) for pair in pairs for word in pair]
        self._load(math.inf, words, function, _c_text(path), sense, (c_char_p * (len(words) + 1))(*words, None))

    def count(self, what: int) -> int:
        count = c_int64()
        self.call("get_count", what, byref(count))
        return count.value

    def text(self, function: str, *arguments: object) -> str:
        text = c_char_p()
        self.call(function, *arguments, byref(text))
        return (text.value or b"").decode()

    def labels(self) -> list[str]:
        """Empty if the file names nothing."""
        return [self.text("get_label", index) for index in range(self.count(_library.LABELS))]

    def table(self, function: str, what: int, dtype: np.dtype[Any]) -> NDArray[Any]:
        rows = np.empty(self.count(what), dtype)
        self.call(function, rows.ctypes.data, len(rows))
        return rows

    def solution(self) -> NDArray[np.int32]:
        return self.table("get_solution", _library.LENGTH, np.dtype(np.int32))

    def alternatives(self) -> list[tuple[int | float, NDArray[np.int32]]]:
        return self._solutions("get_alternative", _library.ALTERNATIVES)

    def samples(self) -> list[tuple[int | float, NDArray[np.int32]]]:
        return self._solutions("get_sample", _library.SAMPLES)

    def _solutions(self, function: str, what: int) -> list[tuple[int | float, NDArray[np.int32]]]:
        found: list[tuple[int | float, NDArray[np.int32]]] = []
        for index in range(self.count(what)):
            value, solution = c_char_p(), np.empty(self.count(_library.LENGTH), np.int32)
            self.call(function, index, byref(value), solution.ctypes.data, len(solution))
            found.append((number(value.value or b""), solution))
        return found
