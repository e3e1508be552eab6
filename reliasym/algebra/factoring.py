"""Factoring polynomials, without paying for it when there is nothing to find."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from flint import fmpq_mpoly, fmpq_mpoly_ctx, fmpz_poly

from reliasym.algebra.effort import spend
from reliasym.algebra.expr import Expr
from reliasym.algebra.ratio import Poly, Ratio, as_ratio

Factors = list[tuple[Poly, int]]
_LONGEST_LINE = 30  # in two atoms, trying the proof beyond this degree costs as much as factoring


def factored(poly: Poly) -> tuple[Poly, Factors]:
    """Return the monomial that divides every term, signed, and the other irreducible factors."""
    common = poly.term_content()
    rest = poly / common
    if rest.is_constant():
        return poly, []
    if _is_irreducible(rest):
        return common, [(rest, 1)]
    degree, atoms = int(rest.total_degree()), sum(each > 0 for each in rest.degrees())
    # In three atoms or more, FLINT can take minutes at degree 50.
    spend(len(rest) * degree**2 * (max(degree // 10, 1) ** 2 if atoms > 2 else 1))
    unit, factors = _factor(rest)
    return common * unit, factors


def remainder(dividend: Sequence[Ratio], divisor: Sequence[Ratio]) -> list[Ratio]:
    """Divide polynomials that are given by their coefficients, the constant term first."""
    rest = list(dividend)
    while len(rest) >= len(divisor):
        quotient = rest.pop() / divisor[-1]
        for i, coefficient in enumerate(divisor[:-1], len(rest) + 1 - len(divisor)):
            rest[i] -= quotient * coefficient
    return rest


def from_coefficients(x: Expr, coefficients: Sequence[Ratio]) -> Ratio:
    """Return c_0 + c_1 x + c_2 x^2 + ..."""
    return sum((c * as_ratio(x) ** k for k, c in enumerate(coefficients)), Ratio.constant(0))


def _is_irreducible(poly: Poly) -> bool:
    """A quick proof, which may fail to be found.

    Any factor either lacks the atom x, and so divides the polynomial at every x, or has it, and
    so survives when the other atoms are given values.
    """
    degrees = poly.degrees()
    present = sorted((degree, i) for i, degree in enumerate(degrees) if degree > 0)
    degree, x = present[0]
    if degree == 1:
        return bool(poly.derivative(x).gcd(poly.subs({x: 0})).is_one())
    if degree > _LONGEST_LINE and len(present) < 3:
        return False
    if not poly.subs({x: 0}).gcd(poly.subs({x: 1})).is_constant():
        return False
    line = {e[x]: c for e, c in poly.subs({i: i + 1 for _, i in present[1:]}).terms()}
    factors = fmpz_poly([line.get(power, 0) for power in range(degree + 1)]).factor()[1]
    return any(factor.degree() == degree for factor, _ in factors)


def over_rationals(poly: Poly) -> Any:
    return fmpq_mpoly(poly, fmpq_mpoly_ctx.get(poly.context().names(), "lex"))


def _factor(poly: Poly) -> tuple[Any, Factors]:
    # Over the rationals, as python-flint 0.9 overflows when it sorts integer factors.
    ring = poly.context()
    unit, factors = over_rationals(poly).factor()
    whole = [(ring.from_dict({e: c.p for e, c in f.terms()}), int(times)) for f, times in factors]
    return unit.p, whole
