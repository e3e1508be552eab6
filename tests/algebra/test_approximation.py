import math
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reliasym.algebra.approximation import Approximation


@pytest.mark.parametrize(
    "value, error, text",
    [
        (1200.0, 1e-12, "1200"),
        (1 / 3, 0, "0.333333333333"),
        (1 / 3, 4e-9, "0.33333333"),
        (1 / 3, 2e-5, "0.3333 ± 6e-05"),
        (3e-17, 1e-15, "0 ± 2e-15"),
        (-0.0, 0, "0"),
        (math.inf, 0, "inf"),
    ],
)
def test_only_the_digits_that_it_has_are_printed(value, error, text):
    assert str(Approximation(value, error)) == text


@given(st.floats(1e-20, 1e20), st.floats(1e-7, 10))
def test_a_printed_interval_holds_the_whole_true_one(value, relative):
    shown, stated = map(float, str(Approximation(value, value * relative)).split(" ± "))
    assert abs(shown - value) + value * relative <= stated * (1 + 1e-8)


@given(st.floats(0.5, 9), st.floats(0.5, 9), st.sampled_from([-1, 1]), st.sampled_from([-1, 1]))
def test_errors_carry_through_arithmetic(x, y, up, over):
    def formula(a, b):
        return (1 - a) * b / (a + b) + 2 / b

    true = formula(Fraction(x) + up * Fraction(1, 1000), Fraction(y) + over * Fraction(1, 1000))
    found = formula(Approximation(x, 1e-3), Approximation(y, 1e-3))
    assert abs(found.value - true) <= found.error < 0.05


def test_dividing_by_what_may_be_zero_is_undefined():
    assert math.isnan((1 / Approximation(1e-20, 1e-15)).value)
    assert (Approximation(2.0) / Approximation(0.0)).value == math.inf
