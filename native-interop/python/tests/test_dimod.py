import json
import unittest

import pytest

import hpclop

dimod = pytest.importorskip("dimod")
testing = pytest.importorskip("dimod.testing")
HpcLopSampler = pytest.importorskip("hpclop.dimod").HpcLopSampler


@testing.load_sampler_bqm_tests(HpcLopSampler)
class TestDimodsOwnSuite(unittest.TestCase):
    def test_api(self):
        testing.assert_sampler_api(HpcLopSampler())


def random_model(vartype, count=10):
    model = dimod.generators.gnp_random_bqm([("q", i) for i in range(count)], 0.6, vartype, random_state=1)
    model.scale(-1, ignored_variables=model.variables)
    model.offset = 2.5
    return model


@pytest.mark.parametrize("vartype", ["BINARY", "SPIN"])
def test_the_reads_are_the_lowest_states(vartype):
    model = random_model(vartype)
    lowest = sorted(dimod.ExactSolver().sample(model).record.energy)[:10]
    assert list(HpcLopSampler().sample(model, num_reads=10, time_limit=60).record.energy) == pytest.approx(lowest)


@pytest.mark.parametrize("vartype", ["BINARY", "SPIN"])
def test_a_saved_model_keeps_its_energies(vartype, tmp_path):
    model = random_model(vartype)
    (tmp_path / "model.json").write_text(json.dumps(model.to_serializable(), sort_keys=True))
    lowest = sorted(dimod.ExactSolver().sample(model).record.energy)[:10]
    assert [each.value for each in hpclop.qubo(tmp_path / "model.json", top=10).alternatives] == pytest.approx(lowest)


def test_a_seed_repeats_and_an_initial_state_is_kept():
    model = dimod.generators.ran_r(1, 150, seed=1)
    first, again = (HpcLopSampler().sample(model, seed=3, iterations=3000) for _ in range(2))
    assert first.first == again.first
    assert HpcLopSampler().sample(model, initial_states=first, iterations=0).first.energy <= first.first.energy


def test_there_are_always_as_many_reads_as_were_asked_for():
    assert len(HpcLopSampler().sample_ising({"a": 1}, {}, num_reads=5)) == 5


def test_independent_reads_lie_far_apart():
    reads = HpcLopSampler().sample(dimod.generators.ran_r(1, 300, seed=1), num_reads=6, independent=True, seed=1, iterations=2000)
    states = reads.record.sample.astype(int)
    assert len(states) == 6
    assert abs(states[1:] @ states[0]).max() < 250
