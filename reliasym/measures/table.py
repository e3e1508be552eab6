"""The table that names the measures. ``definitions`` fills it."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from reliasym.algebra.expr import Call, Expr, Number, postorder
from reliasym.algebra.text import describe
from reliasym.errors import InputError
from reliasym.measures.process import Firings, Process, Value

Definition = Callable[..., Value]


class Measure(NamedTuple):
    function: Definition  # of the process and the arguments
    kinds: tuple[str, ...]  # of the arguments; one that ends in "?" may be left out
    range: str  # "probability", "positive" or "real"
    time_power: int | None  # its dimension: 1 for a time, -1 for a rate; None if that depends
    better: int  # 1 where more is safer, -1 where less is, else 0
    complement: str  # the measure that is 1 less this one, and holds its last digits near 1

    @property
    def about(self) -> str:
        return (self.function.__doc__ or "").splitlines()[0]


MEASURES: dict[str, Measure] = {}


def measure(
    *kinds: str,
    range: str = "positive",
    time_power: int | None = 0,
    better: int = 0,
    complement: str = "",
    also: tuple[str, ...] = (),
) -> Callable[[Definition], Definition]:
    """Enter a function in the table, under its own name and any others."""

    def enter(function: Definition) -> Definition:
        for name in (function.__name__, *also):
            MEASURES[name] = Measure(function, kinds, range, time_power, better, complement)
        return function

    return enter


def is_measure(expr: Expr) -> bool:
    return type(expr) is Call and expr.head in MEASURES


def calls(expr: Expr) -> list[Expr]:
    """Return the standard measures that an expression uses."""
    return [node for node in postorder(expr, lambda n: not is_measure(n)) if is_measure(node)]


def arguments(call: Expr) -> list[tuple[str, Expr]]:
    """Return the arguments of a standard measure, each after its kind."""
    pairs = zip(MEASURES[call.head].kinds, call.args, strict=False)
    return [(kind.rstrip("?"), arg) for kind, arg in pairs]


def compute(call: Expr, process: Process) -> Value:
    """Return one standard measure, as the process gives it: a formula, a number or an estimate."""
    return MEASURES[call.head].function(process, *(_argument(*each) for each in arguments(call)))


def _argument(kind: str, arg: Expr) -> Expr | Firings:
    if kind in ("time", "transform") and type(arg) is Number and arg.head < 0:
        what = "a time" if kind == "time" else "the argument of a transform"
        raise InputError(f"{what} is negative ({describe(arg)}). It must be zero or more.")
    return Firings(arg.head) if kind == "event" else arg
