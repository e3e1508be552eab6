"""Inverting a rational Laplace transform by residues.

At a root r of multiplicity m, F(s) exp(s t) has the residue

    sum over k < m of  H^(k)(r) / k!  t^(m-1-k) / (m-1-k)!  exp(r t),   H(s) = (s - r)^m F(s).
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from reliasym.algebra.expr import Expr, Name, add, fresh, is_call, named
from reliasym.algebra.factoring import factored, from_coefficients, remainder
from reliasym.algebra.functions import call, substitute
from reliasym.algebra.ratio import Ratio, as_ratio, normal


class Pole(NamedTuple):
    """All the roots of one irreducible factor of the denominator."""

    factor: Ratio
    multiplicity: int
    coefficients: list[Ratio]  # of the factor, from s^0 up


def is_rational(function: Ratio, s: Expr) -> bool:
    return all(atom is s or s.head not in atom.names for atom in function.used())


def poles(function: Ratio, s: Expr) -> list[Pole]:
    monomial, irreducible = factored(function.bottom)
    factors = [(function.of(poly), int(m)) for poly, m in [*monomial.factor()[1], *irreducible]]
    found = [Pole(f, m, f.coefficients(s)) for f, m in factors if s in f.used()]
    return sorted(found, key=lambda pole: (len(pole.coefficients), len(pole.factor)))


def residues(function: Ratio, pole: Pole, s: Expr, root: Ratio) -> Iterator[tuple[int, Ratio]]:
    """Yield each power of t with its coefficient, in the residue at a root of the factor."""
    variable, quotient, partial = as_ratio(s), Ratio.constant(0), Ratio.constant(0)
    for coefficient in reversed(pole.coefficients[1:]):  # factor / (s - root), by Horner's rule
        partial = partial * root + coefficient
        quotient = quotient * variable + partial
    regular = function * pole.factor**pole.multiplicity
    top, bottom = regular.of(regular.top), regular.of(regular.bottom) * quotient**pole.multiplicity
    above, below = (_taylor(side, s, root, pole.multiplicity) for side in (top, bottom))
    series: list[Ratio] = []
    for k in range(pole.multiplicity):
        series.append((above[k] - sum(c * below[k - i] for i, c in enumerate(series))) / below[0])
        power = pole.multiplicity - 1 - k
        yield power, series[k] / math.factorial(power)


def _taylor(function: Ratio, s: Expr, centre: Ratio, count: int) -> list[Ratio]:
    """Return the first Taylor coefficients of a polynomial in s, by synthetic division."""
    scale = function.of(function.bottom)
    rest, found = function.coefficients(s), []
    for _ in range(count):
        value, quotient = Ratio.constant(0), []
        for coefficient in reversed(rest):
            value = value * centre + coefficient
            quotient.append(value)
        found.append(value / scale)
        rest = quotient[-2::-1]
    return found


def inverse(function: Ratio, s: Expr, t: Expr, taken: frozenset[str]) -> Expr:
    """Return f(t), given its transform. ``taken`` are names that a bound root must avoid."""
    r = Name(fresh("r", taken | t.names))
    parts = []
    for pole in poles(function, s):
        degree = len(pole.coefficients) - 1
        root = -pole.coefficients[0] / pole.coefficients[1] if degree == 1 else as_ratio(r)
        terms = list(residues(function, pole, s, root))[::-1]
        if degree == 1:
            parts.append(_mode([(k, c.expr()) for k, c in terms], root.expr(), t))
        elif degree == 2:
            parts += _pair_of_modes(pole, terms, r, t)
        else:
            body = _mode([(k, _simpler_at_root(c, pole, r).expr()) for k, c in terms], r, t)
            parts.append(call("root_sum", body, r, substitute(pole.factor.expr(), {s.head: r})))
    return add(*parts)


def inverse_of_one_duration(
    function: Ratio, s: Expr, t: Expr, taken: frozenset[str]
) -> Expr | None:
    """Invert R(s) + (c / (s + a) + d) g(s + a), with R rational and g a law's transform.

    The second part gives exp(-a t) (c (1 - sf(t)) + d pdf(t)). Any other form gives None.
    """
    g, *more = (atom for atom in function.used() if atom is not s and s.head in atom.names)
    parts, below = function.coefficients(g), function.of(function.bottom)
    if more or not is_call(g, "lst") or g.args[2:] or len(parts) != 2 or g in below.used():
        return None
    law, shifted = g.args
    line = parts[1] / below * as_ratio(shifted)
    a, scale = normal(shifted - s), line.of(line.bottom)
    if s.head in a.names or s in scale.used() or len(line.coefficients(s)) > 2:
        return None
    start, d = ((each / scale).expr() for each in [*line.coefficients(s), line * 0][:2])
    rational = parts[0] / below
    if rational and len(rational.coefficients(s)) >= len(
        rational.of(rational.bottom).coefficients(s)
    ):
        return None
    timed = (start - d * a) * (1 - call("sf", law, t)) + d * call("pdf", law, t)
    return normal(inverse(rational, s, t, taken) + call("exp", -a * t) * timed)


def _mode(terms: list[tuple[int, Expr]], root: Expr, t: Expr) -> Expr:
    return add(*(c * t**power for power, c in terms)) * call("exp", root * t)


def _simpler_at_root(value: Ratio, pole: Pole, r: Expr) -> Ratio:
    """The factor is 0 at its root r, so a numerator may give way to its remainder."""
    lower = from_coefficients(r, remainder(value.coefficients(r), pole.coefficients))
    return min(value, lower / value.of(value.bottom), key=len)


def quadratic_roots(coefficients: list[Ratio]) -> tuple[Expr, Expr]:
    """Return (-b + sqrt(b^2 - 4 a c)) / (2 a), and the same with a minus."""
    c, b, a = coefficients
    discriminant = b * b - 4 * a * c
    content = int(discriminant.top.content())
    square = next(n for n in range(min(math.isqrt(content), 10**4), 0, -1) if content % n**2 == 0)
    middle, half = (-b / square).expr(), (square / (2 * a)).expr()
    radical = call("sqrt", (discriminant / square**2).expr())
    return half * (middle + radical), half * (middle - radical)


def _pair_of_modes(pole: Pole, terms: list[tuple[int, Ratio]], r: Expr, t: Expr) -> list[Expr]:
    """Write both residues in named roots, as in (s1 e^(s2 t) - s2 e^(s1 t)) / (s1 - s2)."""
    roots = [
        named(f"s{i}", root, "a root of the denominator of the transform")
        for i, root in enumerate(quadratic_roots(pole.coefficients), 1)
    ]
    _, b, a = pole.coefficients
    modes = []
    for this, other in (roots, roots[::-1]):
        # The factor's derivative at a root, 2 a r + b, is a times the gap between the roots.
        slope, gap = 2 * a * as_ratio(r) + b, a * as_ratio(this - other)
        written = []
        for power, coefficient in terms:
            times = 2 * pole.multiplicity - 1 - power
            rest = _simpler_at_root(coefficient * slope**times, pole, r)
            sides = (
                _shorter(rest.of(side).expr(), r, this, (-b / a).expr() - other)
                for side in (rest.top, rest.bottom)
            )
            written.append((power, (next(sides) / next(sides) / gap**times).expr()))
        modes.append(_mode(written, this, t))
    return modes


def _shorter(expr: Expr, r: Expr, *spellings: Expr) -> Ratio:
    return min((as_ratio(substitute(expr, {r.head: root})) for root in spellings), key=len)
