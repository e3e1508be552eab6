"""Definitions that use one another, in any order and in chains of any length."""

import random
from itertools import pairwise

import pytest

import reliasym
from reliasym import limits
from reliasym.errors import InputError, LimitError

LENGTH = 500
CHAIN = [("d0", "lambda"), *((f"d{i}", f"d{i - 1} + mu") for i in range(1, LENGTH + 1))]


def load(definitions, rate=f"d{LENGTH}"):
    return reliasym.load(
        {
            "parameters": ["lambda", "mu"],
            "define": dict(definitions),
            "states": {"up": ["a"], "down": ["b"]},
            "initial": "a",
            "transitions": {"a -> b": rate, "b -> a": "mu"},
        }
    )


@pytest.mark.parametrize(
    "definitions",
    [CHAIN, CHAIN[::-1], random.Random(1).sample(CHAIN, len(CHAIN))],
    ids=["in order", "reversed", "shuffled"],
)
def test_a_long_chain_is_read_in_any_order(definitions):
    mtsf = load(definitions).derive("mtsf").evaluate(lambda_=1, mu=2)
    assert mtsf == pytest.approx(1 / (1 + 2 * LENGTH))


def test_one_definition_may_wait_for_several_long_chains():
    doubling = [("e0", "lambda"), *((f"e{i}", f"2 e{i - 1}") for i in range(1, 31))]
    model = load([("both", f"e30 + d{LENGTH}"), *doubling, *CHAIN], "both")
    mtsf = model.derive("mtsf").evaluate(lambda_=2**-30, mu=1)
    assert mtsf == pytest.approx(1 / (1 + LENGTH + 2**-30))


def test_a_fault_at_the_far_end_is_reported_once():
    with pytest.raises(InputError, match="lamda") as caught:
        load([*CHAIN[:0:-1], ("d0", "lamda")])
    assert len(caught.value.faults) == 1


def test_a_long_circle_is_named():
    with pytest.raises(InputError, match=r"depends on itself \(d40 -> d39 -> .* -> d0 -> d40\)"):
        load([("d0", "d40"), *CHAIN[1:41]], "d40")


def test_deep_brackets_in_every_link_are_refused():
    nested = [(f"d{i}", "(" * 55 + f"d{i - 1}" + ")" * 55) for i in range(1, 31)]
    with pytest.raises(LimitError, match="Use fewer brackets"):
        load([*nested, ("d0", "lambda")], "d30")


def test_a_sum_over_many_long_chains_is_charged_once(monkeypatch):
    """Written out, the model costs what it does where no definition ever waits for another."""
    links = [(f"{b}[i in 1..50]", f"{a}[i] + mu") for a, b in pairwise("abcdefghjkpq")]
    model = [("a[i in 1..50]", "i lambda"), *links, ("total", "sum(q[i] for i in 1..50)")]
    monkeypatch.setattr(limits, "EXPANSION", load(model, "lambda").system.origin.scope.spent)
    mtsf = load(model, "total").derive("mtsf").evaluate(lambda_=1, mu=2)
    assert mtsf == pytest.approx(1 / (50 * 51 / 2 + 50 * 11 * 2))
