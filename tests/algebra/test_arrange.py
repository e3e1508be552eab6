import pytest
from hypothesis import given
from hypothesis import strategies as st

from reliasym.algebra.arrange import Arranger
from reliasym.algebra.expr import UNDEFINED, Name, add, mul
from reliasym.algebra.factoring import factored
from reliasym.algebra.functions import call
from reliasym.algebra.ratio import as_ratio, normal, ring
from reliasym.algebra.text import pretty

lam, mu, c, n, s, T = map(Name, ["lambda", "mu", "c", "n", "s", "T"])
terms = st.builds(
    lambda k, names: mul(k, *names),
    st.integers(-3, 3),
    st.lists(st.sampled_from([lam, mu, c, s]), max_size=3),
)
sums = st.lists(terms, min_size=1, max_size=4).map(lambda parts: add(*parts))


@given(sums, sums, sums, sums, st.booleans())
def test_arranging_changes_no_value(a, b, d, e, thorough):
    expr = normal(a * b / d + e)
    if expr is not UNDEFINED:
        arrange = Arranger(["s"], {"c"}, thorough)
        assert normal(arrange(expr)) is expr
        assert normal(arrange.within(a * b / d + e)) is expr


@pytest.mark.parametrize(
    ("expr", "text"),
    [
        (11 * lam**2 + 4 * lam * mu + mu**2, "11λ² + 4λμ + μ²"),
        (1 / (2 * lam**2 + 2 * lam * mu - 2 * c * lam * mu), "1/(2λ(λ + μ(1 - c)))"),
        (mu / (n**2 * lam - n * lam), "μ/(n λ(n - 1))"),
        ((c - 1) / (c * lam - 2 * lam), "(1 - c)/(λ(2 - c))"),
        (lam**2 + 2 * lam * s + mu * s + s**2, "s² + (2λ + μ) s + λ²"),
        (call("exp", -lam * T) * call("exp", -mu * T), "exp(-T (λ + μ))"),
    ],
)
def test_formulas_read_as_an_author_writes_them(expr, text):
    assert pretty(Arranger(["s"], {"c"})(normal(expr))) == text


def test_factors_with_long_coefficients_are_found():
    x, y, z = ring(3).gens()
    parts = [10**30 * x + y, 3 * 10**30 * x + y, x * x + y * y + z * z]
    common, factors = factored(-6 * z * parts[0] * parts[1] * parts[2] ** 2)
    assert common == -6 * z
    assert sorted((str(f), k) for f, k in factors) == sorted(
        zip(map(str, parts), [1, 1, 2], strict=True)
    )


@given(sums, sums)
def test_no_product_passes_for_irreducible(a, b):
    poly = as_ratio(a * b).top
    if len(poly) > 1:
        expected = [times for factor, times in poly.factor()[1] if len(factor) > 1]
        assert sorted(times for _, times in factored(poly)[1]) == sorted(expected)
