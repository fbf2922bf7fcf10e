import itertools

import numpy as np
import pytest

import hpclop

Q = np.random.default_rng(1).integers(-9, 10, (7, 7))
POINTS = np.array(list(itertools.product((0, 1), repeat=7)))
VALUES = np.einsum("pi,ij,pj->p", POINTS, Q, POINTS)


def test_an_array_and_a_dict_give_the_optimum():
    result = hpclop.qubo(Q)
    assert (result.value, result.x @ Q @ result.x, result.status) == (VALUES.min(), VALUES.min(), "optimal")
    named = hpclop.qubo({(f"v{i}", f"v{j}"): value for (i, j), value in np.ndenumerate(Q)}, maximize=True, offset=0.1)
    assert named.value == VALUES.max() + 0.1
    assert list(named.sample.values()) == POINTS[VALUES.argmax()].tolist()


def test_a_sparse_matrix():
    assert hpclop.qubo(pytest.importorskip("scipy.sparse").coo_matrix(Q)).value == VALUES.min()


def test_fixed_variables_and_runners_up():
    result = hpclop.qubo(Q, fix={0: 1, 3: 0}, top=10)
    assert [each.value for each in result.alternatives] == sorted(VALUES[(POINTS[:, 0] == 1) & (POINTS[:, 3] == 0)])[:10]


def test_spins():
    result = hpclop.qubo({("a", "a"): 1, ("a", "b"): 2}, spin=True)
    assert (result.value, result.sample) == (-3, {"a": -1, "b": 1})


def test_a_file_of_spins_gives_spins(tmp_path):
    (tmp_path / "model.coo").write_text("# vartype=SPIN\n0 0 1\n0 1 2\n")
    assert hpclop.qubo(tmp_path / "model.coo", fix={"1": -1}).sample == {"0": 1, "1": -1}


def test_the_moves_are_those_of_the_command(command, tmp_path):
    matrix = np.random.default_rng(2).integers(-50, 51, (400, 400))
    np.savetxt(tmp_path / "q.txt", matrix, "%d")
    theirs = command("qubo", tmp_path / "q.txt", "--minimize", "--seed=7", "--threads=1", "--iterations=500")
    assert hpclop.qubo(matrix, seed=7, threads=1, iterations=500).x.tolist() == theirs["x"]


@pytest.mark.parametrize(
    ("data", "options", "cause"),
    [({"a": 1}, {}, "pair"), (Q, {"fix": {9: 1}}, "does not have"), (Q, {"fix": {0: 2}}, "0 or 1"), (Q, {"top": 0}, "top")],
)
def test_bad_input_names_its_cause(data, options, cause):
    with pytest.raises(ValueError, match=cause):
        hpclop.qubo(data, **options)


@pytest.mark.parametrize("dtype", ["i1", "u2", "i8", "f2", "f4", "f8"])
@pytest.mark.parametrize("spin", [False, True])
def test_a_dense_array_of_any_type_is_scored_as_numpy_does(dtype, spin):
    matrix = (np.random.default_rng(3).random((300, 300)) * 90).astype(dtype).T
    result = hpclop.qubo(matrix, maximize=True, spin=spin, offset=0.5, fix={4: 1}, method="bifurcation", iterations=9000)
    wide, x = matrix.astype(float), result.x
    assert result.value == pytest.approx(0.5 + x @ wide @ x + (wide.diagonal() @ (x - x * x)), rel=1e-12)
    assert (result.method, x[4]) == ("bifurcation", 1)


def test_samples_are_the_runs_of_their_seeds():
    matrix = np.random.default_rng(4).integers(-50, 51, (200, 200))
    result = hpclop.qubo(matrix, samples=3, seed=5, iterations=300)
    alone = [hpclop.qubo(matrix, seed=seed, iterations=300, threads=1) for seed in (5, 6, 7)]
    assert [(each.value, each.x.tolist()) for each in result.samples] == [(each.value, each.x.tolist()) for each in alone]
