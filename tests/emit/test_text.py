from hypothesis import given
from hypothesis import strategies as st

from reliasym.algebra.approximation import Approximation
from reliasym.emit.text import number, wrapped

NAMES = st.sampled_from(["a", "λ₁", "12", "exp(-b t)", "a_long_name", "lst(G, a + b)"])
FORMULAS = st.recursive(
    NAMES,
    lambda inner: st.builds(
        lambda joint, parts: "(" + joint.join(parts) + ")",
        st.sampled_from([" + ", " - ", "*", " ", "/"]),
        st.lists(inner, min_size=2, max_size=6),
    ),
    max_leaves=80,
)


@given(FORMULAS)
def test_wrapping_changes_only_the_spaces(formula):
    assert "".join(wrapped("x = ", formula, 50).split()) == "x=" + "".join(formula.split())


def test_a_number_has_only_the_digits_that_are_known():
    shown = [number(Approximation(2 / 3, error)) for error in (1e-16, 1e-9, 2e-4)]
    assert shown == ["0.6666666667", "0.66666667", "0.667 ± 0.0006"]


def test_a_denominator_starts_a_line():
    assert wrapped("x = ", "(a + b + c + d)/(e + f + g + h)", 24).splitlines() == [
        "x = (a + b + c + d)",
        "    / (e + f + g + h)",
    ]


def test_a_sum_breaks_between_its_terms():
    assert wrapped("x = ", "(a + b)/(c + d + e) + f(1 - p + q)", 30).splitlines() == [
        "x = (a + b)/(c + d + e)",
        "    + f(1 - p + q)",
    ]


def test_a_matrix_breaks_between_its_rows():
    assert wrapped("M = ", "[[a + b, c], [d, e + f]]", 24).splitlines() == [
        "M = [[a + b, c],",
        "     [d, e + f]]",
    ]


def test_a_long_polynomial_fits_the_line():
    lines = wrapped("x = ", " + ".join(f"{i} a b²" for i in range(500)), 60).splitlines()
    assert max(map(len, lines)) <= 60
    assert all(line.startswith("    + ") for line in lines[1:])
