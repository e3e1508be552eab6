"""The sign of an expression for every admissible value, where its coefficients show it."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from flint import fmpz

from reliasym.algebra.expr import ONE, ZERO, Expr, Name, is_call, is_integer, mul, number
from reliasym.algebra.functions import call
from reliasym.algebra.ratio import Ratio, as_ratio, ring

# "positive", "probability" or "real" for each name. One that is not listed is positive.
Ranges = Mapping[str, str]

_TERMS = 3_000  # beyond this, the sign is not worth the work


def factored(ratio: Ratio) -> tuple[Fraction, list[tuple[Ratio, int]]]:
    """Return a number and irreducible polynomials with their exponents, negative below the line."""
    (top, above), (bottom, below) = ratio.top.factor(), ratio.bottom.factor()
    factors = [(ratio.of(poly), int(times)) for poly, times in above]
    factors += [(ratio.of(poly), -int(times)) for poly, times in below]
    return Fraction(int(top), int(bottom)), factors


def sign(ratio: Ratio, ranges: Ranges) -> int | None:
    """Return 1 if the function is never negative, -1 if never positive, 0 if zero, else None."""
    if not ratio:
        return 0
    if len(ratio) > _TERMS:
        return None
    content, factors = factored(ratio)
    result = 1 if content > 0 else -1
    for factor, times in factors:
        if times % 2:
            if (own := _polynomial_sign(factor, ranges)) is None:
                return None
            result *= own
    return result


def _polynomial_sign(poly: Ratio, ranges: Ranges) -> int | None:
    """Write each atom in a positive one that covers its range, then read the coefficients."""
    for atom in poly.used():
        kind = _range_of(atom, ranges)
        if kind == "real" or len(poly) > _TERMS:
            return None
        if kind != "positive":
            x = poly.of(ring(len(poly.atoms)).gen(poly.atoms.index(atom)))
            value, result = x / (x + 1) if kind == "probability" else -x, poly * 0
            for coefficient in reversed(poly.coefficients(atom)):
                result = result * value + coefficient
            poly = poly.of(result.top)
    signs = {1 if coefficient > 0 else -1 for coefficient in poly.top.coeffs()}
    return signs.pop() if len(signs) == 1 else None


def _range_of(atom: Expr, ranges: Ranges) -> str:
    if type(atom) is Name:
        return ranges.get(atom.head, "positive")
    if is_call(atom, "exp"):
        return "probability" if sign(as_ratio(atom.args[0]), ranges) == -1 else "positive"
    if is_call(atom, "lst") and sign(as_ratio(atom.args[1]), ranges) in (0, 1):
        order = atom.args[2] if len(atom.args) > 2 else ZERO
        if is_integer(order):
            return "probability" if order is ZERO else "negative" if order.head % 2 else "positive"
    return "positive" if is_call(atom, "mean") else "real"


def positive_factors(ratio: Ratio, ranges: Ranges) -> tuple[list[tuple[Expr, int]], Expr]:
    """Split off the primes and polynomials that are surely positive; also return what is left."""
    content, factors = factored(ratio)
    found: list[tuple[Expr, int]] = []
    for whole, side in (abs(content.numerator), 1), (content.denominator, -1):
        found += [(number(int(p)), side * int(k)) for p, k in fmpz(whole).factor_smooth(16)]
    rest = ONE if content > 0 else -ONE
    for factor, times in factors:
        own = _polynomial_sign(factor, ranges)
        if own is None:
            rest *= factor.expr() ** times
        else:
            found.append(((factor * own).expr(), times))
            rest *= own ** abs(times)
    return found, as_ratio(rest).expr()


def square_root(ratio: Ratio, ranges: Ranges) -> Expr:
    """Return the principal root, with the squares that are surely positive taken out."""
    if not ratio:
        return ZERO
    factors, rest = positive_factors(ratio, ranges)
    parts = (base ** (times // 2) * call("sqrt", base) ** (times % 2) for base, times in factors)
    return mul(*parts, call("sqrt", rest))
