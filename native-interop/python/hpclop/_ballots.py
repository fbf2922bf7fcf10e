"""hpclop.Ballots: voters' rankings, as the arrays that the library reads."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from hpclop import _arrays


class Sheets(NamedTuple):
    """Ballot b ranks items[starts[b]:starts[b + 1]], which index the labels. Without ranks, the first is the best."""

    labels: Sequence[Hashable]
    starts: NDArray[np.int64]
    items: NDArray[np.int32]
    ranks: NDArray[np.int32] | None


class Ballots:
    """Voters' rankings, for `order`, which then finds their Kemeny ranking. They are copied.

    Args:
        rankings: For each voter, labels from best to worst: lists, or the rows of an array. A set or a list among them is a
            tie. Whole-number labels are sorted, and others follow in the order of their first mention.
        ranks: In place of rankings, a voters x items array or frame of each item's rank. The lowest is the best, equal ones
            tie, and NaN leaves the item out. A frame's columns are the labels.
        counts: How many voters cast each ballot.
        unranked: Whether the items that a ballot leaves out are not compared, or tie for its last place.

    Raises:
        ValueError: A ballot or a count cannot be used.
    """

    def __init__(
        self,
        rankings: Iterable[Iterable[Any]] | None = None,
        *,
        ranks: Any = None,
        counts: Iterable[int] | None = None,
        unranked: Literal["ignore", "last"] = "ignore",
    ) -> None:
        if (rankings is None) == (ranks is None):
            raise TypeError("Ballots() takes either rankings or ranks")
        if unranked not in ("ignore", "last"):
            raise ValueError(f"unranked is {unranked!r}, but must be 'ignore' or 'last'")
        if _arrays.is_instance(rankings, "pandas", "DataFrame"):
            raise TypeError("give a frame of ranks as ranks=frame, and one whose rows are rankings as frame.to_numpy()")
        self._sheets = _from_ranks(ranks) if rankings is None else _from_rankings(rankings)
        self._counts = None if counts is None else _checked_counts(counts, len(self._sheets.starts) - 1)
        self._is_unranked_last = unranked == "last"
        if not self._sheets.labels:
            raise ValueError("no ballot ranks any item")


def _from_rankings(rankings: Iterable[Iterable[Any]]) -> Sheets:
    if isinstance(rankings, np.ndarray) and rankings.ndim == 2 and rankings.dtype.kind in "iu":
        return _from_numbers(rankings)

    mentions: list[Hashable] = []
    ranks: list[int] = []
    starts = [0]
    for number, ranking in enumerate(rankings):
        if isinstance(ranking, str | bytes | set | dict) or not isinstance(ranking, Iterable):
            raise ValueError(f"ranking {number} must be a list of labels, but it is {ranking!r:.60}")
        for rank, place in enumerate(ranking.tolist() if isinstance(ranking, np.ndarray) else ranking):
            # A set's own order differs from run to run, and would change the items' numbers.
            tied = sorted(place, key=repr) if isinstance(place, set) else place if isinstance(place, list) else [place]
            named = [label for label in tied if not _is_empty(label)]
            mentions += named
            ranks += [rank] * len(named)
        _refuse_repeats(number, mentions[starts[-1] :])
        starts.append(len(mentions))

    labels = _arrays.in_natural_order(mentions)
    items = _arrays.look_up(_arrays.index_of(labels), mentions, "a ranking")
    return Sheets(labels, np.array(starts, np.int64), items, np.array(ranks, np.int32))


def _is_empty(label: object) -> bool:
    """None and NaN pad the short rows of a table."""
    return label is None or (isinstance(label, float) and np.isnan(label))


def _refuse_repeats(number: int, labels: Iterable[Hashable]) -> None:
    try:
        _arrays.index_of(labels)
    except ValueError as error:
        raise ValueError(f"in ranking {number}, {error}") from None


def _from_numbers(rankings: NDArray[Any]) -> Sheets:
    """The same as from lists, without an object for each place."""
    labels = np.unique(rankings)
    items = np.empty(rankings.shape, np.int32)
    for number, ranking in enumerate(rankings):
        items[number] = np.searchsorted(labels, ranking)
        if len(np.unique(ranking)) < len(ranking):
            _refuse_repeats(number, ranking.tolist())
    return Sheets(labels.tolist(), np.arange(len(rankings) + 1, dtype=np.int64) * rankings.shape[1], items.ravel(), None)


def _from_ranks(data: Any) -> Sheets:
    is_frame = _arrays.is_instance(data, "pandas", "DataFrame")
    try:
        if _arrays.is_instance(data, "numpy.ma", "MaskedArray"):
            data = data.astype(float).filled(np.nan)
        table = data.to_numpy(float, na_value=np.nan) if is_frame else np.asarray(data, float)
    except (TypeError, ValueError) as error:
        raise ValueError(f"the ranks must be a table of numbers: {error}") from None
    if table.ndim != 2:
        raise ValueError(f"the ranks must have a row for each voter and a column for each item, but their shape is {table.shape}")

    is_ranked = ~np.isnan(table)
    starts = np.concatenate([[0], np.cumsum(is_ranked.sum(axis=1))]).astype(np.int64)
    ranks = np.unique(table[is_ranked], return_inverse=True)[1]
    labels = list(_arrays.index_of(data.columns.tolist())) if is_frame else range(table.shape[1])
    return Sheets(labels, starts, np.nonzero(is_ranked)[1].astype(np.int32), ranks.astype(np.int32))


def _checked_counts(counts: Iterable[int], ballots: int) -> NDArray[np.int64]:
    given = list(counts)
    if len(given) != ballots:
        raise ValueError(f"there are {len(given)} counts for {ballots} ballots")
    for count in given:
        if not isinstance(count, int | float | np.number) or not 0 <= count < 2**63 or count != int(count):
            raise ValueError(f"a count must be a whole number from 0, but one is {count!r}")
    return np.array(given, np.int64)
