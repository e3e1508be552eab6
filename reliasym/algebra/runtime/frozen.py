"""SciPy's laws as durations: the common families by their own formulas, others by quantiles."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import Any

import numpy as np
from flint import acb, ctx

from reliasym.algebra.runtime.balls import MOST_BITS, Scalar, exp, fineness, log, power
from reliasym.algebra.runtime.durations import (
    Deterministic,
    Duration,
    Gamma,
    Lognormal,
    Uniform,
    Weibull,
    cdf,
    pdf,
    sf,
)
from reliasym.algebra.runtime.quadrature import FOCUS, Focus, Rule

FAMILIES = ("expon", "gamma", "erlang", "weibull_min", "lognorm", "uniform")
MOST_PANELS = 4000


def unfreeze(name: str, law: Any) -> tuple[Any, list[Any]]:
    """Return a law's family and its numbers: shapes, location and scale. They may be arrays."""
    if not hasattr(law, "cdf"):
        if not np.issubdtype(np.asarray(law).dtype, np.number) or np.any(np.less(law, 0)):
            raise ValueError(f"{name} must be a frozen scipy.stats law, or a time of 0 or more")
        return None, [law]
    family = getattr(law, "dist", law)
    if not hasattr(family, "pdf") or not hasattr(family, "shapes"):
        raise ValueError(f"{name} must be a frozen continuous law, such as expon(scale=10)")
    if not np.all(law.cdf(0) < 1e-12):
        raise ValueError(f"{name} has impossible arguments, or can be negative: check its law")
    keys = [*(family.shapes or "").replace(",", " ").split(), "loc", "scale"]
    given = {"loc": 0, "scale": 1} | dict(zip(keys, getattr(law, "args", ()), strict=False))
    given |= getattr(law, "kwds", {})
    known = family.name in FAMILIES and type(family).__module__.startswith("scipy.")
    return family.name if known else family, [given[key] for key in keys]


def duration(family: Any, numbers: tuple[Scalar, ...]) -> Duration:
    if family is None:
        return Deterministic(*numbers)
    *shapes, start, scale = numbers
    if family == "uniform":
        return Uniform(start, start + scale)
    law: Duration
    if family in ("expon", "gamma", "erlang"):
        law = Gamma(shapes[0] if shapes else 1, 1 / acb(scale))
    elif family in FAMILIES:
        law = with_rule(family, (*shapes, scale))
    else:
        return with_rule(family, numbers)
    return Shifted(law, start) if start else law


@lru_cache(maxsize=16)
def with_rule(family: Any, numbers: tuple[Scalar, ...]) -> Duration:
    """Return a law that needs a quadrature rule; it is kept for the next point of an array."""
    if family == "weibull_min":
        return Weibull(*numbers)
    if family == "lognorm":
        with ctx.workprec(MOST_BITS):  # the law outlives the present precision
            return Lognormal(log(numbers[1]), numbers[0])
    return Quantiles(family(*map(float, numbers)))


class Shifted(Duration):
    """A fixed time, and then another law."""

    def __init__(self, law: Duration, start: Scalar) -> None:
        self.law, self.start = law, start

    def pdf(self, x: Scalar) -> Scalar:
        return pdf(self.law, x - self.start)

    def cdf(self, x: Scalar) -> Scalar:
        return cdf(self.law, x - self.start)

    def sf(self, x: Scalar) -> Scalar:
        return sf(self.law, x - self.start)

    def landmarks(self) -> list[Scalar]:
        return [self.start + x for x in (0, *self.law.landmarks())]

    def parts(self) -> list[tuple[Scalar, Duration]]:
        return [(self.start, self)]

    def transform(self, x: Scalar, order: int) -> Scalar:
        terms = (
            math.comb(order, k) * power(self.start, order - k) * self.law.transform(x, k)
            for k in range(order + 1)
        )
        return exp(-x * self.start) * sum(terms)


class Quantiles(Duration):
    """Any continuous law of SciPy's, which knows it only in floats."""

    def __init__(self, law: Any) -> None:
        self.law, self.support = law, law.support()

    def pdf(self, x: Scalar) -> Scalar:
        density = self.read(self.law.pdf, x)
        return density if density.is_finite() else acb(0)

    def cdf(self, x: Scalar) -> Scalar:
        return self.read(self.law.cdf, x)

    def sf(self, x: Scalar) -> Scalar:
        return self.read(self.law.sf, x)

    def transform(self, x: Scalar, order: int) -> Scalar:
        if order and x == 0 and not np.isfinite(self.law.var() if order > 1 else self.law.mean()):
            raise ValueError("the formula needs a moment of the law that is not finite")
        return super().transform(x, order)

    def read(self, function: Any, x: Scalar) -> Scalar:
        with np.errstate(all="ignore"):
            time = min(float(acb(x).real), 1e300)
            value, (first, last) = float(function(time)), self.support
        underflows = value == 0 and first < time < last  # which is not to pass for an exact 0
        return acb(2) ** -1100 / (1 + x) ** 3 if underflows else acb(value)

    def landmarks(self) -> list[Scalar]:
        return [acb(float(x)) for x in (*self.support, self.law.median()) if 0 < x < np.inf]

    def points(self) -> Rule:
        """Return Gauss's rule in the probability, on panels that are halved where it is rough."""
        nodes, weights = np.polynomial.legendre.leggauss(12 + 4 * fineness())
        focus = FOCUS.get() or Focus(0, 0)
        reach, waves = float(acb(focus.reach).real), float(acb(focus.waves).real)
        edges = 0.5 ** np.arange(1, min(60 + 40 * fineness(), 900), 2)
        rule: list[tuple[float, float]] = []
        for quantile in (self.law.ppf, self.law.isf):
            low, width = edges[1:], -np.diff(edges)
            for depth in range(45):
                with np.errstate(all="ignore"):
                    times, left, right = (
                        np.maximum(quantile(low[:, None] + np.outer(width, a + b * nodes)), 0)
                        for a, b in ((0.5, 0.5), (0.25, 0.25), (0.75, 0.25))
                    )
                    error = abs((2 * times - left - right) @ weights) * width
                    rough = error > 1e-14 * (times @ weights) * np.maximum(low, 1e-3)
                    rough |= (times.min(axis=1) < reach) & (np.ptp(times, axis=1) * waves > 4)
                rough &= depth < 44 and rough.sum() < MOST_PANELS
                rule += zip(times[~rough].flat, np.outer(width[~rough], weights).flat, strict=True)
                if not rough.any():
                    break
                low = np.concatenate([low[rough], low[rough] + width[rough] / 2])
                width = np.tile(width[rough] / 2, 2)
        return [(acb(float(x)), acb(float(weight))) for x, weight in rule if np.isfinite(x)]
