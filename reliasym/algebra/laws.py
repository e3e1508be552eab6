"""The probability laws of a duration. To add one, write its class here.

In an expression a law is a call, ``erlang(2, mu)``; ``law_of`` gives the object that knows it.
A method returns None where the law has no such closed form. A new law has a density, and gives
either its ``phases``, or its ``stretches`` and ``in_scipy``.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, ClassVar, NamedTuple

from reliasym import limits
from reliasym.algebra.expr import (
    INFINITY,
    ONE,
    ZERO,
    Call,
    Expr,
    Name,
    Number,
    add,
    is_call,
    is_integer,
    mul,
)
from reliasym.algebra.functions import call, matrix_rows
from reliasym.algebra.ratio import normal

# The name of a family in scipy.stats, and its arguments: the shapes, the location and the scale.
InScipy = tuple[str, tuple[float, ...]]
Evaluator = Callable[[Expr], float]

LAWS: dict[str, type[Law]] = {}


class Phases(NamedTuple):
    """A law as the time to leave a Markov chain: where it starts, moves, and ends."""

    initial: Sequence[Expr]
    moves: Sequence[dict[int, Expr]]
    exits: Sequence[Expr]


class Stretch(NamedTuple):
    """The survival function on ``low <= x < high``."""

    low: Expr
    high: Expr
    survival: Expr


class Law:
    """A law with its arguments, which may be symbolic."""

    name: ClassVar[str]
    parameters: ClassVar[Mapping[str, int | None]]  # each with its power of time, if it has one
    can_be_fitted: ClassVar[bool] = False  # its likelihood is smooth

    def __init_subclass__(cls) -> None:
        LAWS[cls.name] = cls

    def __init__(self, *args: Expr) -> None:
        self.args = args

    def faults(self) -> Iterator[str]:
        """Yield what is impossible about the arguments, as far as they are numbers."""
        for parameter, arg in zip(self.parameters, self.args, strict=True):
            yield from _require(arg, parameter, positive=True)

    def phases(self) -> Phases | None:
        return None

    def transform(self, z: Expr) -> Expr | None:
        """E[exp(-z X)]."""
        return None

    def moment(self, order: int) -> Expr | None:
        """E[X^order]."""
        return None

    def stretches(self, x: Expr) -> list[Stretch] | None:
        """P(X > x), piece by piece; it is 0 after the last piece."""
        return None

    def in_scipy(self, value: Evaluator) -> InScipy | None:
        return None

    def breaks(self) -> list[Expr]:
        """The ages at which the survival function has a corner or a jump."""
        ends = (stretch.high for stretch in self.stretches(Name("x")) or ())
        return [end for end in ends if end is not INFINITY]

    def frozen(self, value: Evaluator) -> Any:
        """Return the ``scipy.stats`` law, if there is one."""
        from scipy import stats

        found = self.in_scipy(value)
        return found and getattr(stats, found[0])(*found[1])


class Gamma(Law):
    name = "gamma"
    parameters: ClassVar[Mapping[str, int | None]] = {"shape": 0, "rate": -1}
    can_be_fitted = True

    def phases(self) -> Phases | None:
        shape, rate = self.args
        if not is_integer(shape) or shape.head > limits.PHASES:
            return None
        rest = [ZERO] * (shape.head - 1)
        moves = [{i + 1: rate} for i in range(shape.head - 1)]
        return Phases([ONE, *rest], [*moves, {}], [*rest, rate])

    def transform(self, z: Expr) -> Expr:
        shape, rate = self.args
        return (rate / (rate + z)) ** shape

    def moment(self, order: int) -> Expr:
        shape, rate = self.args
        return mul(*(shape + i for i in range(order))) / rate**order

    def stretches(self, x: Expr) -> list[Stretch] | None:
        shape, rate = self.args
        if not self.phases():
            return None
        series = add(*((rate * x) ** i / math.factorial(i) for i in range(shape.head)))
        return [Stretch(ZERO, INFINITY, series * call("exp", -rate * x))]

    def in_scipy(self, value: Evaluator) -> InScipy:
        shape, rate = map(value, self.args)
        return "gamma", (shape, 0, 1 / rate)


class Erlang(Gamma):
    name = "erlang"

    def faults(self) -> Iterator[str]:
        yield from super().faults()
        if type(shape := self.args[0]) is Number and not is_integer(shape):
            yield f"the shape must be a whole number, not {shape}. Use gamma for other shapes."


class Exponential(Gamma):
    name = "exponential"
    parameters = {"rate": -1}

    def __init__(self, rate: Expr) -> None:
        super().__init__(ONE, rate)

    def faults(self) -> Iterator[str]:
        yield from _require(self.args[1], "rate", positive=False)


class Deterministic(Law):
    name = "deterministic"
    parameters = {"value": 1}

    def faults(self) -> Iterator[str]:
        yield from _require(self.args[0], "value", positive=False)

    def transform(self, z: Expr) -> Expr:
        return call("exp", -z * self.args[0])

    def moment(self, order: int) -> Expr:
        return self.args[0] ** order

    def stretches(self, x: Expr) -> list[Stretch]:
        return [Stretch(ZERO, self.args[0], ONE)]


class Uniform(Law):
    name = "uniform"
    parameters = {"low": 1, "high": 1}

    def faults(self) -> Iterator[str]:
        low, high = self.args
        yield from _require(low, "low", positive=False)
        if type(width := normal(high - low)) is Number and width.head <= 0:
            yield f"high ({high}) must be above low ({low}). Use deterministic for a fixed time."

    def transform(self, z: Expr) -> Expr:
        low, high = self.args
        return (call("exp", -z * low) - call("exp", -z * high)) / (z * (high - low))

    def moment(self, order: int) -> Expr:
        low, high = self.args
        return add(*(low**i * high ** (order - i) for i in range(order + 1))) / (order + 1)

    def stretches(self, x: Expr) -> list[Stretch]:
        low, high = self.args
        return [Stretch(ZERO, low, ONE), Stretch(low, high, (high - x) / (high - low))]

    def in_scipy(self, value: Evaluator) -> InScipy:
        low, high = map(value, self.args)
        return "uniform", (low, high - low)


class Weibull(Law):
    name = "weibull"
    parameters = {"shape": 0, "scale": 1}
    can_be_fitted = True

    def phases(self) -> Phases | None:
        return Exponential(1 / self.args[1]).phases() if self.args[0] is ONE else None

    def moment(self, order: int) -> Expr:
        shape, scale = self.args
        return scale**order * call("factorial", order / shape)

    def stretches(self, x: Expr) -> list[Stretch]:
        shape, scale = self.args
        return [Stretch(ZERO, INFINITY, call("exp", -((x / scale) ** shape)))]

    def in_scipy(self, value: Evaluator) -> InScipy:
        shape, scale = map(value, self.args)
        return "weibull_min", (shape, 0, scale)


class Lognormal(Law):
    name = "lognormal"
    parameters = {"mu": None, "sigma": 0}
    can_be_fitted = True

    def faults(self) -> Iterator[str]:
        yield from _require(self.args[0] ** 2, "mu", positive=False)
        yield from _require(self.args[1], "sigma", positive=True)

    def moment(self, order: int) -> Expr:
        mu, sigma = self.args
        return call("exp", order * mu + order**2 * sigma**2 / 2)

    def in_scipy(self, value: Evaluator) -> InScipy:
        mu, sigma = map(value, self.args)
        return "lognorm", (sigma, 0, math.exp(mu))


class Hyperexponential(Law):
    name = "hyperexponential"
    parameters = {"probabilities": 0, "rates": -1}

    def faults(self) -> Iterator[str]:
        weights, rates = self.args
        if not (is_call(rates, "list") and len(rates.args) == len(weights.args)):
            yield "it takes two lists of one length, such as [1/4, 3/4], [1, 3]."
            return
        yield from _require_distribution(weights, "probabilities")
        for rate in rates.args:
            yield from _require(rate, "rate", positive=True)

    def phases(self) -> Phases:
        weights, rates = self.args
        return Phases(weights.args, [{} for _ in rates.args], rates.args)

    def stretches(self, x: Expr) -> list[Stretch]:
        pairs = zip(self.args[0].args, self.args[1].args, strict=True)
        return [Stretch(ZERO, INFINITY, add(*(p * call("exp", -rate * x) for p, rate in pairs)))]


class PhaseType(Law):
    name = "phase_type"
    parameters = {"initial": 0, "generator": -1}

    def faults(self) -> Iterator[str]:
        size, rows = len(self.args[0].args), matrix_rows(self.args[1])
        if not rows or {len(rows), *map(len, rows)} != {size}:
            yield "it takes a list and a square matrix of that size: [1, 0], [[-3, 2], [0, -1]]."
            return
        yield from _require_distribution(self.args[0], "initial probabilities")
        _, moves, exits = self.phases()
        for i, row in enumerate(moves):
            for rate in row.values():
                yield from _require(rate, "rate off the diagonal", positive=False)
            yield from _require(
                exits[i], f"exit rate of phase {i + 1} (minus its row's sum)", False
            )
        ending = {i for i, rate in enumerate(exits) if rate is not ZERO}
        while more := {i for i, row in enumerate(moves) if ending & row.keys()} - ending:
            ending |= more
        if len(ending) < size:
            yield "some phases never end. Give a row a negative sum, and a way to reach it."

    def phases(self) -> Phases:
        rows = matrix_rows(self.args[1]) or []
        moves = [
            {j: rate for j, rate in enumerate(row) if j != i and rate is not ZERO}
            for i, row in enumerate(rows)
        ]
        return Phases(self.args[0].args, moves, [normal(-add(*row)) for row in rows])


def law_of(expr: Expr | None) -> Law | None:
    """Return the law that an expression names; None for a general one."""
    return LAWS[expr.head](*expr.args) if type(expr) is Call and expr.head in LAWS else None


def phases_of(expr: Expr) -> Phases | None:
    """Return the phases of a law, if it is of phase type."""
    known = law_of(expr)
    return known.phases() if known else None


def _require(arg: Expr, what: str, positive: bool) -> Iterator[str]:
    if is_call(arg, "list", "inf", "undefined"):
        yield f"the {what} must be one finite number, not {arg}."
    elif type(arg) is Number and (arg.head <= 0 if positive else arg.head < 0):
        yield f"the {what} must be {'positive' if positive else 'zero or more'}, not {arg}."


def _require_distribution(weights: Expr, what: str) -> Iterator[str]:
    if not is_call(weights, "list"):
        yield f"the {what} must be a list, such as [1/4, 3/4]."
        return
    for weight in weights.args:
        yield from _require(weight, "probability", positive=False)
    if (total := normal(add(*weights.args))) is not ONE:
        yield f"the {what} must add to 1, but they add to {total}."
