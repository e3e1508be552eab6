"""Inverting a Laplace transform, at the kinks and jumps that fixed times cause too.

A fixed time T puts exp(-s T) into a transform. Expanded in such delays, the transform is a sum of
terms that are each smooth from their start; those that have started by t are inverted one by one.
"""

from __future__ import annotations

import heapq
import math
from collections.abc import Callable
from contextvars import ContextVar
from functools import cached_property, lru_cache
from itertools import accumulate
from typing import Any

from flint import acb, acb_mat, arb, fmpq

from reliasym.algebra.runtime.balls import (
    EFFORT,
    Scalar,
    Unsettled,
    exp,
    fineness,
    is_exact,
    magnitude,
    sign,
)
from reliasym.algebra.runtime.durations import Deterministic, Duration, Rows, solved
from reliasym.algebra.runtime.quadrature import FOCUS, Focus, Rule, impulse_terms, smooth_terms

TICKS = 2**120  # delays are counted in ticks: this many make the time asked for
SAME_TICK = 2**30
FEW_DELAYS = 16
MOST_DELAYS = 400
MOST_HARMONICS = 200_000
FINEST_WITH_RULES = 3  # the work grows fourfold a level where a transform needs quadrature


class Clock:
    """The time asked for, and the latest start that matters: None leaves the transform whole."""

    def __init__(self, time: Scalar) -> None:
        self.time = acb(time)
        self.horizon: int | None = None
        self.shortest = 2 * TICKS


CLOCK: ContextVar[Clock] = ContextVar("clock")


class Delays:
    """A value as a sum of terms, each under the tick at which it starts."""

    def __init__(self, terms: dict[int, Scalar]) -> None:
        self.terms = terms

    @staticmethod
    def of(value: Scalar) -> Delays:
        return value if isinstance(value, Delays) else Delays({0: value})

    def __add__(self, other: Scalar) -> Delays:
        terms = dict(self.terms)
        for start, term in Delays.of(other).terms.items():
            terms[start] = terms.get(start, 0) + term
        return Delays(terms)

    def __mul__(self, other: Scalar) -> Delays:
        terms: dict[int, Scalar] = {}
        horizon = CLOCK.get().horizon or 0
        for start, term in Delays.of(other).terms.items():
            for later, factor in self.terms.items():
                if start + later <= horizon:
                    terms[start + later] = terms.get(start + later, 0) + term * factor
        return Delays(terms)

    def __truediv__(self, other: Scalar) -> Delays:
        divisor, horizon = Delays.of(other).terms, CLOCK.get().horizon or 0
        terms, waiting = dict(self.terms), sorted(self.terms)
        while waiting:
            start = heapq.heappop(waiting)
            terms[start] = terms[start] / acb(divisor.get(0, 0))
            for later, factor in divisor.items():
                if later and start + later <= horizon:
                    if start + later not in terms:
                        heapq.heappush(waiting, start + later)
                    terms[start + later] = terms.get(start + later, 0) - terms[start] * factor
            if len(terms) > MOST_DELAYS:
                raise Unsettled("too many fixed times end before the time asked for")
        return Delays(terms)

    def __pow__(self, exponent: int) -> Delays:
        result = math.prod([self] * abs(exponent), start=Delays.of(1))
        return result if exponent >= 0 else 1 / result

    def __neg__(self) -> Delays:
        return self * -1

    def __sub__(self, other: Scalar) -> Delays:
        return self + other * -1

    def __rsub__(self, other: Scalar) -> Delays:
        return -self + other

    def __rtruediv__(self, other: Scalar) -> Delays:
        return Delays.of(other) / self

    __radd__ = __add__
    __rmul__ = __mul__


def delay(time: Scalar) -> Scalar:
    """Return 1, marked as the factor of a term that starts at this time."""
    clock = CLOCK.get()
    if not sign(time) or not sign(clock.time):
        return 1
    start = int((time / clock.time * TICKS).real.mid().floor().unique_fmpz())
    if start < 0:
        raise Unsettled("a transform grows exponentially")
    clock.shortest = min(clock.shortest, max(start, 1))
    if clock.horizon is None:
        return 1
    return Delays({start: 1} if start <= clock.horizon else {})


