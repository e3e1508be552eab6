"""Formulas with roots, laws, integrals or inversions, on arrays and in ball arithmetic."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from fractions import Fraction
from functools import wraps
from itertools import islice
from typing import Any, TypeAlias, cast

from flint import acb, fmpq

from reliasym.algebra.runtime.arrays import Formula, Value, needed, pointwise, spread
from reliasym.algebra.runtime.balls import Scalar, Unsettled, settle
from reliasym.algebra.runtime.frozen import duration, unfreeze

Law: TypeAlias = Any  # a frozen scipy.stats law, or a fixed time


def as_float(compute: Callable[[], Scalar], digits: int) -> float:
    try:
        value = settle(compute, digits)
    except Unsettled as failure:
        if failure.best is None or failure.best[1] > 1e-3 * abs(failure.best[0]):
            raise
        warnings.warn("{} is right only to about {:.1g}".format(*failure.best), stacklevel=2)
        return failure.best[0]
    return float(acb(value).real)


def in_balls(formula: Formula) -> Formula:
    """Take arrays, and raise the precision at each point until 15 digits are sure."""

    @wraps(formula)
    def on_arrays(**given: Any) -> Value:
        used = needed(formula, given)

        def compute(point: list[Fraction]) -> float:
            exact = (fmpq(x.numerator, x.denominator) for x in point)
            arguments = dict(zip(used, exact, strict=True))
            return as_float(lambda: formula(**arguments), 15)

        return spread(pointwise(compute, [*used.values()]), given)

    return cast(Formula, on_arrays)


def with_laws(formula: Formula, *timers: str) -> Formula:
    """Take arrays, and laws for the timers. Refine at each point until 10 digits are sure."""

    @wraps(formula)
    def on_arrays(**given: Any) -> Value:
        used = needed(formula, given)
        parts = {k: unfreeze(k, x) if k in timers else (None, [x]) for k, x in used.items()}

        def attempt(point: list[Fraction]) -> Scalar:
            exact, arguments = (fmpq(x.numerator, x.denominator) for x in point), {}
            for name, (family, numbers) in parts.items():
                own = tuple(islice(exact, len(numbers)))
                arguments[name] = duration(family, own) if name in timers else own[0]
            return formula(**arguments)

        arrays = [x for _, numbers in parts.values() for x in numbers]
        return spread(pointwise(lambda p: as_float(lambda: attempt(p), 10), arrays), given)

    return cast(Formula, on_arrays)
