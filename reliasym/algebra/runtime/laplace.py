"""Inverting a Laplace transform, at the kinks and jumps that fixed times cause too."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import lru_cache
from itertools import accumulate

from flint import acb, arb, fmpq

from reliasym.algebra.runtime.balls import Scalar, fineness, magnitude, minimum, sign, spend
from reliasym.algebra.runtime.delays import CLOCK, MOST_DELAYS, TICKS, Clock, Delays
from reliasym.algebra.runtime.quadrature import FOCUS, Focus

SAME_TICK = 2**30
FEW_DELAYS = 16
MOST_HARMONICS = 30_000


@lru_cache(maxsize=16)
def taper(size: int) -> list[Scalar]:
    """Return the weights of Euler's summation: the tails of a fair binomial law."""
    tails = accumulate(math.comb(size, k) for k in range(size))
    return [fmpq(tail, 2**size) for tail in tails][::-1]


def bromwich(
    transform: Callable[[Scalar], Scalar], t: Scalar, harmonics: int = 0, jumps: bool = False
) -> Scalar:
    """Return f(t) = exp(a)/t sum (-1)^k Re F((a + i pi k)/t), by Euler's summation.

    Abate and Whitt, A unified framework for numerically inverting Laplace transforms
    (10.1287/ijoc.1050.0137). The size gives about 0.6 size digits. At a jump the series gives the
    midpoint; the jump is the mean of s F(s) exp(s t) over high harmonics, and ``jumps`` adds half.
    """
    size, inner_time = 12 + 8 * fineness(), CLOCK.get().inner_time
    is_inner = CLOCK.get().is_inner  # then f is complex, and its s must not meet the outer one
    shift = acb(10).log() * size / 3 + fmpq(int(is_inner), 7)
    weights = [fmpq(1, 2), *[1] * (size + harmonics), *taper(size)]
    points = [(shift + acb(0, k * arb.pi())) / t for k in range(len(weights))]
    focus = Focus(2 * (t + inner_time), size / (minimum(t, inner_time) if sign(inner_time) else t))
    token = FOCUS.set((is_inner and FOCUS.get()) or focus)
    try:
        spend(len(points) * (12 if is_inner else 6))
        above = [acb(transform(s)) for s in points]
        below = [acb(transform(s.conjugate())) for s in points] if is_inner else None
    finally:
        FOCUS.reset(token)
    total, first = acb(0), len(points) - size - 1
    for k, (s, weight, value) in enumerate(zip(points, weights, above, strict=True)):
        factor = acb(weight)
        if jumps and k >= first:
            factor += fmpq(math.comb(size, k - first), 2 ** (size + 1)) * s * t
        mirror = below[k] if below else value.conjugate()
        total += (-1) ** k * (factor * value + factor.conjugate() * mirror)
    return shift.exp() / (2 * t) * (total if is_inner else total.real)


def initial_value(transform: Callable[[Scalar], Scalar], reach: int) -> Scalar:
    """Return f(0) = lim s F(s), from s = 2^reach and its square root."""
    near, far = (acb(s * transform(s)) for s in (acb(2) ** (reach // 2), acb(2) ** reach))
    return acb(0) if magnitude(far) * 16 < near.abs_lower() else far


def inverse_laplace(transform: Callable[[Scalar], Scalar], t: Scalar) -> Scalar:
    """Return f(t), from the right where it jumps."""
    clock = Clock(t)
    if outer := CLOCK.get(None):
        clock.is_inner, outer.inner_time = True, t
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
    if clock.is_inner:  # with two times, kinks also lie along their sum: delays do not part them
        return bromwich(transform, t, jumps=True)
    transform(acb(1, 1) / t)  # to learn the delays
    count = TICKS // clock.shortest
    if sign(clock.inner_time) or clock.shortest == 2 * TICKS:
        return bromwich(transform, t, jumps=bool(sign(clock.inner_time)))
    if count > FEW_DELAYS:  # the kinks may have worn away
        harmonics = min(3 * count, MOST_HARMONICS)
        coarse, fine = (bromwich(transform, t, n * harmonics) for n in (1, 2))
        if not abs(coarse - fine) > abs(fine) / 10**11 or count > MOST_DELAYS:
            return bromwich(transform, t, 2 * harmonics * fineness(), count > MOST_DELAYS)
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
