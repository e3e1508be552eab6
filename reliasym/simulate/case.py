"""A system with a number for every parameter and a law for every timer."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from reliasym.algebra.evaluate import Unevaluable, evaluate
from reliasym.algebra.expr import Expr, Name, Number, is_call, number
from reliasym.algebra.functions import call, substitute
from reliasym.algebra.laws import Law, law_of
from reliasym.errors import InputError
from reliasym.model.admissible import Inadmissible, MissingValues, require_resolved
from reliasym.model.reading import State, Value, as_expr
from reliasym.model.system import Action, System
from reliasym.simulate import streams

_REMEMBERED_NUMBERS = 50_000
_DRAWS_FOR_A_MEAN = 256
_NEVER = call("exponential", 0)


class Option(NamedTuple):
    """A move that can happen, with its rate or its probability as a number."""

    target: State
    weight: float
    action: Action


class Clock(NamedTuple):
    """A timer with its law in numbers."""

    name: str
    draw: streams.Sampler
    pauses: bool
    law: str
    mean: float  # roughly
    has_breaks: bool  # so it may be unable to end at some ages

    @property
    def fixed(self) -> bool:
        return self.law == "deterministic"


class Case:
    """What is simulated. It can be pickled, and equals only itself."""

    def __init__(self, system: System, values: Mapping[str, Expr]) -> None:
        self.system = replace(system, origin=None)
        self.values = {**system.values, **values}
        self._numbers: dict[Expr, float] = {}
        self._readers: dict[Expr, Callable[[State], Value]] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        return Case, (self.system, self.values)

    def number(self, expr: Expr) -> float:
        """Return the value of an expression in the parameters."""
        if type(expr) is Number:
            return _as_float(expr.head)
        if expr not in self._numbers:
            self._require(expr)
            if len(self._numbers) > _REMEMBERED_NUMBERS:
                self._numbers.clear()
            try:
                self._numbers[expr] = _as_float(evaluate(expr, self.values))
            except Unevaluable:
                raise InputError(f"{expr} has no value at these numbers. Change them.") from None
        return self._numbers[expr]

    def read(self, expr: Expr, state: State) -> float:
        """Return the value of an expression in the variables."""
        if expr not in self._readers:
            self._readers[expr] = self.system.reader(expr)
        value = self._readers[expr](state)
        if not isinstance(value, Expr | str):
            return float(value)
        try:
            require_resolved(as_expr(value))
        except Inadmissible as reason:
            raise InputError(f"in the state {self.system.label(state)}, {expr} {reason}") from None
        return self.number(as_expr(value))

    def options(self, state: State) -> list[Option]:
        """Return the moves out of a state whose rate or probability is not zero."""
        found = []
        for target, action in self.system.moves(state):
            if action.timer and math.isinf(self.clocks[action.timer].mean):
                self._require(self.system.timers[action.timer].law)
                continue  # an exponential timer with a rate of 0
            weight = self.number(action.weight)
            if not 0 <= weight < math.inf:
                raise InputError(
                    f"in the state {self.system.label(state)}, the "
                    f"{'probability' if action.timer else 'rate'} {action.weight} comes to "
                    f"{weight:g}. Choose values that make it a number, zero or more."
                )
            if weight:
                found.append(Option(target, weight, action))
        return found

    @cached_property
    def initial(self) -> dict[State, float]:
        chances = {state: self.number(chance) for state, chance in self.system.initial.items()}
        if min(chances.values()) < 0:
            raise InputError("an initial probability is negative at these values. Change them.")
        return {state: chance for state, chance in chances.items() if chance}

    @cached_property
    def clocks(self) -> dict[str, Clock]:
        """The timers, in their order. One that has no law yet is a fault only where it runs."""
        clocks = {}
        for name, timer in self.system.timers.items():
            law = self._law(name, _NEVER if self._unknown(timer.law) else timer.law)
            draw = streams.sampler(law, self.number)
            sample = draw(streams.opened(0, name, np.arange(_DRAWS_FOR_A_MEAN)))
            clocks[name] = Clock(
                name, draw, timer.pauses, law.name, float(sample.mean()), bool(law.breaks())
            )
        return clocks

    def at_once(self, options: list[Option]) -> str | None:
        """Return the first of the running timers that takes no time, if there is one."""
        running = {option.action.timer for option in options}
        return next((name for name in self.instant_timers if name in running), None)

    @cached_property
    def instant_timers(self) -> list[str]:
        return [name for name, clock in self.clocks.items() if not clock.mean]

    def require_values(self, measure: Expr) -> None:
        """If the measure or the first moves lack a value, name it together with the timers'."""
        weights = [a.weight for state in self.system.initial for _, a in self.system.moves(state)]
        needed = call("list", measure, *weights, *self.system.initial.values())
        if self._unknown(needed):
            self._require(call("list", needed, *(t.law for t in self.system.timers.values())))

    def _unknown(self, expr: Expr) -> set[str]:
        known = [self.values[name] for name in expr.names if name in self.values]
        names = expr.names.union(*(value.names for value in known))
        return set(names - self.values.keys() - self.system.variables.keys())

    def _require(self, expr: Expr) -> None:
        if missing := self._unknown(expr):
            raise MissingValues(missing, self.system)

    def _law(self, timer: str, expr: Expr) -> Law:
        while type(expr) is Name:
            expr = self.values[expr.head]
        law = law_of(call(expr.head, *map(self._exact, expr.args)) if expr.args else None)
        faults = list(law.faults()) if law else ["it must be a law, such as weibull(2, 10)."]
        if faults or not law:
            raise InputError(f'the timer "{timer}" cannot be {expr} at these values: {faults[0]}')
        return law

    def _exact(self, argument: Expr) -> Expr:
        if is_call(argument, "list"):
            return call("list", *map(self._exact, argument.args))
        given = substitute(argument, self.values)
        if type(given) is Number or not math.isfinite(value := self.number(argument)):
            return given
        return number(Fraction(value))


def _as_float(value: Any) -> float:
    try:
        return float(value)
    except OverflowError:
        raise InputError("a number is above 1e308, too large to simulate. Change units.") from None
