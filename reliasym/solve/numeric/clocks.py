"""A timer's law in numbers, for the laws that are not phase-type."""

from __future__ import annotations

import math
from fractions import Fraction
from functools import cached_property, lru_cache

import numpy as np

from reliasym.algebra.expr import Expr, is_call
from reliasym.algebra.laws import law_of
from reliasym.solve.numeric.arrays import Array

_TAILS = np.array([1e-18, 1e-11, 1e-6, 1e-3, 0.1])


class Clock:
    """A fixed time, or a law with a density. The arguments of the law must be numbers."""

    def __init__(self, expr: Expr) -> None:
        law = law_of(expr)
        assert law is not None
        self.law = law.frozen(lambda arg: float(arg.head))
        self.breaks = [Fraction(age.head) for age in law.breaks() if age.head]
        self.fixed = self.breaks[0] if is_call(expr, "deterministic") else None
        is_bounded = self.fixed or self.law.support()[1] < math.inf
        self.end = float(self.breaks[-1]) if is_bounded else math.inf

    def log_survival(self, ages: Array) -> Array:
        """log P(X > age). A fixed time gives 0: its end is an event, dealt with apart."""
        return np.zeros(ages.shape) if self.fixed else self._log_survival(ages)

    def _log_survival(self, ages: Array) -> Array:
        logs = np.array(np.log(self.law.sf(ages)))
        if (far := (logs < -700) & (ages < self.end)).any():  # logsf goes further, but slowly
            logs[far] = self.law.logsf(ages[far])
        return logs

    def log_density(self, ages: Array) -> Array:
        if self.fixed:
            return np.full(ages.shape, -np.inf)
        return np.where(ages < self.end, self.law.logpdf(ages), -np.inf)

    @cached_property
    def landmarks(self) -> list[float]:
        """Ages that a mesh must have to see the law. It is all but over at the last."""
        if self.end < math.inf:
            return [float(age) for age in self.breaks]
        median = self.law.median()
        early = [age for age in self.law.ppf(_TAILS) if age > median / 4]
        return sorted([*early, median, *self.law.isf(_TAILS[::-1]), *map(float, self.breaks)])

    @cached_property
    def tail_rate(self) -> float:
        """-lim log P(X > x) / x, read off the density far out."""
        if self.end < math.inf:
            return math.inf
        ages = self.landmarks[-1] * np.array([1e100, 1e200])
        near, far = -self.law.logpdf(ages) / ages
        if math.isfinite(far) and math.isclose(near, far, rel_tol=1e-12):
            return float(far)
        return 0.0 if far < near else math.inf


clock_of = lru_cache(maxsize=64)(Clock)
