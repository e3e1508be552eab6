"""Numbers that are typed or pasted so that they would pass for other numbers."""

from __future__ import annotations

import re
from collections.abc import Sequence

MINUSES, TIMES = "−–‐‑‒—", "·×⋅∙∗•"

_COMMA = re.compile(r"(?<![\w.])\d+,\d+(?![\d.])")
# A PDF gives 2×10⁻³ as 2×10−3, and 2×10³ as 2×103.
_FLAT_POWER = re.compile(
    rf"(?<![\w.^/])(?:[\d.]+\s*[{TIMES}]\s*10(?:[-{MINUSES}]\d+|[1-9]\d?)|10[{MINUSES}]\d+)"
    r"(?![\w.(^⁰-⁹²³¹])"
)
_RAISED_POINT = re.compile(r"(?<![\w.^])\d+·\d+(?![\d.^⁻⁰-⁹²³¹])")


def has_comma(text: str) -> bool:
    return "," in text and _COMMA.search(text) is not None


def has_raised_point(text: str) -> bool:
    """``0·105`` is more likely 0.105 than 0 × 10⁵."""
    return re.fullmatch(r"\d+·\d+", text) is not None


def comma_hint(text: str) -> str:
    """Return a sentence to add to a refusal that a decimal comma may have caused."""
    found = _COMMA.search(text)
    return f' If "{found[0]}" is one number, write its decimals with a point.' if found else ""


def decimal_comma(items: Sequence[str]) -> str | None:
    """Return why a list, split at its commas with its spaces kept, seems to have a decimal comma.

    ``1,2,5`` is three numbers. But in ``1,5, 2,5`` the spacing tells, and in ``0,01`` the zero.
    """
    is_spaced = any(item[:1].isspace() for item in items[1:])
    for before, after in zip(items, items[1:], strict=False):
        found = _COMMA.search(f"{before},{after}", max(len(before) - 30, 0))
        across = found and found.start() < len(before) < found.end()
        if found and across and (is_spaced or re.match(r"0\d", after)):
            return (
                f'has a comma in "{found[0]}". Write decimals with a point, '
                "or put a space between two numbers."
            )
    return None


def pasted_number(text: str) -> tuple[int, str] | None:
    """Return where a number has lost its meaning in pasting, and how."""
    if found := _FLAT_POWER.search(text):
        return found.start(), (
            f'has "{found[0]}", which may be a power of ten that has lost its superscript. '
            "Write it like 2e-3, or write arithmetic with * and -."
        )
    if found := _RAISED_POINT.search(text):
        return found.start(), f'has "{found[0]}". Write a decimal with a point, a product with *.'
    return None
