"""Integrals by the double-exponential rules of Takahasi and Mori (10.2977/prims/1195192451)."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from functools import cmp_to_key, lru_cache
from itertools import pairwise
from typing import Protocol

from flint import acb, arb, ctx

from reliasym.algebra.runtime.balls import Scalar, fineness, magnitude, sign


class Landmarks(Protocol):
    """What the quadrature needs to know of a law."""

    def landmarks(self) -> list[Scalar]: ...

    def impulses(self) -> list[Scalar]: ...


class Impulse:
    """An instant at which a fixed time ends, while the integrand is read there."""

    def __init__(self, instant: Scalar) -> None:
        self.instant = acb(instant)  # a new object: the laws know it by its identity
        self.height = 1  # what stands for the density
        self.laws: set[object] = set()  # those that ended then


IMPULSES: ContextVar[tuple[Impulse, ...]] = ContextVar("impulses", default=())


@lru_cache(maxsize=32)
def half_rule(steps: int, bits: int) -> list[tuple[Scalar, Scalar]]:
    """Return e = exp(-2 sinh(u)) and the step in -log(e), for u = 1/2, 3/2, ... over ``steps``."""
    count = math.ceil(steps * math.asinh(4 * bits))
    grid = (arb(2 * k + 1) / (2 * steps) for k in range(count))
    return [(acb((-2 * u.sinh()).exp()), acb(2 * u.cosh() / steps)) for u in grid]


def rays(low: Scalar, high: Scalar | None) -> list[Iterator[tuple[Scalar, Scalar]]]:
    """Return the points and weights from the middle of a range to each end. None is infinity."""
    rule = half_rule(6 * fineness(), ctx.prec)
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
    f: Callable[[Scalar], Scalar], edges: list[Scalar | None], depth: int
) -> Iterator[tuple[Scalar, Scalar]]:
    """Yield x and weight * f(x) between the edges, until the terms are 2^-depth of the largest."""
    for low, high in pairwise(edges):
        for ray in rays(low, high):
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
    f: Callable[[Scalar], Scalar], low: Scalar, high: Scalar | None, *laws: Landmarks
) -> Scalar:
    """Integrate f, which is smooth but for the laws in it. A fixed time's density is an impulse.

    An impulse counts at the upper end, and at the lower end only if that is 0.
    """
    if high is not None and sign(high - low) < 0:
        return -integral(f, high, low, *laws)

    def within(x: Scalar) -> bool:
        above = sign(x - low) > 0 or sign(x) == sign(low) == 0
        return above and (high is None or sign(high - x) >= 0)

    breaks = [x for law in laws for x in law.landmarks() if within(x)]
    edges = [*ascending([low, *breaks]), None] if high is None else ascending([low, *breaks, high])
    total = sum((term for _, term in weighted(f, edges, 48 + 24 * fineness())), acb(0))
    for x in ascending(x for law in laws for x in law.impulses() if within(x)):
        total += impulse(f, x)
    return total


def impulse(f: Callable[[Scalar], Scalar], x: Scalar) -> Scalar:
    """Return the weight of the impulse that f has at x: f is linear in each density."""
    values, struck = [], Impulse(x)
    for height in (1, 0):
        struck.height = height
        token = IMPULSES.set((*IMPULSES.get(), struck))
        try:
            values.append(f(struck.instant))
        finally:
            IMPULSES.reset(token)
    if len(struck.laws) > 1:
        raise ZeroDivisionError("two fixed times end together")
    return values[0] - values[1]
