"""Applying a formula to arrays, and taking its limit where it is 0/0."""

from __future__ import annotations

import inspect
import math
from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

Value: TypeAlias = float | NDArray[np.float64]
Formula = TypeVar("Formula", bound=Callable[..., Any])


def needed(formula: Callable[..., Any], given: Mapping[str, Any]) -> dict[str, Any]:
    """Return the arguments that a formula uses, in its order."""
    signature = inspect.signature(formula)
    signature.bind(**{name: x for name, x in given.items() if x is not None})
    return {name: given[name] for name, p in signature.parameters.items() if p.default is p.empty}


def spread(result: Any, given: Mapping[str, Any]) -> Value:
    """Return the result in the shape that all the arguments broadcast to."""
    result = result + np.zeros(np.broadcast_shapes(*map(np.shape, given.values())))
    return result if result.ndim else float(result)


def pointwise(compute: Callable[[list[Fraction]], float], arrays: list[Any]) -> Any:
    if any(map(np.iscomplexobj, arrays)):
        raise TypeError("the arguments must be real")
    grids = np.broadcast_arrays(0.0, *(np.asarray(x, dtype=float) for x in arrays))
    rows = np.stack(grids, axis=-1).reshape(-1, len(grids))[:, 1:]
    return np.reshape([value_or_limit(compute, row) for row in rows.tolist()], grids[0].shape)


def value_or_limit(compute: Callable[[list[Fraction]], float], point: list[float]) -> float:
    """Return the value at a point; where rates are equal, zero or infinite, its limit."""
    if any(map(math.isnan, point)):
        return math.nan
    if all(map(math.isfinite, point)):
        try:
            return compute([Fraction(repr(x)) for x in point])  # 0.1 means 1/10
        except ZeroDivisionError:
            pass
    near, nearer = (compute(nudged(point, Fraction(1, 10**k))) for k in (40, 80))
    if abs(nearer) > 2 * abs(near):
        return math.copysign(math.inf, nearer)
    return 0.0 if abs(nearer) < abs(near) / 2 else nearer


def nudged(point: list[float], step: Fraction) -> list[Fraction]:
    """Move each number by its own small amount. Of several zeros, the first stays the smallest."""
    moved = []
    for i, x in enumerate(point):
        if math.isinf(x):
            moved.append(int(math.copysign(1, x)) / step ** (1 + point.count(0)))
        elif x:
            moved.append(Fraction(repr(x)) * (1 - step / (i * i + i + 41)))
        else:
            moved.append(step ** point[i:].count(0))
    return moved
