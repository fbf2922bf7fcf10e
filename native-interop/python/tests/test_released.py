"""Programs written against version 0.2 still find each name, field and parameter. The lists here only grow."""

import dataclasses
import inspect

import pytest

import hpclop

SEARCH = "start top iterations target seed threads storage isa checkpoint checkpoint_every progress"
RESULT = "value bound status stop seconds seconds_to_best search_seconds iterations seed threads isa method reading"


def assert_takes(function, positional, keywords):
    """Positional parameters keep their places, and every parameter its name."""
    signature = inspect.signature(function)
    names = positional.split()
    assert list(signature.parameters)[: len(names)] == names
    assert set(keywords.split()) <= set(signature.parameters)
    signature.bind(*names)
    signature.bind(**dict.fromkeys(names + keywords.split()), any_other_option=None)


def assert_defaults(function, required, **defaults):
    """No further parameter has become required, and the given defaults hold."""
    parameters = inspect.signature(function).parameters
    assert [name for name, each in parameters.items() if each.default is each.empty and each.kind != each.VAR_KEYWORD] == required
    assert {name: parameters[name].default for name in defaults} == defaults


def test_every_name_is_still_exported():
    names = {"Arc", "OrderResult", "Progress", "QuboResult", "Ranking", "Result", "Solution", "Tie", "order", "qubo"}
    assert names <= set(hpclop.__all__) & set(dir(hpclop))


def test_order_keeps_its_parameters():
    assert_takes(hpclop.order, "data time", f"labels minimize method penalty {SEARCH}")
    assert_defaults(hpclop.order, ["data"], minimize=False)


def test_qubo_keeps_its_parameters():
    assert_takes(hpclop.qubo, "Q time", f"minimize maximize offset spin fix {SEARCH}")
    assert_defaults(hpclop.qubo, ["Q"], minimize=None, maximize=None, offset=0, spin=False)


def test_the_sampler_keeps_its_parameters():
    pytest.importorskip("dimod")
    from hpclop.dimod import HpcLopSampler

    sample = HpcLopSampler().sample
    assert_takes(sample, "bqm", "num_reads time_limit seed initial_states iterations threads")
    assert_defaults(sample, ["bqm"])


@pytest.mark.parametrize(
    ("record", "fields"),
    [
        (hpclop.Arc, "source target weight"),
        (hpclop.Progress, "seconds value bound iterations"),
        (hpclop.Ranking, "value ranking"),
        (hpclop.Solution, "value x"),
        (hpclop.Tie, "item place first_place last_place"),
    ],
)
def test_a_tuple_still_unpacks(record, fields):
    assert list(record._fields) == fields.split()


@pytest.mark.parametrize(
    ("result", "attributes"),
    [
        (hpclop.Result, RESULT),
        (hpclop.OrderResult, f"{RESULT} ranking order labels alternatives ties backward_arcs"),
        (hpclop.QuboResult, f"{RESULT} x labels alternatives sample"),
    ],
)
def test_a_result_keeps_its_attributes(result, attributes):
    assert issubclass(result, hpclop.Result)
    assert set(attributes.split()) <= {field.name for field in dataclasses.fields(result)} | set(dir(result))
