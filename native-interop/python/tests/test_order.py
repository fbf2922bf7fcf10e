import itertools
import pickle
import tracemalloc

import numpy as np
import pytest

import hpclop

WEIGHTS = np.random.default_rng(1).integers(0, 9, (6, 6)) * (1 - np.eye(6, dtype=int))
NAMES = list("abcdeé")
BRIEF = {"seed": 7, "threads": 1, "iterations": 30_000}


def score(matrix, order):
    return np.triu(matrix[np.ix_(order, order)], 1).sum()


VALUES = sorted((score(WEIGHTS, order) for order in itertools.permutations(range(6))), reverse=True)


@pytest.mark.parametrize("dtype", ["i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8", ">i4", "O"])
def test_every_type_of_array_gives_the_optimum(dtype):
    result = hpclop.order(WEIGHTS.astype(dtype))
    assert (result.value, result.bound, result.status) == (VALUES[0], VALUES[0], "optimal")
    assert score(WEIGHTS, result.ranking) == result.value


def test_the_sense_the_start_and_the_runners_up():
    assert hpclop.order(WEIGHTS, minimize=True).value == VALUES[-1]
    assert [each.value for each in hpclop.order(WEIGHTS, top=10).alternatives] == VALUES[:10]
    assert hpclop.order(WEIGHTS, labels=NAMES, start=NAMES, iterations=0).value >= score(WEIGHTS, range(6))


def test_a_frame_is_paired_by_label():
    frame = pytest.importorskip("pandas").DataFrame(WEIGHTS, NAMES, NAMES)[NAMES[::-1]]
    result = hpclop.order(frame)
    assert score(WEIGHTS, [NAMES.index(name) for name in result.ranking]) == result.value == VALUES[0]


def test_a_frame_may_list_comparisons_or_lack_cells():
    pandas = pytest.importorskip("pandas")
    games = pandas.DataFrame({"winner": [30, 30, 20, 20, 10], "loser": [20, 10, 10, 10, 20]})
    assert hpclop.order(games).ranking == [30, 20, 10]
    assert hpclop.order(games, winner="loser", loser="winner").ranking == [10, 20, 30]
    assert hpclop.order(pandas.DataFrame([[None, 1], [2, None]], ["a", "b"], ["a", "b"])).ranking == ["b", "a"]
    with pytest.raises(ValueError, match=r"^the frame"):
        hpclop.order(games, winner="champion", loser="loser")


def test_a_sparse_matrix():
    assert hpclop.order(pytest.importorskip("scipy.sparse").csr_matrix(WEIGHTS / 10)).value == VALUES[0] / 10


def test_a_sparse_matrix_stays_sparse():
    path = pytest.importorskip("scipy.sparse").eye(300_000, k=-1)
    result = hpclop.order(path)
    assert (result.value, result.status, result.ranking[0], result.backward_arcs) == (299_999, "optimal", 299_999, [])


def test_a_graph_loses_its_cycles_with_its_backward_arcs():
    networkx = pytest.importorskip("networkx")
    graph = networkx.relabel_nodes(networkx.gnm_random_graph(60, 200, seed=1, directed=True), lambda node: ("node", node))
    result = hpclop.order(graph, **BRIEF)
    assert result.value + len(result.backward_arcs) == 200
    graph.remove_edges_from(arc[:2] for arc in result.backward_arcs)
    assert networkx.is_directed_acyclic_graph(graph)


def test_ties_and_arcs_survive_pickling():
    result = pickle.loads(pickle.dumps(hpclop.order({("a", "b"): 2, ("b", "a"): 1, ("a", "c"): 1})))
    assert (result.ranking[0], result.backward_arcs) == ("a", [("b", "a", 1)])
    assert {tie.item: (tie.first_place, tie.last_place) for tie in result.ties} == {"b": (1, 2), "c": (1, 2)}


def test_a_file_takes_the_commands_options(tmp_path):
    path = tmp_path / "games.csv"
    path.write_text("p;q\nZoë;Al\nAl;Bo\nZoë;Bo\n", encoding="utf-8")
    result = hpclop.order(path, winner="q", loser="p")
    assert result.ranking == ["Bo", "Al", "Zoë"]
    assert result.reading


@pytest.mark.parametrize("layout", ["C", "F"])
def test_a_large_array_is_not_copied(layout):
    matrix = np.random.default_rng(1).integers(0, 11, (1500, 1500)).copy(layout)
    tracemalloc.start()
    result = hpclop.order(matrix, iterations=100, threads=1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < matrix.nbytes / 10
    assert score(matrix, result.order) == result.value


@pytest.mark.parametrize("method", ["insert", "xqx", "anneal"])
def test_the_moves_are_those_of_the_command(command, tmp_path, method):
    matrix = np.random.default_rng(2).integers(0, 11, (120, 120), np.int8)
    np.save(tmp_path / "matrix.npy", matrix)
    theirs = command("solve", tmp_path / "matrix.npy", "--method", method, *[f"--{key}={BRIEF[key]}" for key in BRIEF])
    ours = hpclop.order(matrix, method=method, **BRIEF)
    assert ((ours.order + 1).tolist(), ours.iterations) == (theirs["order"], theirs["iterations"])


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [
        (np.zeros((2, 3)), {}, "must be square"),
        (np.zeros((0, 0)), {}, "must be from 1"),
        ([[0, np.nan], [1, 0]], {}, "not finite"),
        ({(0, 1): np.inf}, {}, "not finite"),
        ([[0, "x"], [1, 0]], {}, "real numbers"),
        (WEIGHTS, {"time": -1}, "time"),
        (WEIGHTS, {"method": "best"}, "must be one of"),
        (WEIGHTS, {"labels": "ab"}, "2 labels for 6 items"),
        (WEIGHTS, {"start": [0, 0, 1, 2, 3, 4]}, "repeated"),
        ("no such file.csv", {}, "no such file.csv"),
    ],
)
def test_bad_input_names_its_cause(data, options, cause):
    with pytest.raises(ValueError, match=cause):
        hpclop.order(data, **options)


def test_an_old_workbook(tmp_path):
    book = pytest.importorskip("xlwt").Workbook()
    sheet = book.add_sheet("wins")
    for (row, column), cell in np.ndenumerate(np.array([["", "A", "B"], ["A", 0, 1], ["B", 2, 0]], object)):
        sheet.write(row, column, cell)
    book.save(tmp_path / "wins.xls")
    assert hpclop.order(tmp_path / "wins.xls").ranking == ["B", "A"]
