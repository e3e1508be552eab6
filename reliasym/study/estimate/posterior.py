"""Bayes estimates under independent gamma priors: posterior means and credible intervals."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
from scipy import integrate, optimize, stats

from reliasym import progress
from reliasym.algebra.approximation import as_float
from reliasym.algebra.expr import Expr, number
from reliasym.study.estimate.likelihood import exposure, log_likelihood
from reliasym.study.estimate.sources import Source

_NEGLIGIBLE = 30  # a term of the quadrature below exp(-30) of the largest is left out
_FARTHEST = 120  # in the logarithm, from the mode


class Credible(NamedTuple):
    """A posterior mean with an estimate of its numerical error, and an equal-tailed interval."""

    mean: float
    low: float
    high: float
    error: float = 0.0


class Posterior:
    """The law of one positive parameter x, worked with as y = log x.

    A gamma(a, b) prior and the likelihood x^d exp(-T x) give gamma(a + d, b + T).
    """

    def __init__(self, name: str, shape: float, rate: float, sources: Sequence[Source]) -> None:
        self.name, self.sources = name, sources
        counts = exposure(sources, name)
        self.is_gamma = counts is not None
        self.shape, self.rate = shape + (counts or (0, 0))[0], rate + (counts or (0, 0))[1]
        self.mode, self.spread = math.log(self.shape / self.rate), 1 / math.sqrt(self.shape)
        if not self.is_gamma:
            start = max(self.mode + np.arange(-30.0, 31), key=self.log_density)
            self.mode = optimize.minimize_scalar(
                lambda y: min(-self.log_density(y), 1e100), bounds=(start - 1, start + 1)
            ).x
            bend = np.diff([self.log_density(self.mode + h) for h in (-1e-3, 0, 1e-3)], 2)[0]
            self.spread = 1e-3 / math.sqrt(-bend)
        self.spread = min(self.spread, 0.6)

    def log_density(self, y: float) -> float:
        prior = self.shape * y - self.rate * math.exp(y)
        if self.is_gamma:
            return prior
        return prior + log_likelihood(self.sources, {self.name: number(Fraction(math.exp(y)))})

    def grid(self, step: float, growth: float = 0) -> Any:
        """Return y, log weights, log terms of a function like x^-growth, and which points are odd.

        The rule is the trapezoid's in u, with y = mode + 6 spread sinh(u/6).
        """
        top = self.log_density(self.mode)
        rows = []
        for side in (-1, 1):
            for k in range(side > 0, 10_000):
                offset = 6 * self.spread * math.sinh(side * k * step / 6)
                weight = self.log_density(self.mode + offset) - top
                weight += math.log(math.cosh(k * step / 6))
                size = weight + max(-growth * offset, 0)
                rows.append((self.mode + offset, weight, size, k % 2))
                if not size > -_NEGLIGIBLE or abs(offset) > _FARTHEST:
                    break
        return np.array(sorted(rows)).T

    def quantiles(self, probabilities: Any) -> Any:
        if self.is_gamma:
            return np.maximum(stats.gamma.ppf(probabilities, self.shape) / self.rate, 1e-300)
        y, weights, *_ = self.grid(0.02)
        mass = integrate.cumulative_trapezoid(np.exp(weights), initial=0)
        return np.exp(np.interp(probabilities, mass / mass[-1], y))

    def order_at_zero(self) -> float:
        """Return a, where the density goes as x^(a - 1) towards 0."""
        near, nearer = (self.log_density(self.mode - depth) for depth in (20, 21))
        return self.shape if self.is_gamma else near - nearer if nearer > -math.inf else math.inf

    def summary(self, confidence: float) -> Credible:
        y, weights, *_ = self.grid(0.25)
        mean = np.average(np.exp(y), weights=np.exp(weights))
        low, high = self.quantiles([(1 - confidence) / 2, (1 + confidence) / 2])
        return Credible(
            self.shape / self.rate if self.is_gamma else float(mean), float(low), float(high)
        )


def credible(
    measure: Callable[[Mapping[str, Expr]], Any],
    posteriors: Sequence[Posterior],
    confidence: float,
    budget: int,
) -> Credible:
    """Return a measure's posterior mean and interval, each from at most ``budget`` values of it."""

    def at(point: Any) -> float:
        pairs = zip(posteriors, point, strict=True)
        return as_float(measure({each.name: number(Fraction(float(x))) for each, x in pairs}))

    if not posteriors:
        return Credible(*[at([])] * 3)
    draws = _draws(at, posteriors, budget)
    tails = [(1 - confidence) / 2, (1 + confidence) / 2]
    method: Any = "hazen" if np.isfinite(draws).all() else "nearest"
    low, high = map(float, np.quantile(draws, tails, method=method))
    growths = []
    for i, posterior in enumerate(posteriors):
        growth, sign = _growth(at, posteriors, i)
        if growth >= posterior.order_at_zero() - 1e-3:
            return Credible(sign * math.inf, low, high)
        growths.append(growth)
    mean, error = _by_quadrature(at, posteriors, growths, budget) or (
        float(draws.mean()),
        float(draws.reshape(8, -1).mean(axis=1).std(ddof=1)),
    )
    return Credible(mean, low, high, error)


def _draws(at: Callable[[Any], float], posteriors: Sequence[Posterior], count: int) -> Any:
    """Return the measure at evenly spread points of the posterior: Sobol's, always the same."""
    cube = stats.qmc.Sobol(len(posteriors), seed=0).random(count)
    points = np.transpose([each.quantiles(u) for each, u in zip(posteriors, cube.T, strict=True)])
    return np.array([at(point) for point in progress.track(points, "Posterior", count)])


def _growth(
    at: Callable[[Any], float], posteriors: Sequence[Posterior], i: int
) -> tuple[float, int]:
    """Return k and the sign, where the measure goes as x^-k as one parameter goes to 0."""
    modes = np.array([each.mode for each in posteriors])
    near, nearer = (at(np.exp(modes - depth * (np.arange(len(modes)) == i))) for depth in (22, 23))
    sign = 1 if nearer > 0 else -1
    if math.isinf(nearer):
        return (math.inf, sign) if math.isinf(at(np.exp(modes))) else (700 / 23, sign)
    return max(math.log(abs(nearer / near)), 0) if near and nearer else 0, sign


def _by_quadrature(
    at: Callable[[Any], float], posteriors: Sequence[Posterior], growths: list[float], budget: int
) -> tuple[float, float] | None:
    """Return the mean on a product of rules, and its error; None if that needs too many points."""
    grids = [each.grid(0.6, k) for each, k in zip(posteriors, growths, strict=True)]
    if math.prod(grid.shape[1] for grid in grids) > 8 * budget:
        return None
    weights, sizes, odd = (reduce(np.add.outer, [g[row] for g in grids]) for row in (1, 2, 3))
    kept = sizes > sizes.max() - _NEGLIGIBLE
    if kept.sum() > 2 * budget:
        return None
    points = np.transpose([g[0][i] for g, i in zip(grids, np.nonzero(kept), strict=True)])
    values = np.array([at(np.exp(y)) for y in progress.track(points, "Posterior", len(points))])
    weights, coarse = np.exp(weights[kept]), odd[kept] == 0
    mean = float(np.average(values, weights=weights))
    error = abs(mean - np.average(values[coarse], weights=weights[coarse]))
    return mean, float(error)
