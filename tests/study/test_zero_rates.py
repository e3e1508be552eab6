"""With c = 0 the state y is never left, and a formula for c > 0 is no guide."""

import math

import pytest

import reliasym
from reliasym.errors import InputError

ENDS = "reaches(w)"  # 1 if c > 0; b / (a + b) if c = 0


def fork(**more):
    moves = {"x -> y": "a", "x -> z": "b", "y -> w": "c", "z -> w": "d"}
    states = {"up": ["x", "y"], "down": ["z", "w"]}
    parameters = ["a", "b", "c", "d"]
    return reliasym.load(
        {"parameters": parameters, "states": states, "initial": "x", "transitions": moves, **more}
    )


def test_a_value_is_not_made_up_for_rates_that_the_formula_lacks():
    result = fork().derive(ENDS, at={"c": 0})
    assert (result.formula, result.value) == ("1", None)
    assert "a, b and d have no value" in result.notes[0]
    with pytest.raises(InputError, match="have no value"):
        result.evaluate()


def test_a_rate_that_makes_no_difference_needs_no_value():
    result = fork().derive(ENDS, at={"a": 3, "b": 1, "c": 0})
    assert result.value == pytest.approx(1 / 4)
    assert "the formula does not hold" in result.notes[0]


def test_a_formula_that_still_holds_gets_no_note():
    result = fork().derive("mean_time_to(w)", at={"a": 0, "b": 1, "c": 1, "d": 2})
    assert (result.value, result.notes) == (pytest.approx(3 / 2), ())


def test_a_published_value_is_not_judged_at_made_up_rates():
    claim = {"source": "A", "measure": ENDS, "value": "0.5", "at": {"c": 0}}
    with pytest.raises(InputError, match="needs a number for a, b"):
        fork(published=[claim]).check()


def test_an_estimate_is_of_the_special_case():
    found = fork().estimate(ENDS, data={"a": [1, 1], "b": [3, 3]}, at={"c": 0})
    assert found[ENDS].value == pytest.approx(1 / 4)


def test_an_optimum_is_of_the_special_case():
    # The slope of b / (1 + b) - b / 4 is 0 at b = 1.
    at = {"a": 1, "c": 0, "d": 1}
    found = fork().optimize(maximize=f"{ENDS} - b/4", over={"b": (0.1, 7)}, at=at)
    assert found.best.at["b"] == pytest.approx(1, rel=1e-5)
    assert not found.conditions


def test_a_timer_that_can_never_resume_puts_off_no_regeneration():
    moves = [{"x -> y": 1}, {"x -> z": {"timer": "G"}}, {"y -> x": "c"}]
    timers = {"G": {"law": "deterministic(1)", "pauses": True}}
    states = {"up": ["x", "y"], "down": ["z"]}
    model = fork(timers=timers, states=states, transitions=moves)
    key = "regeneration_probability(x, y)"
    assert model.evaluate(key, at={"c": 0})[key] == pytest.approx(1 - math.exp(-1))
