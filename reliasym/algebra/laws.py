"""The probability laws of a duration. To add one, write its class and list it in ``LAWS``.

In an expression a law is a call, ``erlang(2, mu)``; ``law_of`` gives the object that knows it.
A method returns None where the law has no such closed form.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Any, ClassVar, NamedTuple

from reliasym import limits
from reliasym.algebra.expr import (
    INFINITY,
    ONE,
    ZERO,
    Call,
    Expr,
    Number,
    add,
    is_call,
    is_integer,
    mul,
)
from reliasym.algebra.functions import call, matrix_rows
from reliasym.algebra.ratio import normal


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
    parameters: ClassVar[tuple[str, ...]]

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

    def distribution(self, *values: float) -> Any:
        """Return the frozen ``scipy.stats`` law for numeric arguments, or a fixed time."""
        return None


class Gamma(Law):
    name = "gamma"
    parameters: ClassVar[tuple[str, ...]] = ("shape", "rate")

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

    def distribution(self, *values: float) -> Any:
        return _stats().gamma(values[0], scale=1 / values[1])


class Erlang(Gamma):
    name = "erlang"

    def faults(self) -> Iterator[str]:
        yield from super().faults()
        if type(shape := self.args[0]) is Number and not is_integer(shape):
            yield f"the shape must be a whole number, not {shape}. Use gamma for other shapes."


class Exponential(Gamma):
    name = "exponential"
    parameters = ("rate",)

    def __init__(self, rate: Expr) -> None:
        super().__init__(ONE, rate)

    def faults(self) -> Iterator[str]:
        yield from _require(self.args[1], "rate", positive=False)

    def distribution(self, *values: float) -> Any:
        return super().distribution(1, *values) if values[0] else None


class Deterministic(Law):
    name = "deterministic"
    parameters = ("value",)

    def faults(self) -> Iterator[str]:
        yield from _require(self.args[0], "value", positive=False)

    def transform(self, z: Expr) -> Expr:
        return call("exp", -z * self.args[0])

    def moment(self, order: int) -> Expr:
        return self.args[0] ** order

    def stretches(self, x: Expr) -> list[Stretch]:
        return [Stretch(ZERO, self.args[0], ONE)]

    def distribution(self, *values: float) -> Any:
        return values[0]


class Uniform(Law):
    name = "uniform"
    parameters = ("low", "high")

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

    def distribution(self, *values: float) -> Any:
        return _stats().uniform(values[0], values[1] - values[0])


class Weibull(Law):
    name = "weibull"
    parameters = ("shape", "scale")

    def phases(self) -> Phases | None:
        return Exponential(1 / self.args[1]).phases() if self.args[0] is ONE else None

    def moment(self, order: int) -> Expr:
        shape, scale = self.args
        return scale**order * call("factorial", order / shape)

    def stretches(self, x: Expr) -> list[Stretch]:
        shape, scale = self.args
        return [Stretch(ZERO, INFINITY, call("exp", -((x / scale) ** shape)))]

    def distribution(self, *values: float) -> Any:
        return _stats().weibull_min(values[0], scale=values[1])


class Lognormal(Law):
    name = "lognormal"
    parameters = ("mu", "sigma")

    def faults(self) -> Iterator[str]:
        yield from _require(self.args[0] ** 2, "mu", positive=False)
        yield from _require(self.args[1], "sigma", positive=True)

    def moment(self, order: int) -> Expr:
        mu, sigma = self.args
        return call("exp", order * mu + order**2 * sigma**2 / 2)

    def distribution(self, *values: float) -> Any:
        return _stats().lognorm(values[1], scale=math.exp(values[0]))


class Hyperexponential(Law):
    name = "hyperexponential"
    parameters = ("probabilities", "rates")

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
    parameters = ("initial", "generator")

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


_ALL = (
    Exponential, Erlang, Gamma, Deterministic, Uniform, Weibull, Lognormal,
    Hyperexponential, PhaseType,
)  # fmt: skip
LAWS: dict[str, type[Law]] = {law.name: law for law in _ALL}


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


def _stats() -> Any:
    from scipy import stats

    return stats
