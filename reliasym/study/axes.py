"""The values that a name takes in a sweep, as ``--vary`` gives them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from reliasym import language, limits
from reliasym.algebra.expr import INFINITY, Expr, Name, Number, number
from reliasym.algebra.text import describe
from reliasym.errors import InputError, LimitError
from reliasym.language.numerals import comma_hint, decimal_comma
from reliasym.model.system import System

_FORMS = "Write low:high:count, low:high:count:log, or a list such as 1,2,5."


class Axis(NamedTuple):
    """A name and the values that it takes: numbers, or laws."""

    name: str
    points: Sequence[Expr]

    @property
    def labels(self) -> list[str]:
        return [
            f"{float(point.head):.12g}" if type(point) is Number else describe(point)
            for point in self.points
        ]


def is_structural(system: System, name: str) -> bool:
    """Say whether another value makes another model, as ``--set`` does."""
    timer = system.timers.get(name)
    return name in system.constants or bool(timer and timer.law is not Name(name))


def read_axis(system: System, name: str, values: object) -> Axis:
    """Read ``0.1:0.9:9``, ``1e-6:1e-2:5:log``, ``1,2,5``, or a sequence of values."""
    if not isinstance(values, str):
        texts = list(map(str, values if isinstance(values, Iterable) else [values]))
    elif _is_range(values):
        return Axis(name, _range(system, name, values))
    else:
        texts = _listed(values)
        if reason := decimal_comma(texts):
            raise InputError(f'the list for "{name}" {reason}')
    require_size(len(texts))
    if not texts or not all(text.strip() for text in texts):
        raise InputError(f'a value of "{name}" is missing in "{values}". {_FORMS}')
    if name in system.timers:
        return Axis(name, [_law(system, name, text) for text in texts])
    return Axis(
        name,
        [
            INFINITY if text.strip() == "inf" else number(_number(system, name, text))
            for text in texts
        ],
    )


def least_size(system: System, name: str, values: object) -> int:
    """Count a range's points without making them. A list is as long as its text, so it may wait."""
    if isinstance(values, str) and _is_range(values):
        with suppress(InputError):  # reading the axis reports it
            return _extent(system, name, values)[2]
    return 1


def _is_range(text: str) -> bool:
    return ":" in text or ".." in text


def _listed(text: str) -> list[str]:
    items: list[str] = []
    for piece in text.split(","):
        if items and items[-1].count("(") > items[-1].count(")"):
            items[-1] += "," + piece
        else:
            items.append(piece)
    return items


def _law(system: System, name: str, text: str) -> Expr:
    if is_structural(system, name):
        return language.revise(system, set={name: text}).timers[name].law
    return language.parse_values(system, {name: text})[name]


def _number(system: System, name: str, text: str) -> Fraction:
    try:
        value = language.parse_formula(system, text) if text.strip() else None
    except InputError:
        value = None
    if type(value) is not Number:
        problem = f'"{text.strip()}" is not a number for "{name}" to take.'
        raise InputError(f"{problem}{comma_hint(text) or ' ' + _FORMS}")
    exact = Fraction(value.head)
    if exact and not 1e-300 < abs(exact) < 1e300:
        raise InputError(f'"{text.strip()}" is too far from 1 for a table. Use another unit.')
    return exact


def _extent(system: System, name: str, text: str) -> tuple[Fraction, Fraction, int, bool]:
    """Return a range's ends, its number of points, and whether it is logarithmic."""
    if whole := re.fullmatch(r"\s*(-?\d{1,9})\s*\.\.\s*(-?\d{1,9})\s*", text):
        text = f"{whole[1]}:{whole[2]}:{abs(int(whole[2]) - int(whole[1])) + 1}"
    parts = text.split(":")
    geometric = len(parts) == 4 and parts[3].strip().lower() == "log"
    if len(parts) != 3 + geometric:
        raise InputError(f'"{text}" is not a range for "{name}" to take. {_FORMS}')
    low, high, count = (_number(system, name, part) for part in parts[:3])
    if count.denominator != 1 or count < 1 + (low != high):
        raise InputError(
            f'the last part of "{text}" counts the values of "{name}"; it is not a step. '
            "Give a whole number, 2 or more."
        )
    return low, high, int(count), geometric


def _range(system: System, name: str, text: str) -> Sequence[Expr]:
    low, high, count, geometric = _extent(system, name, text)
    require_size(count)
    shares = [Fraction(i, max(count - 1, 1)) for i in range(count)]
    if not geometric:
        return [number(low + (high - low) * share) for share in shares]
    if min(low, high) <= 0:
        raise InputError(f'the ends of the logarithmic range "{text}" must be above zero.')
    steps = (float(low) ** (1 - share) * float(high) ** share for share in shares[1:-1])
    rounded = [Fraction(f"{step:.6g}") for step in steps]  # a table shows them as they are used
    return [number(x) for x in (low, *rounded, high)][: len(shares)]


def require_size(points: int) -> None:
    if points > limits.SWEEP_POINTS:
        raise LimitError(f"the sweep has more than {limits.SWEEP_POINTS:,} points. Ask for fewer.")
