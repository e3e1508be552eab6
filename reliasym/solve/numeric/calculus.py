"""The derivative and the integral of a function that is known only by estimates of its values."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction

import numpy as np

from reliasym.algebra.approximation import Approximation
from reliasym.algebra.estimates import Estimate
from reliasym.algebra.expr import UNDEFINED, ZERO
from reliasym.errors import InputError
from reliasym.solve.numeric.arrays import Array
from reliasym.solve.numeric.panels import Panels, remembered, tabulate

Function = Callable[[Sequence[Fraction]], list[Estimate]]

_MOST_ORDER = 6


def derivative(function: Function, at: Fraction) -> Estimate:
    """Extrapolate differences to a step of 0: central ones, or one-sided at the end of a range."""
    for sides in (1, -1), (1, 0):
        with suppress(InputError):
            return _extrapolated(function, at, *sides)
    return _extrapolated(function, at, 0, -1)


def _extrapolated(function: Function, at: Fraction, high: int, low: int) -> Estimate:
    best, row = Estimate(UNDEFINED, math.inf), list[Estimate]()
    for level in range(16 if at else 50):
        step = (abs(at) or 1) / Fraction(2) ** (level + 4)
        weight = 1 / ((high - low) * step)
        above, row = row, [_mixed(weight, -weight, *function([at + high * step, at + low * step]))]
        for order, coarse in enumerate(above[:_MOST_ORDER], 1):
            ratio = Fraction(4 if high == -low else 2) ** order
            row.append(_mixed(ratio / (ratio - 1), -1 / (ratio - 1), row[-1], coarse))
            error = row[-1].error + 2 * max(row[-1].distance(row[-2]), row[-1].distance(coarse))
            if order > 1 and error < best.error:
                best = Estimate(row[-1].value, error)
        if row[0].error >= best.error or best.distance(Estimate(ZERO, 0)) > 1e11 * best.error:
            break
    return best


def _mixed(first: Fraction, second: Fraction, one: Estimate, other: Estimate) -> Estimate:
    error = abs(first) * one.error + abs(second) * other.error
    return Estimate(first * one.value + second * other.value, error)


def integral(function: Function, low: Approximation, high: Approximation, graded: bool) -> Estimate:
    """With ``graded``, the function may do all that it does in a tiny part of the range."""
    if high.value < low.value:
        value, error = integral(function, high, low, graded)
        return Estimate(-value, error)
    if not math.isfinite(low.value) or math.isnan(high.value):
        raise InputError("an integral of a measure must start at a finite number.")
    if not (length := high.value - low.value):
        return Estimate(ZERO, 0)

    def heights(distances: Array) -> Array:
        found = (x.rounded() for x in function([Fraction(x) for x in low.value + distances]))
        return np.array([(each.value, each.error) for each in found])

    if length == math.inf:
        edges = _reach(heights)
    else:
        edges = np.append(0, length / 4.0 ** np.arange(12 if graded else 0, -1, -1))
    sample = remembered(heights)
    with np.errstate(all="ignore"):
        table = tabulate(
            lambda e: sample(e)[..., :1], edges, edges[-1], 1e-11, 0, lambda e: sample(e)[..., 1:]
        )
        areas, noise = Panels(table.edges, sample(table.edges)).integrals().T
    error = noise.sum() + table.error * abs(areas).sum()
    error += abs(table.values[0, 0, 0]) * low.error + abs(table.values[-1, -1, 0]) * high.error
    return Estimate.of(Approximation(float(areas.sum()), float(error)))


def _reach(heights: Callable[[Array], Array]) -> Array:
    """Return edges, each four times the last, as far as the function adds to its integral."""
    edges, area = np.append(0, 4.0 ** np.arange(-15, 70)), 0.0
    for last in range(1, len(edges)):
        ((part, error),) = abs(heights(edges[last : last + 1])) * edges[last]
        if area and part <= max(1e-14 * area, error):
            return edges[: last + 1]
        area = max(area, part if part > error else 0)
    if area:
        raise InputError("an integral of a measure up to inf does not converge. Give it an end.")
    return edges[:2]
