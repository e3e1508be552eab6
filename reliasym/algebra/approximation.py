"""A number with an estimate of its error, which prints only the digits that it has."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction

ROUNDING = 2.0**-53
MOST_DIGITS = 12
ENOUGH_DIGITS = 8  # with fewer, the error is printed too


@dataclass(frozen=True, slots=True)
class Approximation:
    """``value``, give or take ``error``. What is undefined has the value nan."""

    value: float
    error: float = 0.0

    @property
    def digits(self) -> int:
        """How many significant digits are right, to within one unit of the last."""
        if not self.error or math.isinf(self.value):
            return MOST_DIGITS
        if not abs(self.value) > self.error:
            return 0
        places = math.floor(math.log10(abs(self.value))) + 1 - math.log10(2 * self.error)
        return max(0, min(MOST_DIGITS, math.floor(places)))

    def __float__(self) -> float:
        return self.value

    def __str__(self) -> str:
        """
        >>> print(Approximation(2 / 3, 1e-10), Approximation(2 / 3, 2e-4), sep="; ")
        0.666666667; 0.667 ± 0.0006
        """
        digits = self.digits
        shown = f"{self.value + 0.0:.{digits}g}" if digits else "0"
        if digits >= ENOUGH_DIGITS:
            return shown
        error = self.error + abs(float(shown) - self.value)
        if not math.isfinite(error):
            return "0 ± inf"
        unit = 10.0 ** math.floor(math.log10(max(error, 1e-307)))
        return f"{shown} ± {math.ceil(error / unit - 1e-9) * unit:.1g}"

    def __neg__(self) -> Approximation:
        return Approximation(-self.value, self.error)

    def __add__(self, other: Approximation | float) -> Approximation:
        other = _lift(other)
        return _rounded(self.value + other.value, self.error + other.error)

    def __sub__(self, other: Approximation | float) -> Approximation:
        return self + -other

    def __rsub__(self, other: float) -> Approximation:
        return -self + other

    def __mul__(self, other: Approximation | float) -> Approximation:
        other = _lift(other)
        error = abs(self.value) * other.error + (abs(other.value) + other.error) * self.error
        return _rounded(self.value * other.value, error)

    def __truediv__(self, other: Approximation | float) -> Approximation:
        other = _lift(other)
        if not other.value and not other.error:
            return Approximation(self.value * math.inf if self.digits else math.nan)
        if not abs(other.value) > other.error:
            return Approximation(math.nan, math.inf)
        quotient = self.value / other.value
        error = (self.error + abs(quotient) * other.error) / (abs(other.value) - other.error)
        return _rounded(quotient, error)

    def __rtruediv__(self, other: float) -> Approximation:
        return _lift(other) / self

    __radd__ = __add__
    __rmul__ = __mul__


def _lift(value: Approximation | float) -> Approximation:
    return value if isinstance(value, Approximation) else Approximation(float(value))


def _rounded(value: float, error: float) -> Approximation:
    return Approximation(value, 0.0 if math.isinf(value) else error + ROUNDING * abs(value))


def as_float(value: Fraction | float) -> float:
    """Return the nearest float, which may be infinite."""
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf
