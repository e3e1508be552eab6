"""Integrals by the double-exponential rules of Takahasi and Mori (10.2977/prims/1195192451)."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from functools import cmp_to_key, lru_cache
from itertools import pairwise
from typing import NamedTuple, Protocol

from flint import acb, arb, ctx, fmpq

from reliasym.algebra.runtime.balls import Scalar, fineness, magnitude, sign


class Landmarks(Protocol):
    """What the quadrature needs to know of a law."""

    def landmarks(self) -> list[Scalar]: ...

    def impulses(self) -> list[Scalar]: ...


class Impulse(NamedTuple):
    """What stands for a fixed time's density and survival function at the age when it ends."""

    age: Scalar
    height: int
    survival: int


class Along(NamedTuple):
    """A law that an integrand reads at the age ``offset + slope x``."""

    law: Landmarks
    offset: Scalar = 0
    slope: Scalar = 1

    def reaches(self, age: Scalar) -> Scalar:
        return (age - self.offset) / (fmpq(1) * self.slope)


IMPULSES: ContextVar[tuple[Impulse, ...]] = ContextVar("impulses", default=())


@lru_cache(maxsize=32)
def half_rule(steps: int, bits: int) -> list[tuple[Scalar, Scalar]]:
    """Return e = exp(-2 sinh(u)) and the step in -log(e), for u = 1/2, 3/2, ... over ``steps``."""
    count = math.ceil(steps * math.asinh(4 * bits))
    grid = (arb(2 * k + 1) / (2 * steps) for k in range(count))
    return [(acb((-2 * u.sinh()).exp()), acb(2 * u.cosh() / steps)) for u in grid]


def rays(low: Scalar, high: Scalar | None, steps: int) -> list[Iterator[tuple[Scalar, Scalar]]]:
    """Return the points and weights from the middle of a range to each end. None is infinity."""
    rule = half_rule(steps, ctx.prec)
    if high is None:
        scale = low if sign(low) > 0 else 1
        return [
            ((low + scale * e, scale * e * step) for e, step in rule),
            ((low + scale / e, scale / e * step) for e, step in rule),
        ]
    width = high - low
    return [
        ((low + width * e / (1 + e), width * e * step / (1 + e) ** 2) for e, step in rule),
        ((high - width * e / (1 + e), width * e * step / (1 + e) ** 2) for e, step in rule),
    ]


def weighted(
    f: Callable[[Scalar], Scalar], edges: list[Scalar | None], depth: int, waves: Scalar = 0
) -> Iterator[tuple[Scalar, Scalar]]:
    """Yield x and weight * f(x) between the edges, until the terms are 2^-depth of the largest.

    The rule is made finer to follow a factor that has so many ``waves`` in a unit of x.
    """
    for low, high in pairwise(edges):
        extra = 0 if high is None else math.ceil(float(magnitude(waves * (high - low))))
        for ray in rays(low, high, 6 * fineness() + extra):
            largest, negligible = arb(0), arb(2) ** -depth
            for x, weight in ray:
                if sign(x - low) <= 0 or (high is not None and sign(high - x) <= 0):
                    break
                term = weight * f(x)
                yield x, term
                size = magnitude(term)
                if size > largest:
                    largest = size
                elif size < largest * negligible or not size.is_finite():
                    break


def ascending(points: Iterable[Scalar]) -> list[Scalar]:
    """Return the distinct points in order."""
    ordered = sorted(points, key=cmp_to_key(lambda a, b: sign(a - b)))
    return ordered[:1] + [b for a, b in pairwise(ordered) if sign(b - a)]


def integral(
    f: Callable[[Scalar], Scalar], low: Scalar, high: Scalar | None, *laws: Along
) -> Scalar:
    """Integrate f, which is smooth but for the laws in it. A fixed time's density is an impulse.

    An impulse counts at the upper end, and at the lower end only if that is 0.
    """
    if high is not None and sign(high - low) < 0:
        return -integral(f, high, low, *laws)

    def within(x: Scalar) -> bool:
        above = sign(x - low) > 0 or sign(x) == sign(low) == 0
        return above and (high is None or sign(high - x) >= 0)

    breaks = filter(within, (a.reaches(age) for a in laws for age in (0, *a.law.landmarks())))
    edges = [*ascending([low, *breaks]), None] if high is None else ascending([low, *breaks, high])
    total = sum((term for _, term in weighted(f, edges, 48 + 24 * fineness())), acb(0))
    struck: list[tuple[Scalar, Scalar]] = []
    for along in laws:
        for age in along.law.impulses():
            x = along.reaches(age)
            if within(x) and all(sign(x - other) or sign(age - old) for other, old in struck):
                struck.append((x, age))
                total += impulse_weight(f, x, age) / (along.slope * sign(along.slope))
    return total


def impulse_weight(f: Callable[[Scalar], Scalar], x: Scalar, age: Scalar) -> Scalar:
    """Return the weight of the impulse that f has at x. It is linear in each density."""

    def reading(height: int, survival: int) -> Scalar:
        token = IMPULSES.set((*IMPULSES.get(), Impulse(age, height, survival)))
        try:
            return f(x)
        finally:
            IMPULSES.reset(token)

    weight = reading(1, 0) - reading(0, 0)
    if sign(weight - reading(1, 1) + reading(0, 1)):
        raise ZeroDivisionError("two fixed times end together")
    return weight
