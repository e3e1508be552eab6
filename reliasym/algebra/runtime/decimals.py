"""Elementary formulas in floats where those are safe, and otherwise in long decimals."""

from __future__ import annotations

import decimal
import math
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from functools import partial, wraps
from typing import Any, cast

import numpy as np

from reliasym.algebra.runtime.arrays import Formula, Value, needed, pointwise, spread


def vectorised(formula: Formula, cancels: bool = False) -> Formula:
    """Take arrays. Use floats, unless terms can cancel or a number overflows or is 0/0."""

    @wraps(formula)
    def on_arrays(**given: Any) -> Value:
        used = needed(formula, given)
        if not cancels and not any(map(np.iscomplexobj, used.values())):
            try:
                with np.errstate(all="raise"):
                    return spread(formula(**{k: np.float64(x) for k, x in used.items()}), given)
            except (FloatingPointError, OverflowError):
                pass
        return spread(pointwise(partial(in_decimals, formula, [*used]), [*used.values()]), given)

    return cast(Formula, on_arrays)


def in_decimals(formula: Callable[..., Any], names: list[str], point: list[Fraction]) -> float:
    """Add digits until rounding every step down and rounding every step up agree."""
    for digits in (40, 160, 640, 2560):
        ends = []
        for rounding in (decimal.ROUND_FLOOR, decimal.ROUND_CEILING):
            context = decimal.Context(digits, rounding, -(10**9), 10**9, traps=[])
            with decimal.localcontext(context):
                values = (Decimal(x.numerator) / x.denominator for x in point)
                ends.append(float(formula(**dict(zip(names, values, strict=True)))))
                singular = decimal.getcontext().flags[decimal.DivisionByZero]
        trusted = digits >= 640 or 0 < abs(ends[0]) < math.inf
        if trusted and not singular and math.isclose(*ends, rel_tol=1e-15):
            return ends[0]
    raise ZeroDivisionError("the formula has no value here")


def exp(x: Any) -> Any:
    """Decimal always rounds exp to the nearest; the factor makes it follow the rounding asked."""
    return Decimal(x).exp() * (1 + Decimal("1e-9999")) if x else Decimal(1)


def sqrt(x: Any) -> Any:
    return Decimal(x).sqrt() * (1 + Decimal("1e-9999"))
