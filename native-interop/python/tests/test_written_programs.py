"""Random quadratic programs, as dimod and Pyomo write them, through the command and against brute force."""

import itertools
import os

import numpy as np
import pytest

SEEDS = range(int(os.environ.get("HPCLOP_PROGRAMS", "4")))


class Program:
    def __init__(self, seed):
        random = np.random.default_rng(seed)
        count = 14 if seed == 0 else int(random.integers(2, 15))
        self.bounds = [(-1, 2) if i < seed % 3 else (0, 1) for i in range(count)]
        self.q = np.triu(random.integers(-20, 21, (count, count))) / (10, 4, 3, 1)[seed % 4]
        self.costs, self.constant = random.integers(1, 30, count) / -2, float(random.integers(-9, 9))
        self.rows = random.choice([-2, -1, 1, 2, 3], (seed % 4, count))
        self.sides = self.rows @ random.integers(0, 2, count)

    def objective(self, x):
        pairs = itertools.combinations_with_replacement(range(len(x)), 2)
        return sum(float(self.q[i, j]) * x[i] * x[j] for i, j in pairs) + self.dot(self.costs, x) + self.constant

    def constraints(self, x):
        sums = zip([self.dot(row, x) for row in self.rows], self.sides.tolist(), strict=True)
        return [total == side if row == 1 else total <= side for row, (total, side) in enumerate(sums)]

    @staticmethod
    def dot(numbers, x):
        return sum(number * variable for number, variable in zip(numbers.tolist(), x, strict=True))

    def check(self, command, path, sign):
        columns = list(np.array(list(itertools.product(*[range(low, high + 1) for low, high in self.bounds]))).T)
        values = self.objective(columns)[np.all([columns[0] < 9, *self.constraints(columns)], axis=0)]
        best = sorted(values, key=lambda value: sign * value)[:10]
        is_qubo = len(self.rows) == 0 and set(self.bounds) == {(0, 1)}
        for name in ("ilp", "qubo") if is_qubo else ("ilp",):
            result = command(name, path, "--top", 10)
            assert [each["value"] for each in result["alternatives"]] == pytest.approx(best, abs=1e-9)
            assert result["value"] == result["alternatives"][0]["value"]


@pytest.mark.parametrize("seed", SEEDS)
def test_dimod(command, tmp_path, seed):
    dimod, program = pytest.importorskip("dimod"), Program(seed)
    x = [
        dimod.Binary(f"x{i}") if low == 0 else dimod.Integer(f"x{i}", lower_bound=low, upper_bound=high)
        for i, (low, high) in enumerate(program.bounds)
    ]
    model = dimod.ConstrainedQuadraticModel()
    model.set_objective(program.objective(x))
    for row, constraint in enumerate(program.constraints(x)):
        model.add_constraint(constraint, label=f"r{row}")
    (tmp_path / "model.lp").write_text(dimod.lp.dumps(model))
    program.check(command, tmp_path / "model.lp", 1)


@pytest.mark.parametrize("name", ["model.lp", "model.mps"])
@pytest.mark.parametrize("seed", SEEDS)
def test_pyomo(command, tmp_path, seed, name):
    pyomo, program, sign = pytest.importorskip("pyomo.environ"), Program(seed), (1, -1)[seed % 2]
    model = pyomo.ConcreteModel()
    model.x = pyomo.Var(range(len(program.bounds)), domain=pyomo.Integers, bounds=lambda _, i: program.bounds[i])
    x = list(model.x.values())
    model.cost = pyomo.Objective(expr=program.objective(x), sense=sign)
    model.rows = pyomo.ConstraintList()
    for constraint in program.constraints(x):
        model.rows.add(constraint)
    model.write(str(tmp_path / name), io_options={"symbolic_solver_labels": seed % 2 == 0})
    program.check(command, tmp_path / name, sign)
