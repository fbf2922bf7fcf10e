import numpy as np
import pytest

import hpclop
from hpclop import Ballots


def solve(data, **options):
    return hpclop.order(data, seed=1, threads=1, iterations=10_000, **options)


def test_lists_hold_ties_counts_and_partial_ballots():
    rankings = [["a", {"b", "c"}], ["c", "b", None], ["d"]]
    result = solve(Ballots(rankings, counts=[2, 1, 9]))
    assert ([item for item in result.ranking if item != "d"], result.value) == (["a", "c", "b"], 5)
    result = solve(Ballots(rankings, counts=[2, 1, 9], unranked="last"))
    assert (result.ranking, result.value, result.status) == (["d", "a", "c", "b"], 32, "optimal")


def test_orders_ranks_and_their_matrix_agree():
    ranks = np.random.default_rng(1).random((5, 9))
    matrix = (ranks[:, :, None] < ranks[:, None, :]).sum(axis=0)
    orders = np.argsort(ranks)
    forms = [Ballots(orders), Ballots(orders.tolist()), Ballots(ranks=ranks)]
    assert [solve(form).ranking for form in forms] == [solve(matrix).ranking] * 3
    assert solve(Ballots(orders + 10)).ranking == [item + 10 for item in solve(matrix).ranking]


def test_a_frame_of_ranks_names_the_items():
    pandas = pytest.importorskip("pandas")
    result = solve(Ballots(ranks=pandas.DataFrame({"x": [2, None], "y": [1, 1], "z": [3, 1]})))
    assert (result.ranking, result.value) == (["y", "x", "z"], 3)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"rankings": [["a", "b", "a"]]}, "ranking 0, the label 'a' appears twice"),
        ({"rankings": np.array([[1, 2], [5, 5]])}, "ranking 1, the label 5 appears twice"),
        ({"rankings": ["abc"]}, "list of labels"),
        ({"rankings": []}, "no ballot"),
        ({"rankings": [[1, 2]], "counts": [1, 2]}, "2 counts for 1"),
        ({"rankings": [[1, 2]], "counts": [0.5]}, "whole number"),
        ({"rankings": [[1, 2]], "unranked": "first"}, "unranked"),
        ({"ranks": [1, 2]}, "shape"),
        ({"ranks": [["a"]]}, "numbers"),
    ],
)
def test_bad_ballots_are_refused_by_name(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        Ballots(**arguments)


def test_an_array_that_is_rounded_warns():
    with pytest.warns(UserWarning, match="rounded"):
        solve(np.random.default_rng(1).random((5, 5)))
