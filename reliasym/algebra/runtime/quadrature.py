"""Integrals by the double-exponential rules of Takahasi and Mori (10.2977/prims/1195192451)."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar
from functools import cmp_to_key, lru_cache
from itertools import pairwise
from typing import Any, NamedTuple, Protocol, TypeAlias

from flint import acb, arb, ctx, fmpq

from reliasym.algebra.runtime.balls import Scalar, fineness, magnitude, maximum, sign, spend

Rule: TypeAlias = list[tuple[Scalar, Scalar]]  # points, and their weights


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


class Focus:
    """While a transform is inverted: up to ``reach``, rules follow so many ``waves`` a unit."""

    def __init__(self, reach: Scalar, waves: Scalar) -> None:
        self.reach, self.waves = reach, waves
        self.rules: dict[Any, Rule] = {}
        # Of transforms, which an inversion within this one repeats.
        self.values: dict[Any, Scalar] = {}


FOCUS: ContextVar[Focus | None] = ContextVar("focus", default=None)
LATEST_END: ContextVar[Scalar | None] = ContextVar("latest end", default=None)  # of a fixed time
IMPULSES: ContextVar[tuple[Impulse, ...]] = ContextVar("impulses", default=())


@lru_cache(maxsize=32)
def half_rule(steps: int, bits: int) -> Rule:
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


def weighted(f: Callable[[Scalar], Scalar], low: Scalar, high: Scalar | None, steps: int) -> Rule:
    """Return x and weight * f(x), outwards from the middle until the terms are negligible."""
    rule, negligible = [], arb(2) ** (-60 - 40 * fineness())
    for ray in rays(low, high, steps):
        largest = arb(0)
        for x, weight in ray:
            if sign(x - low) <= 0 or (high is not None and sign(high - x) <= 0):
                break
            term = weight * f(x)
            spend(1)
            if term == 0:  # between landmarks, f is analytic
                break
            rule.append((x, term))
            if (size := magnitude(term)) > largest:
                largest = size
            elif size < largest * negligible or not size.is_finite():
                break
    return rule


def ascending(points: Iterable[Scalar]) -> list[Scalar]:
    """Return the distinct points in order."""

    def order(a: Scalar, b: Scalar) -> int:
        return sign(a - b)

    ordered = sorted(points, key=cmp_to_key(order))
    return ordered[:1] + [b for a, b in pairwise(ordered) if sign(b - a)]


def integral(
    f: Callable[[Scalar], Scalar], low: Scalar, high: Scalar | None, *laws: Along
) -> Scalar:
    """Integrate f, which is smooth but for the laws in it. A fixed time's density is an impulse."""
    if high is not None and sign(high - low) < 0:
        return -integral(f, high, low, *laws)
    terms = smooth_terms(f, low, high, *laws) + impulse_terms(f, low, high, *laws)
    return sum((term for _, term in terms), acb(0))


def is_within(x: Scalar, low: Scalar, high: Scalar | None) -> bool:
    """An impulse counts at the upper end, and at the lower end only if that is 0."""
    above = sign(x - low) > 0 or sign(x) == sign(low) == 0
    return above and (high is None or sign(high - x) >= 0)


def smooth_terms(
    f: Callable[[Scalar], Scalar], low: Scalar, high: Scalar | None, *laws: Along
) -> Rule:
    focus, steps = FOCUS.get(), 6 * fineness()
    breaks = [along.reaches(age) for along in laws for age in (0, *along.law.landmarks())]
    breaks += [focus.reach] if focus else []
    edges = ascending([low, *(x for x in breaks if is_within(x, low, high))])
    token = FOCUS.set(None)  # an integral within this one does not oscillate
    try:
        rule = []
        for start, end in pairwise([*edges, high]):
            if focus is None or end is None or sign(end - focus.reach) > 0:
                rule += weighted(f, start, end, steps)
                continue
            # The rule's extra steps are for the waves over the stretch in which f has its mass.
            coarse = weighted(f, start, end, steps)
            if not coarse:
                continue
            least = max((magnitude(term) for _, term in coarse)) / arb(10) ** 30
            span = maximum(start, *(x for x, term in coarse if magnitude(term) > least)) - start
            rule += weighted(f, start, end, steps + math.ceil(float(magnitude(focus.waves * span))))
        return rule
    finally:
        FOCUS.reset(token)


def impulse_terms(
    f: Callable[[Scalar], Scalar], low: Scalar, high: Scalar | None, *laws: Along
) -> Rule:
    rule: Rule = []
    struck: list[tuple[Scalar, Scalar]] = []
    for along in laws:
        for age in along.law.impulses():
            x = along.reaches(age)
            if is_within(x, low, high) and all(sign(x - y) or sign(age - old) for y, old in struck):
                struck.append((x, age))
                rule.append((x, impulse_weight(f, x, age) / (along.slope * sign(along.slope))))
    return rule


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
