"""Scales without ends, on which an interval is symmetric, so that it stays inside its range."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from reliasym.algebra.expr import Expr, Name, Named, Number, Power, Product, Sum, is_call, postorder
from reliasym.measures.table import MEASURES, is_measure
from reliasym.model.system import RANGES, System


class Scale(NamedTuple):
    """y = log(x - low) - log(high - x), without the term of an end that is infinite."""

    low: Any = -math.inf
    high: Any = math.inf

    def forth(self, x: Any) -> float:
        if self == Scale():
            return float(x)
        above = _log(x - self.low) if self.low > -math.inf else 0
        return above - (_log(self.high - x) if self.high < math.inf else 0)

    def back(self, y: float) -> float:
        if self == Scale():
            return y
        with np.errstate(over="ignore"):
            if self.high == math.inf:
                return float(self.low + np.exp(y))
            if self.low == -math.inf:
                return float(self.high - np.exp(-y))
            return float(self.low + (self.high - self.low) / (1 + np.exp(-y)))

    def slope(self, x: Any) -> float:
        """Return dx/dy."""
        gaps = [abs(x - end) for end in self if math.isfinite(end)]
        return float(math.prod(gaps) / (sum(gaps) if gaps[1:] else 1))


def _log(x: Any) -> float:
    if not x > 0:
        return -math.inf
    return math.log(x.numerator) - math.log(x.denominator) if type(x) is Fraction else math.log(x)


def scale_of_parameter(system: System, name: str) -> Scale:
    if name in system.parameters:
        return Scale(*RANGES[system.parameters[name].range])
    return Scale(*RANGES["real" if name.endswith(".mu") else "positive"])


def scale_of_measure(system: System, measure: Expr, known: Mapping[str, Expr]) -> Scale:
    """Bound a measure by interval arithmetic: K0 availability - K1 busy is in (-K1, K0)."""
    ranges: dict[Expr, Scale] = {}
    for node in postorder(measure, lambda node: not is_measure(node)):
        value = known.get(node.head) if type(node) is Name else node
        if type(value) is Number:
            ranges[node] = Scale(value.head, value.head)
        elif type(node) is Name:
            ranges[node] = scale_of_parameter(system, node.head)
        elif is_measure(node):
            ranges[node] = Scale(*RANGES[MEASURES[node.head].range])
        else:
            ranges[node] = _of_operation(node, [ranges[arg] for arg in node.args])
    return ranges[measure]


def _of_operation(node: Expr, args: list[Scale]) -> Scale:
    if type(node) in (Sum, Named):
        return Scale(*map(sum, zip(*args, strict=True)))
    if type(node) is Product:
        result = Scale(1, 1)
        for arg in args:
            corners = [x * y if x and y else 0 for x in result for y in arg]
            result = Scale(min(corners), max(corners))
        return result
    if type(node) is Power and args[1].low == args[1].high:
        base, exponent = args[0], args[1].low
        if base.low >= 0 and abs(exponent) <= 20:
            ends = [x**exponent if x or exponent > 0 else math.inf for x in base]
            return Scale(min(ends), max(ends))
        return Scale(0) if base.low >= 0 or exponent % 2 == 0 else Scale()
    return Scale(0) if is_call(node, "exp", "sqrt") else Scale()


def gradient(f: Callable[[Any], float], point: Any, steps: Any) -> Any:
    """Return the derivative along each step, by central differences of the fourth order."""
    return np.array(
        [
            (8 * (f(point + step) - f(point - step)) - (f(point + 2 * step) - f(point - 2 * step)))
            / 12
            for step in steps
        ]
    )
