"""What is asked of ``optimize``, and what it answers."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from reliasym import language, limits
from reliasym.algebra.expr import Expr, Number
from reliasym.errors import InputError, LimitError
from reliasym.language.numerals import comma_hint
from reliasym.model.system import System

Place = Mapping[str, float]  # a value for each name that varies

_FORMS = "Write low:high, or low..high for whole numbers only."
_EQUALS = re.compile(r"[()\[\]]|(?<![<>!=])==?")


class Range(NamedTuple):
    name: str
    low: float
    high: float
    whole: bool

    @property
    def is_wide(self) -> bool:
        """Whether equal ratios make a better scale for it than equal steps."""
        return 0 < 30 * self.low < self.high

    def at(self, share: float) -> float:
        """Return the value that is this share of the way from the low end to the high one."""
        if not 0 < share < 1:
            return self.low if share <= 0 else self.high
        if self.is_wide:
            return float(self.low * (self.high / self.low) ** share)
        return self.low + (self.high - self.low) * share

    def __str__(self) -> str:
        return f"{self.name} from {self.low:.10g} to {self.high:.10g}"


class Point(NamedTuple):
    """A place worth reporting. ``kind`` is "maximum", "minimum", "end", "root" or "tried".

    In a simulation, ``half_width`` is that of the value's 95% interval, and ``within`` holds the
    range of each name that the place sought may lie in.
    """

    at: Place
    value: float | None
    kind: str
    remark: str = ""
    half_width: float | None = None
    within: Mapping[str, tuple[float, float]] = {}


@dataclass(frozen=True)
class Problem:
    system: System
    goal: str  # "maximize", "minimize" or "solve"
    asked: str  # the measure or the equation, as typed
    ranges: Sequence[Range]
    at: Mapping[str, str]

    @property
    def text(self) -> str:
        """The measure to search on. An equation's is the difference of its sides."""
        sides = _sides(self.asked) if self.goal == "solve" else [self.asked]
        return sides[0] if sides[1:] in ([], ["0"]) else "({}) - ({})".format(*sides)

    @property
    def sense(self) -> int:
        """The measure times this is to be made small."""
        return -1 if self.goal == "maximize" else 1

    @property
    def continuous(self) -> list[Range]:
        return [each for each in self.ranges if not each.whole]

    def whole_places(self) -> list[dict[str, float]]:
        """Return every combination of the names that take whole values."""
        whole = {r.name: range(int(r.low), int(r.high) + 1) for r in self.ranges if r.whole}
        if math.prod(each.stop - each.start for each in whole.values()) > limits.WHOLE_CHOICES:
            raise LimitError(
                f"there are more than {limits.WHOLE_CHOICES:,} combinations of whole numbers to "
                "try. Narrow the ranges."
            )
        return [dict(zip(whole, values, strict=True)) for values in product(*whole.values())]

    def built(self, place: Place) -> tuple[System, Expr]:
        """Return the system with the place's constants, and the measure in it."""
        constants = {name: str(x) for name, x in place.items() if name in self.system.constants}
        system = language.revise(self.system, set=constants)
        return system, language.parse_measure(system, self.text)

    def values(self, system: System, measure: Expr, place: Place) -> dict[str, Expr]:
        free = {name: str(x) for name, x in place.items() if name not in system.constants}
        return {**system.values, **language.parse_values(system, {**self.at, **free}, [measure])}

    def ends(self, place: Place) -> str:
        """Say which names are at an end of their range."""
        ends = [
            ("low" if place[r.name] == r.low else "high", r.name)
            for r in self.ranges
            if place[r.name] in (r.low, r.high)
        ]
        if len(self.ranges) == 1:
            return "".join(f"{side} end of the range" for side, _ in ends)
        return " and the ".join(f"{side} end of {name}" for side, name in ends)


@dataclass(frozen=True)
class Answer:
    method: str  # "formula", "numbers" or "simulation"
    best: Point | None  # None for an equation
    points: Sequence[Point]
    conditions: Mapping[str, Expr] = field(default_factory=dict)  # each is 0 at the place sought
    notes: Sequence[str] = ()


def spelt(place: Place) -> str:
    return ", ".join(f"{name} = {value:.10g}" for name, value in place.items())


def read_range(system: System, name: str, given: str | Iterable[object]) -> Range:
    """Read ``0.1:10``, ``2..8``, a pair of numbers, or a ``range``."""
    if isinstance(given, range) and given.step == 1:
        given = f"{given.start}..{given.stop - 1}"
    if not isinstance(given, str):
        given = ":".join(map(str, given)) if isinstance(given, Iterable) else str(given)
    ends = [_end(system, text) for text in re.split(r":|\.\.", given)]
    if len(ends) != 2 or not all(map(math.isfinite, ends)):
        problem = f'"{given}" is not a range of "{name}" with two finite ends.'
        raise InputError(f"{problem} {_FORMS}{comma_hint(given)}")
    if ends[0] >= ends[1]:
        raise InputError(f'the range "{given}" of "{name}" is empty. Put the lower end first.')
    if name in system.timers:
        raise InputError(
            f'"{name}" is a timer. Vary a parameter of its law: --set "{name}=deterministic(T)" '
            "--over T=low:high."
        )
    if name not in system.constants and ".." not in given:
        return Range(name, ends[0], ends[1], whole=False)
    if not all(end.is_integer() for end in ends):
        raise InputError(
            f'the ends of "{given}" must be whole numbers. To let "{name}" take any value, declare '
            'it under "parameters", do not fix it with --set, and write low:high.'
        )
    return Range(name, ends[0], ends[1], whole=True)


def _end(system: System, text: str) -> float:
    try:
        value = language.parse_formula(system, text)
        return float(value.head) if type(value) is Number else math.nan
    except (InputError, OverflowError):
        return math.nan


def _sides(equation: str) -> list[str]:
    depth, sides, start = 0, [], 0
    for mark in _EQUALS.finditer(equation):
        depth += (mark[0] in "([") - (mark[0] in ")]")
        if not depth and "=" in mark[0]:
            sides.append(equation[start : mark.start()].strip())
            start = mark.end()
    sides.append(equation[start:].strip())
    if len(sides) > 2 or not all(sides) or (len(sides) == 1 and re.search("[<>]", _bare(equation))):
        raise InputError(f'"{equation}" is not one equation. Write it like "profit = 0".')
    return sides


def _bare(text: str) -> str:
    return re.sub(r"\(.*\)", "", text)
