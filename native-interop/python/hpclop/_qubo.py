"""hpclop.qubo and its result."""

import os
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from hpclop import _arrays, _library
from hpclop._search import Progress, Result, search
from hpclop._solver import Solver


class Solution(NamedTuple):
    """One of the best solutions, or of the samples."""

    value: int | float
    x: NDArray[np.int32]


@dataclass(frozen=True, eq=False)
class QuboResult(Result):
    """The best values of the variables that a solve found."""

    x: NDArray[np.int32]
    """Each variable's value, in the order of the labels: 0 or 1, or for spins -1 or 1."""
    labels: Sequence[Any] = field(repr=False)
    alternatives: list[Solution] = field(repr=False)
    """The solutions that `top` asked for, best first."""
    samples: list[Solution] = field(default_factory=list, repr=False)
    """What each run that `samples` asked for found, in the order of their seeds."""

    @property
    def sample(self) -> dict[Any, int]:
        """Each variable's value, by label."""
        return dict(zip(self.labels, self.x.tolist(), strict=True))


def qubo(
    Q: Any,
    time: float | None = None,
    *,
    minimize: bool | None = None,
    maximize: bool | None = None,
    offset: float = 0,
    spin: bool = False,
    fix: Mapping[Any, int] | None = None,
    start: Mapping[Any, int] | ArrayLike | None = None,
    top: int | None = None,
    samples: int | None = None,
    iterations: int | None = None,
    target: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    method: str | None = None,
    storage: str | None = None,
    isa: str | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    checkpoint_every: float | None = None,
    progress: Callable[[Progress], object] | None = None,
    **reading: object,
) -> QuboResult:
    """Minimises offset + the sum of Q[i, j] * x[i] * x[j] over all i and j, where each x is 0 or 1.

    Ctrl-C ends the search, and the result is then the best so far. The options that are not listed are those of `order`.

    Args:
        Q: A square array, sparse matrix or frame, a dict of (i, j): coefficient, or a file's path.
        minimize, maximize: Either sets the sense. By default it is a file's own, and otherwise to minimise.
        spin: The variables are -1 or 1, and the diagonal holds their fields.
        fix: Values at which to hold variables, by label.
        start: Values to begin from, by label or in order.
        top: Also find up to this many distinct best solutions.
        samples: Make this many independent runs. They share the time, and each has the iterations.
        method: "auto", "xqx" for flips, or "bifurcation" for all threads on one solution.
        reading: For a file, the command's options, such as format="maxcut".

    Raises:
        ValueError: The data or an option cannot be used.
    """
    solver = Solver()
    solver.set(time=time, top=top, iterations=iterations, target=target, seed=seed, threads=threads, storage=storage)
    solver.set(method=method, samples=samples, isa=isa, checkpoint=checkpoint, checkpoint_every=checkpoint_every)
    labels = _load(solver, Q, _sense(minimize, maximize), offset, spin, reading)
    spin = solver.count(_library.SPINS) > 0
    if fix:
        held, values = _arrays.look_up(_arrays.index_of(labels), fix, "fix"), _bits(list(fix.values()), spin, "fix")
        solver.call("set_fixed", held.ctypes.data, values.ctypes.data, len(held))
    if start is not None:
        first = _bits(_in_order(start, labels) if isinstance(start, Mapping) else start, spin, "start")
        solver.call("set_start", first.ctypes.data, len(first))

    def shown(bits: NDArray[np.int32]) -> NDArray[np.int32]:
        return (2 * bits - 1).astype(np.int32) if spin else bits

    facts = search(solver, progress)
    alternatives = [Solution(value, shown(bits)) for value, bits in solver.alternatives()]
    drawn = [Solution(value, shown(bits)) for value, bits in solver.samples()]
    return QuboResult(**facts, x=shown(solver.solution()), labels=labels, alternatives=alternatives, samples=drawn)


def _sense(minimize: bool | None, maximize: bool | None) -> int:
    if minimize is None and maximize is None:
        return _library.SENSE_OF_FILE
    if minimize == maximize:
        raise ValueError("minimize and maximize contradict each other")
    return _library.MINIMIZE if minimize or (minimize is None and not maximize) else _library.MAXIMIZE


def _load(solver: Solver, data: Any, sense: int, offset: float, spin: bool, reading: dict[str, object]) -> Sequence[Hashable]:
    if isinstance(data, str | os.PathLike):
        if offset != 0:
            raise ValueError("a file states its own offset")
        solver.load_file("load_qubo_file", data, sense, reading | {"spin": bool(spin)})
        return solver.labels() or range(solver.count(_library.LENGTH))

    if reading:
        raise TypeError(f"qubo() has no option {next(iter(reading))!r} for data that is not a file")
    sense = _library.MINIMIZE if sense == _library.SENSE_OF_FILE else sense
    if isinstance(data, _arrays.Entries):
        terms = data
    elif _arrays.is_sparse(data):
        terms = _arrays.from_sparse(data)
    elif isinstance(data, Mapping):
        terms = _arrays.from_pairs(data)
    else:
        matrix, labels = _arrays.square(data)
        solver.borrow("borrow_qubo", _arrays.in_rows(matrix)[0], sense, float(offset), bool(spin))
        return labels
    solver.load_entries("load_qubo_model", terms, sense, float(offset), bool(spin))
    return terms.labels


def _in_order(values: Mapping[Any, int], labels: Sequence[Hashable]) -> list[int]:
    _arrays.look_up(_arrays.index_of(labels), values, "start")
    try:
        return [values[label] for label in labels]
    except KeyError as error:
        raise ValueError(f"start has no value for {error.args[0]!r}") from None


def _bits(values: Any, spin: bool, what: str) -> NDArray[np.int32]:
    array, low = _arrays.numbers(values), -1 if spin else 0
    if array.ndim != 1 or not np.isin(array, (low, 1)).all():
        raise ValueError(f"each value in {what} must be {low} or 1")
    return np.array(array == 1, np.int32)
