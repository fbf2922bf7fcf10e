"""hpclop.order and its result."""

import itertools
import os
import tempfile
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hpclop import _arrays, _library
from hpclop._ballots import Ballots
from hpclop._search import Progress, Result, search
from hpclop._solver import Solver


class Tie(NamedTuple):
    """An item that can move, while the others keep their order, without changing the value. Places count from 0."""

    item: Any
    place: int
    first_place: int
    last_place: int


class Arc(NamedTuple):
    """A positive weight that the ranking gives up, because the source stands after the target."""

    source: Any
    target: Any
    weight: float


class Ranking(NamedTuple):
    """One of the best rankings."""

    value: int | float
    ranking: list[Any]


@dataclass(frozen=True, eq=False)
class OrderResult(Result):
    """The best order that a solve found."""

    ranking: list[Any]
    """The items' labels, first to last."""
    order: NDArray[np.int32] = field(repr=False)
    """The items' indexes, first to last."""
    labels: Sequence[Any] = field(repr=False)
    """The labels in the input's order."""
    alternatives: list[Ranking] = field(repr=False)
    """The rankings that `top` asked for, best first."""
    _solver: Solver = field(repr=False)
    _is_transposed: bool = field(repr=False)

    @cached_property
    def ties(self) -> list[Tie]:
        """The items that can move at no cost, by place. Worked out on first use."""
        rows = self._solver.table("get_ties", _library.TIES, _library.TIE).tolist()
        if self._is_transposed:
            end = len(self.order) - 1
            rows = [(item, end - place, end - last, end - first) for item, place, first, last in reversed(rows)]
        return [Tie(self.labels[item], *places) for item, *places in rows]

    @cached_property
    def backward_arcs(self) -> list[Arc]:
        """The feedback arc set: without these, no cycle is left. Worked out on first use."""
        rows = self._solver.table("get_backward_arcs", _library.BACKWARD_ARCS, _library.ARC).tolist()
        if self._is_transposed:
            rows = [(target, source, weight) for source, target, weight in reversed(rows)]
        return [Arc(self.labels[source], self.labels[target], weight) for source, target, weight in rows]

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"ties": self.ties, "backward_arcs": self.backward_arcs, "_solver": None}


def order(
    data: Any,
    time: float | None = None,
    *,
    labels: Iterable[Hashable] | None = None,
    minimize: bool = False,
    start: Iterable[Hashable] | None = None,
    top: int | None = None,
    iterations: int | None = None,
    target: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    method: str | None = None,
    storage: str | None = None,
    penalty: float | None = None,
    isa: str | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    checkpoint_every: float | None = None,
    progress: Callable[[Progress], object] | None = None,
    **reading: object,
) -> OrderResult:
    """Orders items so that the weights of "row before column" add up to the most.

    Ctrl-C ends the search, and the result is then the best so far. The options that are not listed are the command's.

    Args:
        data: A square array or sparse matrix, a frame, a directed graph, a dict of (before, after): weight, Ballots, or a file's
            path. A large array is read where it lies, and must not change while the result is in use.
        time: A limit in seconds. With no limit, the search stops when more time has stopped paying.
        labels: The items' names, in place of the data's own.
        minimize: Make the sum small instead.
        start: A ranking to begin from. The result is never worse.
        top: Also find up to this many distinct best rankings.
        iterations: A limit of work. With one thread and a seed, the result repeats.
        progress: Called ten times a second, on this thread. Returning True ends the search.
        reading: For a file or a frame, the command's options, such as sheet="2019". For a graph, weight="attribute".

    Raises:
        ValueError: The data or an option cannot be used.
    """
    solver = Solver()
    solver.set(time=time, top=top, iterations=iterations, target=target, seed=seed, threads=threads, method=method)
    solver.set(storage=storage, penalty=penalty, isa=isa, checkpoint=checkpoint, checkpoint_every=checkpoint_every)
    names, is_transposed = _load(solver, data, _library.MINIMIZE if minimize else _library.MAXIMIZE, reading)
    if labels is not None:
        count, names = len(names), list(_arrays.index_of(labels))
        if len(names) != count:
            raise ValueError(f"there are {len(names)} labels for {count} items")

    step = -1 if is_transposed else 1
    if start is not None:
        first = _arrays.look_up(_arrays.index_of(names), start, "start")[::step].copy()
        solver.call("set_start", first.ctypes.data, len(first))

    def named(items: NDArray[np.int32]) -> list[Any]:
        return [names[item] for item in items[::step].tolist()]

    facts = search(solver, progress)
    best = solver.solution()
    return OrderResult(
        **facts,
        ranking=named(best),
        order=best[::step].copy(),
        labels=names,
        alternatives=[Ranking(value, named(items)) for value, items in solver.alternatives()],
        _solver=solver,
        _is_transposed=is_transposed,
    )


def _load(solver: Solver, data: Any, sense: int, reading: dict[str, object]) -> tuple[Sequence[Hashable], bool]:
    """Returns the labels, and whether the library was given the transpose, whose best order is the reverse."""
    if isinstance(data, str | os.PathLike):
        solver.load_file("load_ordering_file", data, _library.SENSE_OF_FILE if sense == _library.MAXIMIZE else sense, reading)
        return solver.labels() or range(solver.count(_library.LENGTH)), False

    if _arrays.is_instance(data, "pandas", "DataFrame") and (reading or not _arrays.is_matrix(data)):
        return _load_table(solver, data, sense, reading), False

    is_graph = _arrays.is_instance(data, "networkx", "Graph")
    weight = reading.pop("weight", "weight") if is_graph else None
    if reading:
        raise TypeError(f"order() has no option {next(iter(reading))!r} for data that is not a file")
    if isinstance(data, Ballots):
        return solver.load_ballots(data, sense), False
    if is_graph:
        arcs = _from_graph(data, weight)
    elif _arrays.is_sparse(data):
        arcs = _arrays.from_sparse(data)
    elif isinstance(data, Mapping):
        arcs = _arrays.from_pairs(data)
    else:
        matrix, labels = _arrays.square(data)
        rows, is_transposed = _arrays.in_rows(matrix)
        solver.borrow("borrow_ordering", rows, sense)
        return labels, is_transposed

    solver.load_entries("load_ordering_arcs", arcs, sense)
    return arcs.labels, False


def _load_table(solver: Solver, frame: Any, sense: int, reading: dict[str, object]) -> Sequence[Hashable]:
    """Reads a frame as the command would read its CSV. The labels are the frame's own objects again."""
    has_index = frame.index.dtype.kind not in "iu" or frame.index.name is not None
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "frame.csv")
        frame.to_csv(path, index=has_index)
        try:
            solver.load_file("load_ordering_file", path, sense, {"delimiter": "comma", "decimal": "point"} | reading)
        except ValueError as error:
            raise ValueError(str(error).replace(path, "the frame")) from None
    cells = (frame.iloc[:, column].drop_duplicates().tolist() for column in range(frame.shape[1]))
    own = {str(cell): cell for cell in itertools.chain(*cells, frame.index.tolist() if has_index else (), frame.columns.tolist())}
    return [own.get(label, label) for label in solver.labels()] or range(solver.count(_library.LENGTH))


def _from_graph(graph: Any, weight: object) -> _arrays.Entries:
    if not graph.is_directed():
        raise ValueError("the graph must be directed: every order of an undirected one has the same value")
    arcs = ((*arc, 1) for arc in graph.edges()) if weight is None else graph.edges(data=weight, default=1)
    return _arrays.from_triples(graph, arcs)
