"""The value of any measure, with its error, and with no formula built."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import count

from reliasym.algebra.approximation import Approximation
from reliasym.algebra.estimates import Estimate, combined
from reliasym.algebra.expr import INFINITY, ZERO, Call, Expr, Name, is_call, number, postorder
from reliasym.algebra.functions import substitute, transform
from reliasym.algebra.text import plain
from reliasym.errors import InputError
from reliasym.measures.on_graph import OnGraph
from reliasym.measures.table import MEASURES, arguments, calls, compute, is_measure
from reliasym.model.admissible import MissingValues
from reliasym.model.graph import graph_of
from reliasym.model.system import RANGES, System
from reliasym.solve.numeric.binding import binding_of

Values = Mapping[str, Expr]

_OF_STATES = ("set", "state", "level")


def value_of(system: System, measure: Expr, values: Values) -> Approximation:
    """Return the measure at the values, which are merged over the model's own."""
    return values_of(system, measure, values, "", [ZERO])[0]


def settled_value(system: System, measure: Expr, values: Values) -> Approximation:
    """Return the measure where some names have no value, if theirs makes no difference.

    The solver asks for every rate that it meets. A formula shows which of them cancel, but only
    while no rate is 0. So they are given two unrelated sets of values.
    """
    try:
        return value_of(system, measure, values)
    except MissingValues as missing:
        if not system.names.issuperset(missing.names):
            raise
        with suppress(InputError):
            one, other = (value_of(system, measure, _filled(system, values, k)) for k in (1, 1009))
            if one.value == other.value or abs((gap := one - other).value) <= 10 * gap.error:
                return one
        raise missing from None


def _filled(system: System, values: Values, divisor: int) -> Values:
    names = [*system.parameters, *(n for n, timer in system.timers.items() if timer.law is Name(n))]
    numbers = (number(Fraction(1, 7 + 4 * i + (i * i + 1) * divisor)) for i in count())
    stand_ins = {
        name: Call("exponential", (x,)) if name in system.timers else x
        for name, x in zip(names, numbers, strict=False)
    }
    return {**stand_ins, **system.values, **values}


def values_of(
    system: System, measure: Expr, values: Values, name: str, points: Sequence[Expr]
) -> list[Approximation]:
    """Return the measure at each point that one name takes. Times are all solved at once."""
    sweep = _Sweep(system, {**system.values, **values}, name, points)
    if sweep.is_one_solve(measure):
        found = sweep.solved(measure)
    else:
        found = [estimate.rounded() for estimate in sweep.estimates(measure)]
    if any(math.isnan(each.value) for each in found):
        raise InputError(
            f"{plain(measure)} is undefined at these values: it comes to 0/0, or the like. "
            "Check that the states that it needs can be reached, and can last until that time."
        )
    return found


def _is_leaf(expr: Expr) -> bool:
    """Whether the solver must supply this part's value."""
    return is_measure(expr) or (is_call(expr, "diff", "integral") and bool(calls(expr)))


