"""Maximum likelihood from right-censored times: L = prod f(ended) prod (1 - F(censored))."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from scipy import optimize, stats

from reliasym.algebra.evaluate import Unevaluable, evaluate
from reliasym.algebra.expr import ONE, Call, Expr, Name, Number, is_call, number
from reliasym.algebra.functions import substitute
from reliasym.algebra.laws import LAWS
from reliasym.algebra.ratio import normal
from reliasym.errors import InputError
from reliasym.model.system import System
from reliasym.study.estimate.scales import Scale, gradient, scale_of_parameter
from reliasym.study.estimate.sources import Source

Vector = Any  # a NumPy array

_IMPOSSIBLE = 1e100  # the loss where the arguments are
_WIDEST = 100  # a standard error, on the scale of logarithms, that means no information


class NoEstimate(InputError):
    """The likelihood has no single highest point."""


class Fit(NamedTuple):
    """Estimates and their covariance, both on the scales, which have no ends."""

    scales: Mapping[str, Scale]
    point: Vector
    covariance: Vector
    log_likelihood: float

    def values(self, point: Vector | None = None) -> dict[str, Expr]:
        return values_on(self.scales, self.point if point is None else point)


def values_on(scales: Mapping[str, Scale], point: Vector) -> dict[str, Expr]:
    pairs = zip(scales.items(), point, strict=True)
    return {name: number(Fraction(scale.back(float(y)))) for (name, scale), y in pairs}


def log_likelihood(sources: Sequence[Source], values: Mapping[str, Expr]) -> float:
    total = 0.0
    for _, sample, law, _ in sources:
        try:
            in_scipy = LAWS[law.head](*law.args).in_scipy(lambda x: float(evaluate(x, values)))
        except (Unevaluable, ArithmeticError):
            return -math.inf
        assert in_scipy
        family, args = getattr(stats, in_scipy[0]), in_scipy[1]
        with np.errstate(all="ignore"):
            if sample.ended:
                total += family.logpdf(sample.ended, *args).sum()
            if sample.censored:
                total += family.logsf(sample.censored, *args).sum()
    return total if math.isfinite(total) else -math.inf


def exposure(sources: Sequence[Source], name: str) -> tuple[float, float] | None:
    """Return (d, T) if the likelihood of x is proportional to x^d exp(-T x), as a rate's is."""
    events = time = 0.0
    for _, sample, law, _ in sources:
        if not is_call(law, "exponential", "erlang", "gamma"):
            return None
        shape, factor = law.args[0] if law.args[1:] else ONE, normal(law.args[-1] / Name(name))
        if type(shape) is not Number or type(factor) is not Number or factor.head <= 0:
            return None
        if shape is not ONE and sample.censored:
            return None
        events += float(shape.head * len(sample.ended))
        time += float(factor.head) * math.fsum([*sample.ended, *sample.censored])
    return events, time


def require_possible(source: Source) -> None:
    if source.sample.zero and source.law.head != "exponential":
        raise InputError(
            f"the time of {source.name} is 0, which the {source.law.head} law rules out. Give it "
            "more decimals.",
            source.sample.zero,
        )


def fit(system: System, sources: Sequence[Source]) -> Fit:
    """Fit sources that share unknowns. The covariance is the inverse observed information."""
    names = list(dict.fromkeys(n for s in sources for a in s.law.args for n in sorted(a.names)))
    scales = {name: scale_of_parameter(system, name) for name in names}
    what = " and ".join(source.name for source in sources)
    times = [time for source in sources for time in source.sample.ended]
    if not any(times):
        raise NoEstimate(
            f"every time of {what} is censored or 0, so the likelihood has no maximum. "
            "Add data, or give a rate a --prior."
        )
    if len(names) == 1 and (counts := exposure(sources, names[0])):
        point = np.array([scales[names[0]].forth(counts[0] / counts[1])])
        if scales[names[0]] == Scale(0, math.inf):
            likelihood = log_likelihood(sources, values_on(scales, point))
            return Fit(scales, point, np.array([[1 / counts[0]]]), likelihood)

    def loss(point: Vector) -> float:
        if np.abs(point).max() > 700 and any(scale != Scale() for scale in scales.values()):
            return _IMPOSSIBLE
        return min(-log_likelihood(sources, values_on(scales, point)), _IMPOSSIBLE)

    start = _start(loss, len(names), math.log(np.mean(times)))
    simplex = np.vstack([start, start + np.eye(len(names)) / 2])
    options = {
        "initial_simplex": simplex,
        "xatol": 1e-3,
        "fatol": 1e-3,
        "maxfev": 2000 * len(names),
    }
    found = _polished(loss, optimize.minimize(loss, start, method="Nelder-Mead", options=options).x)
    if found is None:
        raise NoEstimate(
            f"the times of {what} do not determine {' and '.join(names)}: the likelihood is flat, "
            "or highest at the edge of their range. Add data, fix a parameter with --at, or fit "
            "a simpler law."
        )
    return Fit(scales, *found, -loss(found[0]))


def _start(loss: Callable[[Vector], float], size: int, log_time: float) -> Vector:
    """Return a point to search from: each unknown is near 1, a typical time, or its inverse."""
    choices = (0.0, log_time, -log_time)
    point = min((np.full(size, choice) for choice in choices), key=loss)
    for i in [*range(size)] * 2:
        point = min((np.where(np.arange(size) == i, choice, point) for choice in choices), key=loss)
    return point


def _polished(loss: Callable[[Vector], float], point: Vector) -> tuple[Vector, Vector] | None:
    """Finish with Newton's steps, taking differences along axes one standard error long."""
    axes = np.eye(len(point)) / 100
    for attempt in range(12):
        slope = gradient(loss, point, axes / 20) * 20
        curvature = _curvature(loss, point, axes / 100) * 100**2
        sizes, directions = np.linalg.eigh(curvature)
        if not sizes.min() > 0:
            return None
        step = np.linalg.solve(curvature, slope)
        point = point - step @ axes / max(1, math.sqrt(step @ slope))
        axes = (directions / np.sqrt(sizes)).T @ axes
        if np.abs(axes).max() > _WIDEST:
            return None
        if attempt and step @ slope < 1e-12 and np.allclose(sizes, 1, atol=1e-3):
            return point, axes.T @ axes
    return None


def _curvature(loss: Callable[[Vector], float], point: Vector, steps: Vector) -> Vector:
    def mixed(a: Vector, b: Vector) -> float:
        return sum(i * j * loss(point + i * a + j * b) for i in (1, -1) for j in (1, -1)) / 4

    lower = np.array(
        [[mixed(a, b) if j <= i else 0 for j, b in enumerate(steps)] for i, a in enumerate(steps)]
    )
    return lower + np.tril(lower, -1).T


def with_whole_shapes(system: System, sources: Sequence[Source]) -> Sequence[Source]:
    """Give an Erlang law of unknown shape the likelier whole number next to the gamma law's."""
    law = sources[0].law
    if law.head != "erlang" or type(law.args[0]) is not Name:
        return sources
    free = fit(system, [each._replace(law=Call("gamma", law.args)) for each in sources])
    shape = free.values()[law.args[0].head].head
    candidates = [
        [each._replace(law=substitute(law, {law.args[0].head: number(k)})) for each in sources]
        for k in {max(math.floor(shape), 1), math.ceil(shape)}
    ]
    return max(candidates, key=lambda each: fit(system, each).log_likelihood)
