"""Putting the user's numbers into weights and laws, and saying what is missing or impossible."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

from reliasym.algebra.estimates import worked_out
from reliasym.algebra.expr import ZERO, Call, Expr, Number, is_call, number
from reliasym.algebra.functions import substitute
from reliasym.algebra.laws import law_of
from reliasym.algebra.text import describe, plain
from reliasym.errors import InputError, LimitError, ReliasymError
from reliasym.model.admissible import MissingValues
from reliasym.model.graph import Graph
from reliasym.model.system import System, Timer


class Binding:
    """The values of a system's parameters and general timers."""

    def __init__(self, system: System, values: Mapping[str, Expr]) -> None:
        self.system, self.values = system, values
        self._reals: dict[Expr, float] = {}

    def bound(self, expr: Expr) -> Expr:
        """Return the expression with every known value put in. Values may use other names."""
        for _ in range(len(self.values) + 1):
            if self.values.keys().isdisjoint(expr.names):
                return expr
            expr = substitute(expr, self.values)
        raise InputError(f"the value of {min(expr.names & self.values.keys())} depends on itself.")

    def exact(self, expr: Expr) -> Fraction:
        """Return the expression's value: exactly if it is rational, else to 30 digits."""
        bound = self.bound(expr)
        if bound.names:
            raise MissingValues(bound.names, self.system)
        if type(value := worked_out(bound)) is not Number:
            raise InputError(
                f"{plain(expr)} is not a finite number at these values. Choose others."
            )
        return Fraction(value.head)

    def real(self, expr: Expr) -> float:
        if expr not in self._reals:
            value = self.exact(expr)
            if value and not 1e-300 < abs(value) < 1e300:
                raise LimitError(
                    f"{describe(expr)[:60]} is beyond the range of floating point (1e-300 to "
                    "1e300). Use derive, which works exactly."
                )
            self._reals[expr] = float(value)
        return self._reals[expr]

    def real_or_nan(self, expr: Expr) -> float:
        """For a weight that may never be needed. ``require`` says what is wrong with it."""
        try:
            return self.real(expr)
        except ReliasymError:
            return math.nan

    def graph(self, graph: Graph) -> Graph:
        """Return the graph with numbers in its laws, and without the arcs whose weight is 0."""
        timers = {name: self._timer(timer) for name, timer in graph.system.timers.items()}
        return replace(self.without_zeros(graph), system=replace(graph.system, timers=timers))

    def without_zeros(self, graph: Graph) -> Graph:
        """Return the graph without the arcs whose weight is 0; the same one, if there are none."""
        zeros = {weight for weight in graph.weights() if not self.real_or_nan(weight)}
        return graph.reweighted(lambda w: ZERO if w in zeros else w) if zeros else graph

    def require(
        self, graph: Graph, weights: Mapping[Expr, int], timers: Iterable[str] = ()
    ) -> None:
        """Refuse weights, each given with its node, and laws that are not usable numbers."""
        laws = [graph.system.timers[name].law for name in timers]
        if missing := frozenset().union(*(self.bound(expr).names for expr in [*weights, *laws])):
            raise MissingValues(missing, self.system)
        for weight, node in weights.items():
            if (value := self.real(weight)) < 0:
                raise InputError(
                    f'in the state "{graph.label(node)}", the rate or probability {plain(weight)} '
                    f"is negative ({value:.6g}) at these values. It must be zero or more."
                )

    def _timer(self, timer: Timer) -> Timer:
        law = self.bound(timer.law)
        if law.names:
            return timer._replace(law=law)
        if law_of(law) is None:
            raise InputError(f"the timer {timer.name} needs a law, such as deterministic({law}).")
        args = [arg if is_call(arg, "list") else number(self.exact(arg)) for arg in law.args]
        law = Call(law.head, tuple(args))
        known = law_of(law)
        if fault := next(known.faults() if known else iter(()), None):
            raise InputError(f"the timer {timer.name} is {describe(law)} at these values: {fault}")
        for arg in args:
            if type(arg) is Number:
                self.real(arg)
        return timer._replace(law=law)


def binding_of(system: System, values: Mapping[str, Expr]) -> Binding:
    """Return one object for equal values, so that what is solved for them can be remembered."""
    return _binding_of(system, frozenset(values.items()))


@lru_cache(maxsize=4)
def _binding_of(system: System, values: frozenset[tuple[str, Expr]]) -> Binding:
    return Binding(system, dict(values))
