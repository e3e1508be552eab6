"""A model's measures, solved once for all the claims about it."""

from __future__ import annotations

import math
from contextlib import suppress
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from reliasym.algebra.calculus import explicit
from reliasym.algebra.evaluate import FAR_BITS, Unevaluable, as_fraction, evaluate
from reliasym.algebra.expr import (
    BINDERS,
    INFINITY,
    UNDEFINED,
    Expr,
    contains,
    is_call,
    number,
    postorder,
)
from reliasym.algebra.functions import substitute, transform
from reliasym.errors import LimitError, NoClosedForm
from reliasym.measures.symbolic import formula, in_time
from reliasym.measures.table import calls, is_measure
from reliasym.model.graph import graph_of
from reliasym.model.system import System
from reliasym.study.check.variants import specialised
from reliasym.study.check.verdict import Point, Real
from reliasym.study.derivation import holds_at

DIGITS = 30
_FAR = number(10**15)
_TINY = 10  # states: the formula is the quickest way to a value
_SMALL = 60  # states: beyond, one value is not worth an exact solution


class Reading(NamedTuple):
    value: Real
    error: Fraction = Fraction(0)  # absolute

    @property
    def digits(self) -> int:
        if not (self.error and self.value):
            return DIGITS
        return max(1, len(str(int(abs(Fraction(self.value)) / self.error))) - 1)

    def matches(self, other: Reading) -> bool:
        if isinstance(self.value, float) or isinstance(other.value, float):
            return self.value == other.value
        return abs(self.value - other.value) <= self.error + other.error


def reading(expr: Expr, point: Point) -> Reading:
    """Return the value of a formula that mentions no measure."""
    value = evaluate(integrated(expr, point), point, DIGITS)
    if isinstance(value, Fraction | float):
        return Reading(value)
    if abs(exact := as_fraction(value)) >= 2**FAR_BITS:
        return Reading(math.inf if exact > 0 else -math.inf)
    return Reading(exact, abs(exact) / 10 ** (DIGITS - 2))


def integrated(expr: Expr, point: Point) -> Expr:
    """Work out the integrals that the point's laws allow: quadrature takes far longer."""

    def worked_out(node: Expr) -> Expr:
        if is_call(node, "integral") and node.names <= point.keys():
            node = _explicit(substitute(node, point))
            if is_call(node, "integral") and node.args[3] is INFINITY:
                body, x = node.args[:2]
                if abs(evaluate(body * x, {x.head: _FAR}, 3)) > 1e-3:
                    raise Unevaluable("an integral in the formula diverges.")
        return node

    return transform(expr, worked_out, _is_outside) if _has_integral(expr) else expr


def _explicit(expr: Expr) -> Expr:
    """A wrong formula may well divide by zero."""
    try:
        return explicit(expr)
    except ZeroDivisionError:
        return UNDEFINED


def _is_outside(node: Expr) -> bool:
    return not is_call(node, *BINDERS)


@lru_cache(maxsize=256)
def _has_integral(expr: Expr) -> bool:
    return contains(expr, "integral")


def is_costly(expr: Expr) -> bool:
    """Say whether a value takes quadrature, a function of a matrix, or numerical inversion."""
    return contains(expr, "integral", "entry", "inverse_laplace", "dominant_pole")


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
        self._formulas: dict[tuple[Expr, str], Expr | None] = {}

    @cached_property
    def states(self) -> int:
        return len(graph_of(self.system).states)

    def formula(self, expr: Expr, form: str = "auto") -> Expr | None:
        """Return an expression with its measures written out, or None if one has no formula.

        The default form is short, so it is quick to evaluate; proofs take the "exact" one.
        """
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
        return _explicit(expr)

    def value(self, expr: Expr, point: Point) -> Reading:
        """Return an expression's value: from its formula where that is sure, else by numerics."""
        if not calls(expr):
            return reading(_explicit(expr), point)
        is_tiny = self.states <= _TINY and not self.system.timers
        closed = self.formula(expr) if is_tiny else self._formulas.get((expr, "auto"))
        if closed is not None and holds_at(self.system, closed, point):
            with suppress(Unevaluable):
                return reading(closed, point)
        if self.is_exactly_solvable(expr) and (exact := solved_at(self.system, expr, point)):
            return exact
        from reliasym.measures.numeric import value_of

        return _numerical(value_of(self.system, expr, point))

    def is_exactly_solvable(self, expr: Expr) -> bool:
        """Say whether, with numbers for its names, solving for an expression is quick."""
        if in_time(expr):
            return self.states <= _TINY and not self.system.timers
        return self.states <= _SMALL


def solved_at(system: System, expr: Expr, point: Point) -> Reading | None:
    """Put the numbers in before solving. It is quick, and sound at equal or zero rates too."""
    varied = {node.args[1].head for node in postorder(expr) if is_call(node, "diff")}
    fixed = {name: value for name, value in point.items() if name not in varied}
    special = specialised(system, fixed)
    closed = Solved(special).formula(substitute(expr, fixed), "exact")
    if closed is None or not holds_at(special, closed, point):
        return None
    try:
        return reading(closed, point)
    except Unevaluable:
        return None
