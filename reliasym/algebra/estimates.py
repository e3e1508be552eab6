"""Arithmetic on values that have errors, done exactly, so that 1 - (1 - x) is x."""

from __future__ import annotations

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from reliasym.algebra.approximation import ROUNDING, Approximation
from reliasym.algebra.evaluate import Unevaluable, as_fraction, evaluate
from reliasym.algebra.expr import INFINITY, UNDEFINED, Expr, Number, number
from reliasym.algebra.functions import substitute
from reliasym.errors import LimitError

_LARGEST = Fraction(1e308)


class Estimate(NamedTuple):
    value: Expr  # a number, an infinity, or UNDEFINED
    error: float

    @classmethod
    def of(cls, found: Approximation) -> Estimate:
        return cls(_lifted(found.value), found.error)

    def rounded(self) -> Approximation:
        if type(self.value) is not Number:
            infinite = {INFINITY: math.inf, -INFINITY: -math.inf}
            return Approximation(infinite.get(self.value, math.nan))
        exact = Fraction(self.value.head)
        if abs(exact) > _LARGEST:
            raise LimitError("the value is above 1e308. Use derive, which works exactly.")
        lost = 0 if float(exact) == exact else max(ROUNDING * abs(exact), math.ulp(0))
        return Approximation(float(exact), self.error + lost)

    def distance(self, other: Estimate) -> float:
        if self.value is other.value:
            return 0.0
        gap = self.value - other.value
        return float(min(abs(Fraction(gap.head)), _LARGEST)) if type(gap) is Number else math.inf


def worked_out(expr: Expr) -> Expr:
    """Return the value of an expression with no names: exact if rational, else to 30 digits."""
    try:
        return expr if type(expr) is Number else _lifted(evaluate(expr, {}, 30))
    except Unevaluable:
        return UNDEFINED


def combined(expr: Expr, parts: Mapping[str, Estimate]) -> Estimate:
    """Work out an expression in the parts. Each is moved by its error, to see what that does."""
    values = {name: part.value for name, part in parts.items()}
    found, error = Estimate(worked_out(substitute(expr, values)), 0), 0.0
    for name in expr.names:
        part = parts[name]
        if not math.isfinite(part.error):
            return found._replace(error=math.inf)
        if part.error:
            ends = (part.value + side * Fraction(part.error) for side in (1, -1))
            moved = (worked_out(substitute(expr, values | {name: end})) for end in ends)
            # One side may be outside a function's domain, as for the square root of 0.
            shifts = [found.distance(Estimate(x, 0)) for x in moved if x is not UNDEFINED]
            error += max(shifts, default=math.inf)
    return found._replace(error=error)


def _lifted(value: Any) -> Expr:
    if isinstance(value, float) and not math.isfinite(value):
        return {math.inf: INFINITY, -math.inf: -INFINITY}.get(value, UNDEFINED)
    return number(as_fraction(value))
