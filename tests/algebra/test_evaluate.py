import math
from fractions import Fraction as F

import mpmath as mp
import pytest

from reliasym.algebra.evaluate import Unevaluable, evaluate
from reliasym.algebra.expr import INFINITY, Name, named, number
from reliasym.algebra.functions import call, matrix
from reliasym.algebra.ratio import normal

a, b, r, s, t, x, y, G, H = map(Name, "abrstxyGH")
ONE = number(1)


def at(expr, digits=17, **values):
    given = {k: number(F(v)) if isinstance(v, int | str) else v for k, v in values.items()}
    return evaluate(expr, given, digits)


def assert_digits(value, expected, digits=17):
    assert abs(mp.mpmathify(value) / expected - 1) < mp.mpf(10) ** -digits


@pytest.fixture(autouse=True)
def high_precision():
    with mp.workdps(60):
        yield


def test_rational_formulas_are_exact():
    assert at((3 * a + b) / (2 * a**2), a="1e-3", b="0.1") == 51500
    assert at(normal((a + b + 1) ** 5), a="1/2", b="1/3") == F(11, 6) ** 5


def test_a_chain_of_steps_needs_no_recursion():
    step = a
    for i in range(2000):
        step = named(f"q{i}", step / (1 + step))
    assert at(step, a=1) == F(1, 2001)


def test_digits_survive_cancellation():
    assert_digits(at((1 - call("exp", -a)) / a + 1, a="1e-200"), 2)
    assert_digits(at(call("exp", a) - 1 - a, 40, a="1e-9"), mp.expm1("1e-9") - mp.mpf("1e-9"), 40)
    assert at(call("exp", a) * call("exp", -a) - 1, a=1) == 0


@pytest.mark.parametrize("expr", [(a - 1) / (b - 1), 1 / (call("exp", a) - call("exp", b)), x])
def test_a_formula_without_a_value_is_refused(expr):
    with pytest.raises(Unevaluable):
        at(expr, a=1, b=1)


def test_infinity_and_branches():
    assert at(a * INFINITY, a=2) == math.inf
    assert at(1 + call("exp", -a * t), a=2, t=INFINITY) == 1
    assert at(call("if", call(">", a, 0), 1 / a, 7), a=0) == 7


def test_rational_laws_are_exact():
    assert at(call("lst", G, a, 1), a=1, G=call("erlang", 2, 3)) == F(-9, 32)
    mixture = call("hyperexponential", call("list", F(1, 4), F(3, 4)), call("list", 1, 3))
    assert at(call("lst", G, a), a=1, G=mixture) == F(1, 8) + F(9, 16)
    assert at(call("mean", G), G=call("uniform", 1, 4)) == F(5, 2)


DENSITIES = [
    (call("weibull", 2, 10), lambda u: u / 50 * mp.exp(-((u / 10) ** 2)), [0, 10, 30, 150]),
    (call("weibull", F(1, 2), 1), lambda u: mp.exp(-mp.sqrt(u)) / 2 / mp.sqrt(u), [0, 1, mp.inf]),
    (call("lognormal", 1, 1), lambda u: mp.npdf(mp.log(u), 1, 1) / u, [0, 3, 100, mp.inf]),
    (call("gamma", F(5, 2), 1), lambda u: u**1.5 * mp.exp(-u) / mp.gamma(2.5), [0, 3, mp.inf]),
    (call("uniform", 1, 3), lambda u: 0.5, [1, 3]),
]


@pytest.mark.parametrize(("law", "density", "edges"), DENSITIES)
def test_second_difference_of_a_transform(law, density, edges):
    z = mp.mpf("1e-8")
    with mp.workdps(35):
        expected = mp.quad(lambda u: (mp.expm1(-z * u) + z * u) / z**2 * density(u), edges)
    rest = (call("lst", G, a) - 1 + a * call("mean", G)) / a**2
    assert_digits(at(rest, a="1e-8", G=law), expected)


@pytest.mark.parametrize("law", [row[0] for row in DENSITIES] + [call("deterministic", 2)])
def test_a_race_has_one_winner(law):
    wins = call("integral", call("pdf", G, x) * call("sf", H, x), x, 0, INFINITY)
    loses = call("integral", call("pdf", H, x) * call("sf", G, x), x, 0, INFINITY)
    assert_digits(at(wins + loses, G=law, H=call("weibull", 3, 2)), 1)


