"""The dimension of time of each parameter, as the model's rates and laws fix it."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from reliasym.algebra.expr import (
    INFINITY,
    ZERO,
    Expr,
    Name,
    Named,
    Number,
    Power,
    Product,
    Sum,
    is_call,
    postorder,
)
from reliasym.algebra.laws import law_of
from reliasym.measures.table import MEASURES, arguments, calls, is_measure
from reliasym.model.graph import graph_of
from reliasym.model.system import System

Dimension = Fraction | int  # the power of time: -1 for a rate

_OF_MEASURE_ARGUMENTS = {"time": 1, "transform": -1}
_OF_LAW_FUNCTIONS = {"sf": 0, "cdf": 0, "pdf": -1, "mean": 1}


class Mismatch(Exception):
    """``args`` are a part that cannot be, and the two dimensions that it would need at once."""


class Dimensions:
    """``of_name`` holds what the model decides. A product of two unknown names decides nothing."""

    def __init__(self, system: System, measure: Expr) -> None:
        self.of_name: dict[str, Dimension] = {
            name: 0 for name, each in system.parameters.items() if each.range == "probability"
        }
        demands = list(_demands(system, measure))
        try:
            known = -1
            while known < len(self.of_name):
                known = len(self.of_name)
                for expr, dimension in demands:
                    self._infer(expr, dimension)
            # A rate that is a bare number hides its unit, and then no formula is homogeneous.
            self.consistent = all(e is ZERO or self.of(e) == d for e, d in demands)
        except Mismatch:
            self.consistent = False

    def _infer(self, expr: Expr, wanted: Dimension | None) -> None:
        if expr.names <= self.of_name.keys():
            return
        if type(expr) is Name and wanted is not None:
            self.of_name[expr.head] = wanted
        elif type(expr) in (Sum, Named) or is_call(expr, "min", "max"):
            wanted = self.of(expr) if wanted is None else wanted
            for part in expr.args:
                self._infer(part, wanted)
        elif type(expr) is Product:
            found = {factor: self.of(factor) for factor in expr.args}
            unknown = [factor for factor, dimension in found.items() if dimension is None]
            alone = wanted is not None and len(unknown) == 1
            rest = sum(dimension or 0 for dimension in found.values())
            for factor in expr.args:
                self._infer(factor, (wanted or 0) - rest if alone and factor in unknown else None)
        elif type(expr) is Power and type(exponent := expr.args[1]) is Number:
            self._infer(expr.args[0], None if wanted is None else Fraction(wanted) / exponent.head)

    def of(self, expr: Expr) -> Dimension | None:
        """Return the dimension, or None if it is unknown. Raises Mismatch."""
        done: dict[Expr, Dimension | None] = {}
        for node in postorder(expr, _is_plain):
            done[node] = self._of_node(node, [done.get(arg) for arg in node.args])
        return done[expr]

    def _of_node(self, node: Expr, args: list[Dimension | None]) -> Dimension | None:
        known = [dimension for dimension in args if dimension is not None]
        if type(node) is Number:
            return None if node is ZERO else 0
        if type(node) is Name:
            return self.of_name.get(node.head)
        if is_measure(node):
            return MEASURES[node.head].time_power
        if type(node) in (Sum, Named) or is_call(node, "min", "max"):
            for other in known[1:]:
                _require(node, known[0], other)
            return known[0] if known else None
        if type(node) is Product:
            return sum(known) if len(known) == len(args) else None
        if type(node) is Power and args[0] is not None:
            exponent = node.args[1]
            return args[0] * exponent.head if type(exponent) is Number else None
        return self._of_call(node, args)

    def _of_call(self, node: Expr, args: list[Dimension | None]) -> Dimension | None:
        if is_call(node, "sqrt") and args[0] is not None:
            return Fraction(args[0], 2)
        if is_call(node, "exp"):
            _require(node, args[0], 0)
            return 0
        if is_call(node, "lst") and type(order := (*node.args, ZERO)[2]) is Number:
            _require(node, args[1], -1)
            return order.head
        return _OF_LAW_FUNCTIONS[node.head] if is_call(node, *_OF_LAW_FUNCTIONS) else None


def _require(node: Expr, found: Dimension | None, wanted: Dimension) -> None:
    if found not in (None, wanted):
        raise Mismatch(node, found, wanted)


def _is_plain(node: Expr) -> bool:
    plain = type(node) in (Sum, Product, Power, Named)
    return plain or is_call(node, "min", "max", "sqrt", "exp", "lst")


def _demands(system: System, measure: Expr) -> Iterator[tuple[Expr, Dimension]]:
    """Yield each rate, probability, argument of a law and time, with the dimension it must have."""
    graph = graph_of(system)
    yield from ((action.weight, 0 if action.timer else -1) for action in graph.actions)
    yield from ((probability, 0) for probability in graph.initial.values())
    for timer in system.timers.values():
        if law := law_of(timer.law):
            for power, arg in zip(law.parameters.values(), timer.law.args, strict=True):
                if power is None:  # the logarithm of a time has no dimension
                    yield Number(1), 1
                    continue
                parts = postorder(arg, lambda node: is_call(node, "list"))
                yield from ((p, power) for p in parts if not is_call(p, "list"))
    for call in calls(measure):
        for kind, arg in arguments(call):
            if arg is not INFINITY and (power := _OF_MEASURE_ARGUMENTS.get(kind)):
                yield arg, power
