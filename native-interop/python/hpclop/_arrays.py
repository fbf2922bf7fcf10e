"""Turns users' data into the arrays that the library reads. SciPy, pandas and networkx are never imported here."""

import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hpclop._library import TYPES

# A smaller matrix is copied, so that the caller may reuse it while the result lives.
_LARGE_BYTES = 1 << 24


class Entries(NamedTuple):
    """A sparse matrix, whose rows and columns index the labels."""

    labels: Sequence[Hashable]
    rows: NDArray[np.int32]
    columns: NDArray[np.int32]
    weights: NDArray[Any]


def is_instance(data: object, module: str, name: str) -> bool:
    """An object of a package's type can exist only once the package is imported."""
    return isinstance(data, getattr(sys.modules.get(module), name, ()))


def is_sparse(data: object) -> bool:
    return "scipy.sparse" in sys.modules and bool(sys.modules["scipy.sparse"].issparse(data))


def numbers(data: Any) -> NDArray[Any]:
    """An array of a type that the library reads; the same memory if it is one already."""
    if is_instance(data, "numpy.ma", "MaskedArray"):
        data = data.filled(0)
    array = np.asarray(data)
    if array.dtype in TYPES:
        return array
    if array.dtype.kind == "b":
        return array.view(np.uint8)
    if array.dtype.kind in "iuf":
        native = array.dtype.newbyteorder("=")
        return array.astype(native if native in TYPES else np.float64)
    if array.dtype.kind != "O":
        raise ValueError(f"the weights must be real numbers, but their type is {array.dtype}")

    cells = array.ravel().tolist()
    for cell in cells:
        if isinstance(cell, str | bytes | complex) or not hasattr(cell, "__float__"):
            raise ValueError(f"the weights must be real numbers, but one is {cell!r:.60}")
    whole = all(isinstance(cell, int | np.integer) and abs(int(cell)) < 2**63 for cell in cells)
    return array.astype(np.int64 if whole else np.float64)


def require_square(shape: tuple[int, ...]) -> int:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise ValueError(f"the matrix must be square, but its shape is {shape}")
    if shape[0] >= 2**31:
        raise ValueError(f"the matrix has {shape[0]} rows, which is too many")
    return shape[0]


def index_of(labels: Iterable[Hashable]) -> dict[Hashable, int]:
    places: dict[Hashable, int] = {}
    for place, label in enumerate(labels):
        if places.setdefault(label, place) != place:
            raise ValueError(f"the label {label!r} appears twice")
    return places


def look_up(places: Mapping[Hashable, int], wanted: Iterable[Hashable], what: str) -> NDArray[np.int32]:
    try:
        return np.array([places[label] for label in wanted], np.int32)
    except KeyError as error:
        raise ValueError(f"{what} names {error.args[0]!r}, which the problem does not have") from None


def square(data: Any) -> tuple[NDArray[Any], Sequence[Hashable]]:
    """A dense matrix and its labels. A frame's columns are paired with its rows by label."""
    if not is_instance(data, "pandas", "DataFrame"):
        matrix = numbers(data)
        return matrix, range(require_square(matrix.shape))

    rows, columns = data.index.tolist(), data.columns.tolist()
    row_places, column_places = index_of(rows), index_of(columns)
    if rows != columns:
        if row_places.keys() == column_places.keys():
            data = data.iloc[:, [column_places[label] for label in rows]]
        elif len(rows) == len(columns) and list(range(len(rows))) in (rows, columns) and not row_places.keys() & columns:
            rows = columns if rows == list(range(len(rows))) else rows
        else:
            odd = next(label for label in rows + columns if label not in row_places or label not in column_places)
            raise ValueError(f"the frame must have the same labels on its rows and columns, but {odd!r} is on one side only")
    return numbers((data.fillna(0) if data.isna().to_numpy().any() else data).to_numpy()), rows


def in_rows(matrix: NDArray[Any]) -> tuple[NDArray[Any], bool]:
    """A matrix that the library can read where it lies, and whether it is the transpose. A large one is not copied."""
    if matrix.nbytes >= _LARGE_BYTES and _has_rows(matrix):
        return matrix, False
    if matrix.nbytes >= _LARGE_BYTES and _has_rows(matrix.T):
        return matrix.T, True
    return matrix.copy("C"), False


def _has_rows(matrix: NDArray[Any]) -> bool:
    """Whether each row lies in one piece, after the row before."""
    down, across = matrix.strides
    return matrix.flags.aligned and across == matrix.itemsize and down >= across * len(matrix) and down % across == 0


def is_matrix(frame: Any) -> bool:
    """Whether a frame is plainly a square table of weights, and not a list of comparisons or of ballots."""
    rows, columns = frame.index.tolist(), frame.columns.tolist()
    return set(rows) == set(columns) and all(dtype.kind in "biuf" for dtype in frame.dtypes)


def entries(labels: Sequence[Hashable], rows: Any, columns: Any, weights: Any) -> Entries:
    values = np.require(numbers(weights), requirements=["C", "A"])
    if values.ndim != 1:
        raise ValueError("each weight must be one number")
    return Entries(labels, np.ascontiguousarray(rows, np.int32), np.ascontiguousarray(columns, np.int32), values)


def from_sparse(matrix: Any) -> Entries:
    count, listed = require_square(matrix.shape), matrix.tocoo()
    return entries(range(count), listed.row, listed.col, listed.data)


def from_triples(labels: Iterable[Hashable], triples: Iterable[tuple[Hashable, Hashable, Any]]) -> Entries:
    """Labels that are not given follow in the order of their first mention."""
    places = index_of(labels)
    rows, columns, weights = [], [], []
    for row, column, weight in triples:
        rows.append(places.setdefault(row, len(places)))
        columns.append(places.setdefault(column, len(places)))
        weights.append(weight)
    return entries(list(places), rows, columns, weights)


def in_natural_order(mentions: Iterable[Any]) -> list[Hashable]:
    """Each label once, by its first mention. Whole numbers are sorted, so that 0, 1, 2, ... are their own indexes."""
    labels = dict.fromkeys(mentions)
    return sorted(labels) if all(isinstance(label, int | np.integer) for label in labels) else list(labels)


def from_pairs(pairs: Mapping[Any, Any]) -> Entries:
    for key in pairs:
        if not isinstance(key, tuple) or len(key) != 2:
            raise ValueError(f"each key must be a pair, but one is {key!r}")
    labels = in_natural_order(label for key in pairs for label in key)
    return from_triples(labels, ((*key, weight) for key, weight in pairs.items()))
