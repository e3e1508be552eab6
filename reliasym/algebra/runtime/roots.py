"""Sums over the roots of a polynomial, and the singularity of a transform that is nearest to 0."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from flint import acb, acb_poly, arb, ctx, fmpq, fmpq_poly

from reliasym.algebra.runtime.balls import Scalar, Unsettled, fineness, is_exact, magnitude, maximum


def roots_of(coefficients: Sequence[Scalar]) -> list[Scalar]:
    """Return the roots, with their repeats, of c[0] + c[1] r + c[2] r^2 + ..."""
    if all(map(is_exact, coefficients)):
        if coefficients[-1] == 0:
            raise ZeroDivisionError("a polynomial loses its leading term")
        found = []
        for factor, repeats in fmpq_poly(list(coefficients)).factor()[1]:
            if factor.degree() == 1:
                found += [-factor[0] / factor[1]] * repeats
            else:
                found += [root for root, _ in factor.complex_roots()] * repeats
        return found
    polynomial = acb_poly([acb(c) for c in coefficients])
    try:
        tolerance = polynomial.root_bound() * arb(2) ** (-ctx.prec // 2)
        return list(polynomial.roots(tol=tolerance, maxprec=2 * ctx.prec))
    except ValueError:  # more precision may part them
        return [acb("nan")]


def root_sum(f: Callable[[Scalar], Scalar], coefficients: Sequence[Scalar]) -> Scalar:
    return sum(map(f, roots_of(coefficients)), fmpq(0))


def largest_root(coefficients: Sequence[Scalar]) -> Scalar:
    """Return the largest real root."""
    roots = roots_of(coefficients)
    real = [r if is_exact(r) else acb(r.real) for r in roots if acb(r).imag.contains(0)]
    if not real:
        raise ArithmeticError("a polynomial has no real root")
    return maximum(*real)


def dominant_pole(transform: Callable[[Scalar], Scalar]) -> Scalar:
    """Return the rightmost pole p <= 0 of the transform F of a function that is not negative.

    High differences of F see only the nearest pole, and for F = c/(s - p) they have the ratio
    D^k F(s) / D^(k-1) F(s) = -k h/(s + k h - p). Each round moves s most of the way to p.
    """
    order = 12 * fineness()
    s = acb(0)
    probe = acb(2) ** -(ctx.prec // 4)
    pole = -1 / acb(transform(probe)).mid()
    for _ in range(40):
        if not pole.is_finite():
            return pole
        step = ((s - pole) / order).mid()
        values = [transform(s + (k + 1) * step) for k in range(order + 1)]
        lower, higher = (
            sum((-1) ** (n - k) * math.comb(n, k) * values[k] for k in range(n + 1))
            for n in (order - 1, order)
        )
        before, pole = pole, s + (order + 1) * step + order * step * lower / higher
        change = magnitude(pole.mid() - before.mid())
        if not change > max(4 * pole.rad(), magnitude(pole) / 2 ** (6 * order)):
            return pole
        if change < magnitude(s - pole) / 16:
            s = (pole + (s - pole) / 8).mid()
    raise Unsettled("a transform has no dominant pole")
