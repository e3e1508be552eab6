"""A transform as a sum of terms, each of which starts at a time and is smooth after it.

A fixed time T puts exp(-s T) into a transform. Expanding in such delays separates the kinks.
"""

from __future__ import annotations

import heapq
import math
from collections.abc import Callable, Iterable
from contextvars import ContextVar
from functools import partial
from itertools import pairwise

from flint import acb, acb_mat, fmpq

from reliasym.algebra.runtime.balls import Scalar, Unsettled, exp, is_exact, sign, spend
from reliasym.algebra.runtime.durations import Deterministic, Duration, Rows, solved
from reliasym.algebra.runtime.quadrature import (
    LATEST_END,
    Along,
    Rule,
    ascending,
    impulse_terms,
    is_within,
    smooth_terms,
)

TICKS = 2**120  # delays are counted in ticks: this many make the time asked for
MOST_DELAYS = 400


class Clock:
    """The time asked for, and the latest start that matters: None leaves the transform whole."""

    def __init__(self, time: Scalar) -> None:
        self.time = acb(time)
        self.horizon: int | None = None
        self.shortest = 2 * TICKS
        self.is_inner = False  # whether this inversion is within another
        self.inner_time: Scalar = 0  # of one within this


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
        spend(len(terms) * len(divisor) // 8)
        return Delays(terms)

    def __pow__(self, exponent: int) -> Delays:
        result = math.prod([self] * abs(exponent), start=Delays.of(1))
        return result if exponent >= 0 else 1 / result

    def __neg__(self) -> Delays:
        return self * -1

    def __sub__(self, other: Scalar) -> Delays:
        return self + -Delays.of(other)

    def __rsub__(self, other: Scalar) -> Delays:
        return -self + Delays.of(other)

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
    """The function f under an integral of exp(-s x), as a law, so that it is read once for all s.

    Where a fixed time ends, f jumps. The part that starts there is f after the jump, less what f
    would have been without it.
    """

    def __init__(
        self, f: Callable[[Scalar], Scalar], low: Scalar, high: Scalar | None, *laws: Along
    ) -> None:
        def until(latest: Scalar | None, x: Scalar) -> Scalar:
            if latest is None or (high is not None and sign(latest - high) == 0):
                return 0
            token = LATEST_END.set(latest)
            try:
                return f(x)
            finally:
                LATEST_END.reset(token)

        def change(before: Scalar | None, start: Scalar, x: Scalar) -> Scalar:
            return until(start, x) - until(before, x)

        ends = [x for along in laws for x in along.law.impulses() if is_within(x, low, high)]
        starts = ascending([low, *ends] if high is None else [low, *ends, high])
        self.pieces: list[tuple[Scalar, Duration]] = [
            (start, Piece(start, partial(change, before, start), laws))
            for before, start in pairwise([None, *starts])
        ]
        self.pieces += [(x, Atom(x, weight)) for x, weight in impulse_terms(f, low, high, *laws)]

    def parts(self) -> list[tuple[Scalar, Duration]]:
        return self.pieces


class Piece(Duration):
    """A function from a time onwards."""

    def __init__(self, start: Scalar, f: Callable[[Scalar], Scalar], laws: Iterable[Along]) -> None:
        self.start, self.f, self.laws = start, f, [Along(along.law, start) for along in laws]

    def rule(self) -> Rule:
        rule = smooth_terms(lambda x: self.f(self.start + x), 0, None, *self.laws)
        return [(self.start + x, weight) for x, weight in rule if not acb(weight).contains(0)]


class Atom(Deterministic):
    def __init__(self, value: Scalar, weight: Scalar) -> None:
        self.value, self.weight = value, weight

    def transform(self, x: Scalar, order: int) -> Scalar:
        return self.weight * super().transform(x, order)
