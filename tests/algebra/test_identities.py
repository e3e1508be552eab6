import pytest

from reliasym.algebra.expr import INFINITY, ONE, Name, named
from reliasym.algebra.functions import call
from reliasym.algebra.identities import provably_equal, same_structure
from reliasym.algebra.ratio import as_ratio
from reliasym.algebra.signs import sign

a, b, p, x, y, F, G = map(Name, "abpxyFG")
RANGES = {"p": "probability", "y": "real"}


def exp(value):
    return call("exp", value)


def sqrt(value):
    return call("sqrt", value)


def over_all_ages(body):
    return call("integral", body, x, 0, INFINITY)


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (exp(-a - b / 2), 1 / (exp(a / 3) ** 3 * exp(b / 4) ** 2)),
        (sqrt(8 * a**2 * b + 4 * a**3), 2 * a * sqrt(2 * b + a)),
        ((sqrt(a - b) + a) * (sqrt(a - b) - a), a - b - a**2),
        (call("log", a**2 / b), 2 * call("log", a) - call("log", b)),
        ((a / (a + b)) ** (y + 1), a * a**y / (a + b) ** y / (a + b)),
        (over_all_ages(x * call("sf", G, x)), call("lst", G, 0, 2) / 2),
        (over_all_ages(x * exp(-a * x) * call("pdf", G, x)), -call("lst", G, a, 1)),
        (over_all_ages(call("sf", G, x) * call("pdf", G, x)), ONE / 2),
        (
            call("inverse_laplace", exp(-a * (x + b)) / x + 1 / x**2, x, a),
            exp(-a * b) * call("inverse_laplace", exp(-a * y) / y, y, a)
            + call("inverse_laplace", 1 / x**2, x, a),
        ),
        (call("root_sum", x**2, x, (x - a) ** 2 * (x**2 - b)), 2 * a**2 + 2 * b),
    ],
)
def test_identities_are_proved(left, right):
    assert provably_equal(left, right, RANGES)
    assert not provably_equal(left, right + ONE / 10**40, RANGES)


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (sqrt(y**2), y),
        (call("inverse_laplace", 1 / x**2, x, a), call("inverse_laplace", 1 / x**2, x, b)),
        (sqrt((a - b) ** 2), a - b),
        (sqrt(y) * sqrt(y - 1), sqrt(y * (y - 1))),
        (call("root_sum", ONE, x, x**3 - a), ONE),
        (call("root_sum", sqrt(x**2), x, x**2 - a), 0 * a),
        (over_all_ages(call("sf", F, x) * call("pdf", G, x)), ONE / 2),
    ],
)
def test_what_holds_only_sometimes_is_not_proved(left, right):
    assert not provably_equal(left, right, RANGES)


def test_structure_ignores_the_names_of_steps_and_the_order_of_terms():
    assert same_structure(a / named("q", a + b), (1 / named("total", b + a)) * a)
    assert not same_structure(a / named("q", a + b), a / named("q", a - b))


@pytest.mark.parametrize(
    ("expr", "expected"),
    [
        (a + b - p * b, 1),
        ((call("lst", G, a) - 1) / a, -1),
        (1 - exp(-a * b), 1),
        (-((a - b) ** 2), -1),
        (a - b, None),
        (1 - 2 * p, None),
        (a + y, None),
    ],
)
def test_a_sign_is_given_only_if_it_holds_everywhere(expr, expected):
    assert sign(as_ratio(expr), RANGES) == expected