class _Sweep:
    """A system, with values for all names but one, which takes each of the points."""

    def __init__(
        self, system: System, values: Values, name: str = "", points: Sequence[Expr] = (ZERO,)
    ) -> None:
        self.system, self.name, self.points = system, name, points
        self.values = {key: value for key, value in values.items() if key != name}

    def estimates(self, expr: Expr) -> list[Estimate]:
        leaves = [node for node in postorder(expr, lambda n: not _is_leaf(n)) if _is_leaf(node)]
        slots = {leaf: Name(f"the value {i}") for i, leaf in enumerate(leaves)}
        outer = transform(expr, lambda node: slots.get(node, node), lambda node: node not in slots)
        binding, names = binding_of(self.system, self.values), [x.head for x in slots.values()]
        outer = binding.bound(outer)
        columns, missing = [], set(outer.names) - {self.name, *names}
        for leaf in leaves:
            try:
                columns.append(self._leaf(leaf))
            except MissingValues as error:
                missing.update(error.names)
        if missing:
            raise MissingValues(missing, self.system)
        return [
            combined(
                substitute(outer, {self.name: binding.bound(point)}),
                dict(zip(names, row, strict=True)),
            )
            for point, *row in zip(self.points, *columns, strict=True)
        ]

    def is_one_solve(self, expr: Expr) -> bool:
        """Whether this is a standard measure, in which the name can only be a finite time."""
        if not is_measure(expr) or any(map(calls, expr.args)):
            return False
        others = [*self.values.values(), *(x for kind, x in arguments(expr) if kind in _OF_STATES)]
        in_model = self.name in self.system.parameters or self.name in self.system.timers
        return not (
            in_model or INFINITY in self.points or any(self.name in x.names for x in others)
        )

    def solved(self, call: Expr) -> list[Approximation]:
        import numpy as np

        from reliasym.solve.numeric.arrays import out_of_range
        from reliasym.solve.numeric.linear import Singular
        from reliasym.solve.numeric.solver import NumericSolver

        # Times stay out of the binding, so that one binding's solutions serve them all.
        own = self.system.parameters.keys() | self.system.timers.keys()
        known = binding_of(self.system, self.values)
        binding = binding_of(
            self.system, {k: known.bound(v) for k, v in self.values.items() if k in own}
        )
        bound = Call(call.head, tuple(map(known.bound, call.args)))
        solver = NumericSolver(binding, self.name, self.points)
        graph = graph_of(self.system)
        if any(timer.pauses for timer in self.system.timers.values()):
            graph = binding.without_zeros(graph)  # which decides where a paused timer's age matters
        try:
            with np.errstate(all="ignore"):
                found = compute(bound, OnGraph(solver, graph))
        except Singular:
            raise out_of_range() from None
        if call.head == "hazard":
            pairs = zip(self.points, found, strict=True)
            found = [self._late_hazard(bound.args[0], point, value) for point, value in pairs]
        low, high = RANGES[MEASURES[call.head].range]
        return [Approximation(float(min(max(x.value, low), high)), float(x.error)) for x in found]

    def _each(self) -> list[_Sweep]:
        return [_Sweep(self.system, self.values | {self.name: point}) for point in self.points]

    def _leaf(self, leaf: Expr) -> list[Estimate]:
        """Return a standard measure, a derivative or an integral at each point."""
        if self.is_one_solve(leaf):
            return self._with_complement(leaf)
        if self.name:
            return [each._leaf(leaf)[0] for each in self._each()]
        if is_measure(leaf):
            return [self._at_measured_argument(leaf)]
        return [self._calculus(leaf)]

    def _calculus(self, leaf: Expr) -> Estimate:
        from reliasym.solve.numeric.calculus import derivative, integral

        body, variable, *ends = leaf.args

        def function(points: Sequence[Fraction]) -> list[Estimate]:
            sweep = _Sweep(self.system, self.values, variable.head, list(map(number, points)))
            return sweep.estimates(body)

        if leaf.head == "diff":
            return derivative(function, binding_of(self.system, self.values).exact(variable))
        low, high = (self.estimates(end)[0].rounded() for end in ends)
        return integral(function, low, high, graded=variable.head not in self.system.parameters)

    def _with_complement(self, call: Expr) -> list[Estimate]:
        found = self.solved(call)
        estimates = list(map(Estimate.of, found))
        complement = MEASURES[call.head].complement
        if complement and any(each.value > 0.99 for each in found):
            for i, rest in enumerate(self.solved(Call(complement, call.args))):
                if rest.error < found[i].error:
                    estimates[i] = Estimate(1 - Estimate.of(rest).value, rest.error)
        return estimates

    def _at_measured_argument(self, call: Expr) -> Estimate:
        """As in reliability(mtsf). The inner value is moved by its error, to see what that does."""
        inner = next(node for arg in call.args for node in postorder(arg) if _is_leaf(node))
        value, error = self.estimates(inner)[0]

        def outer(argument: Expr) -> Estimate:
            return self.estimates(transform(call, lambda n: argument if n is inner else n))[0]

        found = outer(value)
        moved = outer(value + Fraction(error)) if 0 < error < math.inf else found
        return Estimate(found.value, found.error + found.distance(moved))

    def _late_hazard(self, time: Expr, point: Expr, found: Approximation) -> Approximation:
        """Once the reliability underflows, the hazard is between an earlier one and its limit."""
        if found.digits > 3 or not (found.value or found.error) or time is INFINITY:
            return found
        limit = value_of(self.system, Call("decay_rate"), self.values)
        if not 0 < limit.value < math.inf:
            return found
        earlier = Fraction(500 / limit.value)
        if binding_of(self.system, {self.name: point}).exact(time) <= earlier:
            return found
        gap = value_of(self.system, Call("hazard", (number(earlier),)), self.values) - limit
        return Approximation(limit.value, abs(gap.value) + gap.error)