def test_nested_integrals_with_kinks():
    inner = call("integral", call("exp", y) * call("pdf", G, y), y, 0, x)
    outer = call("integral", call("exp", -x) * inner * call("sf", G, x), x, 0, INFINITY)
    assert_digits(at(outer, 12, G=call("uniform", 0, 1)), 0.5 - 1 / mp.e, 12)


def test_work_is_bounded(monkeypatch):
    monkeypatch.setattr("reliasym.algebra.runtime.balls.MOST_WORK", 10)
    with pytest.raises(Unevaluable, match="too long"):
        at(call("integral", call("exp", -(x**2)), x, 0, 1))


def test_fixed_times_that_tie_are_left_to_the_solver():
    wins = call("integral", call("pdf", G, x) * call("sf", H, x), x, 0, INFINITY)
    assert at(wins, G=call("deterministic", 1), H=call("deterministic", 2)) == 1
    with pytest.raises(Unevaluable):
        at(wins, G=call("deterministic", 1), H=call("deterministic", 1))


@pytest.mark.parametrize(
    "law",
    [row[0] for row in DENSITIES]
    + [call("erlang", 2, 3), call("deterministic", 2)]
    + [call("phase_type", call("list", 1, 0), matrix([[-3 * ONE, 2 * ONE], [ONE, -2 * ONE]]))],
)
def test_transform_of_a_matrix(law):
    jordan = named("M", matrix([[a, ONE], [0 * ONE, a]]))
    cycle = named("M", matrix([[a, -a], [-a, a]]))
    corner = [call("entry", call("lst", G, m), 1, 2) for m in (jordan, cycle)]
    assert_digits(at(corner[0] / call("lst", G, a, 1), a="1/3", G=law), 1)
    assert_digits(at(2 * corner[1] + call("lst", G, 2 * a), a="1/3", G=law), 1)


def test_a_derivative_that_has_no_formula():
    cycle = named("M", matrix([[a, -a], [-a, a]]))
    slope = call("diff", call("entry", call("lst", G, cycle), 1, 2), a)
    assert_digits(at(slope, a="1/2", G=call("deterministic", 3)), 3 * mp.exp(-3))


def test_kinks_that_cannot_be_placed_are_refused():
    with pytest.raises(Unevaluable, match="kinks"):
        at(call("integral", call("max", 0, x**2 - 2), x, 0, 2))
    assert_digits(at(call("integral", call("max", 0, x - a), x, 0, 2), a="3/2"), 0.125)


def test_roots():
    cubic = r**3 + a * r + 1
    assert_digits(at(call("root_sum", r**2, r, cubic), a=5), -10)
    assert_digits(at(call("root_sum", r**2, r, cubic), a=call("exp", 1)), -2 * mp.e)
    assert_digits(at(call("largest_root", r**2 - a, r), a=2), mp.sqrt(2))
    faint = 1 / (s + 3) + F(1, 10**10) / (s + a)
    assert_digits(at(call("dominant_pole", faint, s), a=1), -1)


@pytest.mark.parametrize("time", ["0", "1/2", "1", "1.001", "2", "7/2", "60"])
@pytest.mark.parametrize("repair", [call("lst", G, s), call("exp", -s)])
def test_inversion_at_the_kinks_of_a_fixed_repair(time, repair):
    u = mp.mpf(F(time).numerator) / F(time).denominator
    expected = sum((u - n) ** n * mp.exp(n - u) / mp.factorial(n) for n in range(int(u) + 1))
    up = call("inverse_laplace", 1 / (s + 1 - repair), s, t)
    assert_digits(at(up, t=time, G=call("deterministic", 1)), expected)


@pytest.mark.parametrize(("time", "age"), [("3", 0), ("17", 0), ("4.5", 0.5)])
def test_inversion_of_a_sawtooth(time, age):
    g = call("lst", G, s + a)
    up = call("inverse_laplace", (1 - g) / (s + a) / (1 - call("lst", G, s)), s, t)
    value = at(up, 12, a="1/4", t=time, G=call("deterministic", 1))
    assert_digits(value, mp.exp(-age / 4), 12)


def test_inversion_with_a_law_that_has_no_transform():
    ended = call("inverse_laplace", call("lst", G, s) / s, s, t)
    assert_digits(at(ended, 10, t=1, G=call("weibull", 2, 1)), 1 - mp.exp(-1), 10)
