"""A model's measures, solved once for all the claims about it."""

from __future__ import annotations

import math
from contextlib import suppress
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from reliasym.algebra.calculus import explicit
from reliasym.algebra.evaluate import Unevaluable, evaluate
from reliasym.algebra.expr import Expr, contains
from reliasym.algebra.functions import transform
from reliasym.errors import LimitError, NoClosedForm
from reliasym.measures.symbolic import formula
from reliasym.measures.table import calls, is_measure
from reliasym.model.graph import graph_of
from reliasym.model.system import System
from reliasym.study.check.variants import specialised
from reliasym.study.check.verdict import Point, Real
from reliasym.study.derivation import Derivation
from reliasym.study.leading import ranges_of

DIGITS = 30
_STATES_FOR_A_NUMBER = 60  # in a larger model, one value is not worth an exact solution


class Reading(NamedTuple):
    value: Real
    error: Fraction = Fraction(0)  # absolute

    @property
    def digits(self) -> int:
        if not (self.error and self.value):
            return DIGITS
        return max(1, len(str(int(abs(self.value) / self.error))) - 1)

    def matches(self, other: Reading) -> bool:
        if isinstance(self.value, float) or isinstance(other.value, float):
            return self.value == other.value
        return abs(self.value - other.value) <= self.error + other.error


def reading(expr: Expr, point: Point) -> Reading:
    """Return the value of a formula that mentions no measure."""
    value = evaluate(expr, point, DIGITS)
    if isinstance(value, Fraction | float):
        return Reading(value)
    negative, mantissa, exponent, _ = value._mpf_
    exact = (-1 if negative else 1) * int(mantissa) * Fraction(2) ** max(exponent, -(10**6))
    return Reading(exact, abs(exact) / 10 ** (DIGITS - 2))


def _numerical(approximation: Any) -> Reading:
    value, error = float(approximation.value), float(approximation.error)
    if math.isnan(value) or not math.isfinite(error):
        raise Unevaluable("numerics cannot bound the error of the measure at these numbers.")
    if math.isinf(value):
        return Reading(value)
    return Reading(Fraction(value), Fraction(10 * error + 1e-12 * abs(value)))


class Solved:
    def __init__(self, system: System) -> None:
        self.system = system
        self.ranges = ranges_of(system)
        self._formulas: dict[tuple[Expr, str], Expr | None] = {}

    @cached_property
    def states(self) -> int:
        return len(graph_of(self.system).states)

    def formula(self, expr: Expr, form: str = "exact") -> Expr | None:
        """Return an expression with its measures written out, or None if one has no formula."""
        if (expr, form) not in self._formulas:
            self._formulas[expr, form] = self._written_out(expr, form)
        return self._formulas[expr, form]

    def _written_out(self, expr: Expr, form: str) -> Expr | None:
        if is_measure(expr):
            try:
                return formula(self.system, expr, form).expr
            except (NoClosedForm, LimitError):
                return None
        parts = {call: self.formula(call, form) for call in calls(expr)}
        if None in parts.values():
            return None
        if parts:
            expr = transform(expr, lambda n: parts.get(n) or n, lambda n: n not in parts)
        return explicit(expr)

    def value(self, expr: Expr, point: Point) -> Reading:
        """Return an expression's value: from its formula where that is sure, else by numerics."""
        if not calls(expr):
            return reading(expr, point)
        known = (expr, "exact") in self._formulas
        closed = self.formula(expr) if known or self.states <= _STATES_FOR_A_NUMBER else None
        if closed is not None and not contains(closed, "inverse_laplace", "dominant_pole"):
            if Derivation(self.system, "", expr, closed, "", ())._holds_at(point):
                with suppress(Unevaluable):
                    return reading(closed, point)
            if (again := self._solved_at(expr, point)) is not None:
                return again
        from reliasym.measures.numeric import value_of

        return _numerical(value_of(self.system, expr, point))

    def _solved_at(self, expr: Expr, point: Point) -> Reading | None:
        """The general formula can fail at equal or zero rates, and where timers tie."""
        if contains(expr, "diff"):
            return None
        closed = Solved(specialised(self.system, point)).formula(expr)
        try:
            return None if closed is None else reading(closed, point)
        except Unevaluable:
            return None
