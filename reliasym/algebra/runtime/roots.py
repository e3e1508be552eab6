"""Sums over the roots of a polynomial, and the singularity of a transform that is nearest to 0."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import pairwise

from flint import acb, acb_poly, arb, ctx, fmpq, fmpq_poly

from reliasym.algebra.runtime.balls import (
    Scalar,
    Unsettled,
    fineness,
    is_exact,
    magnitude,
    maximum,
    sign,
)

ROUNDS = 60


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
    D^k F(s) / D^(k-1) F(s) = -k h/(s + k h - p). Each round moves s towards p: warily while two
    orders disagree, since a faint pole may lie between.
    """
    order = 16 + 8 * fineness()
    s = acb(0)
    pole = -1 / acb(transform(acb(2) ** -(ctx.prec // 8))).mid()
    for _ in range(ROUNDS):
        if not pole.is_finite():
            return pole
        step = ((s - pole) / (4 * order)).mid()
        differences = [transform(s + (k + 1) * step) for k in range(order + 1)]
        estimates = []
        for k in range(1, order + 1):
            lower, differences = differences[0], [b - a for a, b in pairwise(differences)]
            estimates.append(s + (k + 1) * step + k * step * lower / differences[0])
        pole, doubt = estimates[-1], magnitude(estimates[-1].mid() - estimates[-2].mid())
        if not doubt > max(4 * pole.rad(), magnitude(pole) / 2 ** (3 * order)):
            return pole
        if sign(s - pole) <= 0:
            break
        if magnitude(s - pole) > 2 * order * magnitude(step):  # else the step was too long
            s = (s + (pole - s) / (2 if doubt < magnitude(s - pole) / 2**12 else 8)).mid()
    raise Unsettled("a transform has no dominant pole")