def delayed_exp(x: Scalar, time: Scalar) -> Scalar:
    """Return exp(x), where x is a constant less s times the time."""
    return delay(time) * exp(x)


class Delayed(Duration):
    """A law whose transform, at s plus a constant, shows when each of its parts starts."""

    def __init__(self, law: Duration) -> None:
        self.law = law

    def transform(self, x: Scalar, order: int) -> Scalar:
        return sum(delay(start) * part.transform(x, order) for start, part in self.law.parts())

    def of_matrix(self, rows: Rows) -> Rows:
        """A row of zeros holds no s: g([[A, B], [0, 0]]) = [[g(A), (g(A) - I) A^-1 B], [0, I]]."""
        places = range(len(rows))
        moving = [i for i in places if not all(is_exact(x) and x == 0 for x in rows[i])]
        inner = [[rows[i][j] for j in moving] for i in moving]
        parts = [(delay(start), part.of_matrix(inner)) for start, part in self.law.parts()]
        flows = solved(acb_mat(inner), acb_mat([rows[i] for i in moving]))
        result: list[list[Scalar]] = [[fmpq(int(i == j)) for j in places] for i in places]
        for a, i in enumerate(moving):
            row = [sum(mark * part[a][b] for mark, part in parts) for b in range(len(moving))]
            for j in places:
                gathered = (g * flows[b, j] for b, g in enumerate(row))
                result[i][j] = row[moving.index(j)] if j in moving else sum(gathered) - flows[a, j]
        return result


class Density(Duration):
    """The function under an integral of exp(-s x), as a law, so that it is read once for all s."""

    def __init__(self, f: Callable[[Scalar], Scalar], *limits_and_laws: Any) -> None:
        self.arguments = f, *limits_and_laws

    def rule(self) -> Rule:
        return smooth_terms(*self.arguments)

    def parts(self) -> list[tuple[Scalar, Duration]]:
        return [(0, self), *((x, Atom(x, weight)) for x, weight in self.atoms)]

    @cached_property
    def atoms(self) -> Rule:
        return impulse_terms(*self.arguments)


class Atom(Deterministic):
    def __init__(self, value: Scalar, weight: Scalar) -> None:
        self.value, self.weight = value, weight

    def transform(self, x: Scalar, order: int) -> Scalar:
        return self.weight * super().transform(x, order)


def euler_size() -> int:
    return 12 + 8 * fineness()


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
    size = euler_size()
    shift = acb(10).log() * size / 3
    weights = [fmpq(1, 2), *[1] * (size + harmonics), *taper(size)]
    total = sum(
        (-1) ** k * weight * acb(transform((shift + acb(0, k * arb.pi())) / t)).real
        for k, weight in enumerate(weights)
    )
    return shift.exp() / t * total


def initial_value(transform: Callable[[Scalar], Scalar], reach: int) -> Scalar:
    """Return f(0) = lim s F(s), from s = 2^reach and its square root."""
    near, far = (acb(s * transform(s)) for s in (acb(2) ** (reach // 2), acb(2) ** reach))
    return acb(0) if magnitude(far) * 16 < near.abs_lower() else far


def inverse_laplace(transform: Callable[[Scalar], Scalar], t: Scalar) -> Scalar:
    """Return f(t), from the right where it jumps."""
    clock = Clock(t)
    focus = Focus(2 * clock.time, euler_size() / clock.time) if sign(t) > 0 else None
    tokens = CLOCK.set(clock), FOCUS.set(focus)
    try:
        if focus is None:
            return initial_value(transform, 256 * fineness()) if sign(t) == 0 else acb(0)
        return by_delays(transform, clock)
    finally:
        EFFORT.get().last |= bool(focus and focus.rules) and EFFORT.get().level >= FINEST_WITH_RULES
        CLOCK.reset(tokens[0])
        FOCUS.reset(tokens[1])


def by_delays(transform: Callable[[Scalar], Scalar], clock: Clock) -> Scalar:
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
