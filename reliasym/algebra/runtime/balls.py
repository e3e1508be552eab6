"""Numbers that know their error: exact fractions, and FLINT's balls (a midpoint and a radius)."""

from __future__ import annotations

import math
from collections.abc import Callable
from contextvars import ContextVar
from threading import RLock
from typing import Any, TypeAlias

from flint import acb, arb, ctx, fmpq

Scalar: TypeAlias = Any  # an int, a fraction (fmpq) or a complex ball (acb)

MOST_BITS = 2**14
FINEST_LEVEL = 6
# In readings of an integrand: a level that takes so many is the last, or is given up.
MUCH_WORK, MOST_WORK = 120_000, 2_000_000
PRECISION_LOCK = RLock()  # FLINT's precision is global


class Unsettled(ArithmeticError):
    """Refining the quadrature or the inversion did not fix the digits that were asked for."""

    best: tuple[float, float] | None = None  # the last value, and its likely error


class Effort:
    """How fine the rules of quadrature and inversion are. Each level has twice the points."""

    def __init__(self, level: int) -> None:
        self.level, self.used, self.work = level, False, 0


EFFORT: ContextVar[Effort] = ContextVar("effort")


def fineness() -> int:
    """Return 2^level, and note that the result has an error which its ball does not show."""
    effort = EFFORT.get()
    effort.used = True
    return 1 << effort.level


def spend(work: int) -> None:
    effort = EFFORT.get()
    effort.work += work
    if effort.work > MOST_WORK:
        raise Unsettled("a quadrature or an inversion would take too long")


def settle(compute: Callable[[], Scalar], digits: int) -> Scalar:
    """Return a real result that is right to so many digits, however much cancels on the way.

    Precision is raised until the ball is narrow. Rules are refined until two levels agree.
    """
    wanted = math.ceil(digits * math.log2(10)) + 2
    bits, before = wanted + 64, None
    failure = Unsettled(f"a quadrature or an inversion does not settle to {digits} digits")
    with PRECISION_LOCK:
        for level in range(FINEST_LEVEL + 1):
            effort = Effort(level)
            token = EFFORT.set(effort)
            try:
                value, bits = narrow(compute, wanted + 4, max(bits, wanted + (48 << level)))
            finally:
                EFFORT.reset(token)
            if not effort.used or not isinstance(value, acb):
                return value
            if before is not None:
                if (change := abs(value - before)) <= abs(value) / 2**wanted:
                    return value
                failure.best = float(value.real), 10 * float(change)
            if level and effort.work > MUCH_WORK:
                break
            before = value
    raise failure


def narrow(compute: Callable[[], Scalar], wanted: int, bits: int) -> tuple[Scalar, int]:
    """Return a result with ``wanted`` good bits, and the precision that it took."""
    while True:
        with ctx.workprec(bits):
            value = compute()
        if not isinstance(value, acb):
            return value, bits
        if value.is_finite() and value.rel_accuracy_bits() >= wanted:
            if abs(value.imag) > abs(value.real) / 2**wanted:
                raise ArithmeticError("the value is not real")
            return acb(value.real), bits
        if bits >= (MOST_BITS // 4 if EFFORT.get().used else MOST_BITS) + wanted:
            if abs(value) < arb(2) ** (-bits // 2):
                return acb(0), bits // 2
            raise ZeroDivisionError("it divides by zero")
        bits *= 2


def is_exact(x: Scalar) -> bool:
    return isinstance(x, int | fmpq)


def magnitude(x: Scalar) -> Scalar:
    """Return an upper bound of |x|, as a real number without a radius."""
    return acb(x).abs_upper()


def sign(x: Scalar) -> int:
    """Return the sign of the real part; 0 if the ball holds zero."""
    real = x.real if isinstance(x, acb) else x
    return int(real > 0) - int(real < 0)


def exp(x: Scalar) -> Scalar:
    return fmpq(1) if is_exact(x) and x == 0 else acb(x).exp()


def log(x: Scalar) -> Scalar:
    return fmpq(0) if is_exact(x) and x == 1 else acb(x).log()


def sqrt(x: Scalar) -> Scalar:
    if is_exact(x) and x >= 0:
        top, bottom = math.isqrt(int(x.numerator)), math.isqrt(int(x.denominator))
        if fmpq(top, bottom) ** 2 == x:
            return fmpq(top, bottom)
    return acb(x).sqrt()


def is_whole(x: Scalar) -> bool:
    """Say whether x is a whole number small enough to count up to."""
    return is_exact(x) and x.denominator == 1 and abs(x) <= 10_000


def power(base: Scalar, exponent: Scalar) -> Scalar:
    if is_whole(exponent):
        return (fmpq(1) * base) ** int(exponent)
    if is_exact(base) and (base == 1 or (base == 0 and sign(exponent) > 0)):
        return base
    return acb(base) ** acb(exponent)


def factorial(x: Scalar) -> Scalar:
    return fmpq(math.factorial(int(x))) if is_whole(x) and x >= 0 else acb(x + 1).gamma()


def binomial(top: Scalar, bottom: Scalar) -> Scalar:
    if is_whole(bottom):
        factors = ((top - i) * fmpq(1, i + 1) for i in range(int(bottom)))
        return math.prod(factors, start=fmpq(int(bottom >= 0)))
    return factorial(top) * acb(bottom + 1).rgamma() * acb(top - bottom + 1).rgamma()


def slope(f: Callable[[Scalar], Scalar], x: Scalar) -> Scalar:
    """Return f'(x) by a central difference, widened by its distance from a coarser one."""
    step = acb(magnitude(x) if sign(x) else 1) / 2 ** (ctx.prec // 8)
    fine, coarse = ((f(x + h) - f(x - h)) / (2 * h) for h in (step, 2 * step))
    return fine + arb(0, magnitude(fine - coarse))


def indices(low: Scalar, high: Scalar) -> list[Scalar]:
    if not (is_whole(low) and is_whole(high)):
        raise ArithmeticError("the ends of a sum or product must be whole numbers up to 10,000")
    return [fmpq(i) for i in range(int(low), int(high) + 1)]


def sum_over(term: Callable[[Scalar], Scalar], low: Scalar, high: Scalar) -> Scalar:
    return sum(map(term, indices(low, high)), fmpq(0))


def product_over(term: Callable[[Scalar], Scalar], low: Scalar, high: Scalar) -> Scalar:
    return math.prod(map(term, indices(low, high)), start=fmpq(1))


def floor(x: Scalar) -> Scalar:
    return fmpq(fmpq(x).floor()) if is_exact(x) else acb(x.real.floor())


def ceil(x: Scalar) -> Scalar:
    return -floor(-x)


def mod(x: Scalar, y: Scalar) -> Scalar:
    return x - y * floor(fmpq(1) * x / y)


def minimum(first: Scalar, *others: Scalar) -> Scalar:
    for other in others:
        order = sign(other - first)
        if order < 0:
            first = other
        elif order == 0 and not is_exact(other - first):
            first = acb(first).union(acb(other))
    return fmpq(1) * first


def maximum(*values: Scalar) -> Scalar:
    return -minimum(*(-value for value in values))
