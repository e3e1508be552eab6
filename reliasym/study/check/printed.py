"""A number as a paper prints it: its last digit says how exact it claims to be."""

from __future__ import annotations

import re
from fractions import Fraction
from typing import NamedTuple

from reliasym.language.numerals import MINUSES, TIMES, has_raised_point
from reliasym.study.check.solved import Reading

_DECIMAL = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+))(?:(?:e|[*x]10\^?)\(?([-+]?\d{1,4})\)?)?")
_PLAIN = str.maketrans(
    dict.fromkeys(MINUSES + "⁻", "-")
    | dict.fromkeys(TIMES, "*")
    | dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789", strict=True))
)


class Printed(NamedTuple):
    text: str
    value: Fraction
    unit: Fraction  # of the last digit

    @property
    def digits(self) -> int:
        return len(str(int(abs(self.value) / self.unit)))

    def fits(self, true: Reading) -> bool:
        """Say whether this can be the true value, rounded or cut."""
        if isinstance(true.value, float):
            return False
        excess = true.value - self.value
        if abs(excess) <= self.unit / 2 + true.error:
            return True
        cut_off = excess if true.value > 0 else -excess
        return 0 <= cut_off < self.unit + true.error and self.value * true.value >= 0


def read_printed(text: str) -> Printed | None:
    """Return a decimal as printed, or None for anything else, such as ``70/3`` or ``inf``.

    >>> read_printed("1.20e3").unit
    Fraction(10, 1)
    """
    match = _DECIMAL.fullmatch("".join(text.translate(_PLAIN).lower().split()))
    if match is None or len(text) > 1000 or has_raised_point(text):
        return None
    scale = Fraction(10) ** int(match[2] or 0)
    return Printed(text, Fraction(match[1]) * scale, scale / 10 ** len(match[1].partition(".")[2]))
