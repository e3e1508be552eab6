from fractions import Fraction

import mpmath
import pytest

from reliasym.algebra.calculus import diff, explicit
from reliasym.algebra.evaluate import evaluate
from reliasym.algebra.expr import INFINITY, Name, contains, named, number
from reliasym.algebra.functions import call

a, r, x = map(Name, "arx")
STEP = named("q", a**2 + 1)


def at(expr, value):
    found = evaluate(expr, {"a": number(Fraction(value))}, 30)
    return mpmath.mpf(found.numerator) / found.denominator if isinstance(found, Fraction) else found


@pytest.mark.parametrize(
    "expr",
    [
        STEP / (STEP + a),
        a**a * call("log", 1 + a) + call("sqrt", a),
        call("min", a**2, 3 * a),
        call("lst", call("weibull", 2, 1), 2 * a),
        call("lst", call("uniform", a, 2), a),
        call("root_sum", call("exp", r) * a, r, r**3 + a * r + 1),
        call("largest_root", r**3 + a * r + 1, r),
        call("integral", call("exp", -a * x**2), x, 0, a),
    ],
    ids=str,
)
def test_derivatives_agree_with_differences(expr):
    point, step = Fraction(7, 10), Fraction(1, 10**6)
    with mpmath.workdps(30):
        slope = (at(expr, point + step) - at(expr, point - step)) * 500_000
    assert float(at(diff(expr, "a"), point)) == pytest.approx(float(slope), rel=1e-8)


@pytest.mark.parametrize(
    ("law", "survival"),
    [
        (call("uniform", 1, 3), lambda y: min(1, max(0, (3 - y) / 2))),
        (call("deterministic", 3), lambda y: y < 3),
        (call("erlang", 2, 1), lambda y: (1 + y) * mpmath.exp(-y)),
    ],
)
def test_integrals_of_named_laws_become_explicit(law, survival):
    found = explicit(call("integral", x * call("exp", -a * x) * call("sf", law, x), x, 0, INFINITY))
    assert not contains(found, "integral", "sf", "lst")
    expected = mpmath.quad(lambda y: y * mpmath.exp(-y / 2) * survival(y), [0, 1, 3, mpmath.inf])
    assert float(at(found, "1/2")) == pytest.approx(float(expected), rel=1e-12)


@pytest.mark.parametrize("body", [call("exp", -1 / x - x), call("exp", x), x], ids=str)
def test_an_integral_with_no_explicit_form_stays(body):
    integral = call("integral", body, x, 0, INFINITY)
    assert explicit(integral) is integral
