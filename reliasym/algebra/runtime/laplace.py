"""Inverting a Laplace transform, at the kinks and jumps that fixed times cause too."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import lru_cache
from itertools import accumulate

from flint import acb, arb, fmpq

from reliasym.algebra.runtime.balls import (
    EFFORT,
    Scalar,
    fineness,
    magnitude,
    sign,
)
from reliasym.algebra.runtime.delays import CLOCK, MOST_DELAYS, TICKS, Clock, Delays
from reliasym.algebra.runtime.quadrature import (
    FOCUS,
    Focus,
)

SAME_TICK = 2**30
FEW_DELAYS = 16
MOST_HARMONICS = 200_000
FINEST_WITH_RULES = 3  # the work grows fourfold a level where a transform needs quadrature


@lru_cache(maxsize=16)
def taper(size: int) -> list[Scalar]:
    """Return the weights of Euler's summation: the tails of a fair binomial law."""
    tails = accumulate(math.comb(size, k) for k in range(size))
    return [fmpq(tail, 2**size) for tail in tails][::-1]


def bromwich(transform: Callable[[Scalar], Scalar], t: Scalar, harmonics: int = 0) -> Scalar:
    """Return f(t) = exp(a)/t sum (-1)^k Re F((a + i pi k)/t), by Euler's summation.

    Abate and Whitt, A unified framework for numerically inverting Laplace transforms
    (10.1287/ijoc.1050.0137). The size gives about 0.6 size digits.
    """
    size = 12 + 8 * fineness()
    shift = acb(10).log() * size / 3
    weights = [fmpq(1, 2), *[1] * (size + harmonics), *taper(size)]
    focus = Focus(2 * t, size / t)
    token = FOCUS.set(focus)
    try:
        points = ((shift + acb(0, k * arb.pi())) / t for k in range(len(weights)))
        values = [acb(transform(s)).real for s in points]
    finally:
        FOCUS.reset(token)
    EFFORT.get().last |= bool(focus.rules) and EFFORT.get().level >= FINEST_WITH_RULES
    total = sum((-1) ** k * weight * values[k] for k, weight in enumerate(weights))
    return shift.exp() / t * total


def initial_value(transform: Callable[[Scalar], Scalar], reach: int) -> Scalar:
    """Return f(0) = lim s F(s), from s = 2^reach and its square root."""
    near, far = (acb(s * transform(s)) for s in (acb(2) ** (reach // 2), acb(2) ** reach))
    return acb(0) if magnitude(far) * 16 < near.abs_lower() else far


def inverse_laplace(transform: Callable[[Scalar], Scalar], t: Scalar) -> Scalar:
    """Return f(t), from the right where it jumps."""
    clock = Clock(t)
    token = CLOCK.set(clock)
    try:
        if sign(t) <= 0:
            return initial_value(transform, 256 * fineness()) if sign(t) == 0 else acb(0)
        return by_delays(transform, clock)
    finally:
        CLOCK.reset(token)


def by_delays(transform: Callable[[Scalar], Scalar], clock: Clock) -> Scalar:
    """Invert one by one the terms that have started."""
    t = clock.time
    transform(acb(1, 1) / t)  # to learn the delays
    count = TICKS // clock.shortest
    if clock.shortest == 2 * TICKS:
        return bromwich(transform, t)
    if count > FEW_DELAYS:  # the kinks may have worn away
        harmonics = min(3 * count, MOST_HARMONICS)
        coarse, fine = (bromwich(transform, t, n * harmonics) for n in (1, 2))
        if not abs(coarse - fine) > abs(fine) / 10**11 or count > MOST_DELAYS:
            return bromwich(transform, t, 2 * harmonics * fineness())
    clock.horizon = TICKS + SAME_TICK
    starts = Delays.of(transform(acb(1, 1) / t)).terms
    return sum((delayed_term(transform, clock, start) for start in starts), acb(0))


def delayed_term(transform: Callable[[Scalar], Scalar], clock: Clock, start: int) -> Scalar:
    """Return what the term that starts at a tick gives at the time asked for."""
    clock.horizon = start
    begun = clock.time * start / TICKS

    def term(s: Scalar) -> Scalar:
        return Delays.of(transform(s)).terms.get(start, 0) * (s * begun).exp()

    if start < TICKS - SAME_TICK:
        return bromwich(term, clock.time - begun)
    # It starts just now. Its value after a moment is 0 if it shrinks with the moment.
    early, late = (bromwich(term, clock.time / 2**bits) for bits in (100, 80))
    return acb(0) if magnitude(early) * 16 < late.abs_lower() else early
