"""The sign of an expression for every admissible value, where its coefficients show it."""

from __future__ import annotations

import math
from collections.abc import Mapping
from contextlib import suppress
from fractions import Fraction

from flint import fmpz

from reliasym.algebra import factoring
from reliasym.algebra.effort import OverBudget, within
from reliasym.algebra.expr import ONE, ZERO, Expr, Name, is_call, is_integer, mul, number
from reliasym.algebra.functions import call
from reliasym.algebra.ratio import Ratio, as_ratio, ring

# "positive", "probability" or "real" for each name. One that is not listed is positive.
Ranges = Mapping[str, str]

_WORK = 5e6  # a sign is not worth more


def factored(ratio: Ratio) -> tuple[Fraction, list[tuple[Ratio, int]]]:
    """Return a number and irreducible polynomials with their exponents, negative below the line."""
    content, factors = Fraction(1), []
    for poly, side in (ratio.top, 1), (ratio.bottom, -1):
        monomial, others = factoring.factored(poly)
        content *= Fraction(int(monomial.leading_coefficient())) ** side
        atoms = zip(poly.context().gens(), monomial.degrees(), strict=True)
        factors += [(ratio.of(p), side * int(times)) for p, times in (*atoms, *others) if times > 0]
    return content, factors


def sign(ratio: Ratio, ranges: Ranges) -> int | None:
    """Return 1 if the function is never negative, -1 if never positive, 0 if zero, else None."""
    if not ratio:
        return 0
    with suppress(OverBudget), within(_WORK):
        content, factors = factored(ratio)
        signs = [_polynomial_sign(factor, ranges) or 0 for factor, times in factors if times % 2]
        return math.prod(signs, start=1 if content > 0 else -1) or None
    return None


def _polynomial_sign(poly: Ratio, ranges: Ranges) -> int | None:
    """Write each atom in a positive one that covers its range, then read the coefficients."""
    for atom in poly.used():
        kind = _range_of(atom, ranges)
        if kind == "real":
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
