"""A repairable system, as the solvers and the simulator see it."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, Protocol, TypeVar

from reliasym import limits
from reliasym.algebra.expr import Expr, Name
from reliasym.algebra.laws import phases_of
from reliasym.errors import InputError
from reliasym.model.reading import State, Value, cached_reader

# A model that lists its states has this one variable. No user can spell its name.
STATE = Name("the state")


RANGES = {"positive": (0, math.inf), "probability": (0, 1), "real": (-math.inf, math.inf)}


class Parameter(NamedTuple):
    name: str
    range: str = "positive"  # one of RANGES
    value: Expr | None = None
    about: str = ""
    latex: str = ""


class Timer(NamedTuple):
    """A clock. A general law is a ``Name``: the timer's own, or that of the one it copies."""

    name: str
    law: Expr
    declared: Expr  # the law in the file, before any --set
    value: Expr | None = None  # the law that a general timer has in numbers
    pauses: bool = False
    about: str = ""
    latex: str = ""


class Action(NamedTuple):
    """What a move does besides changing the state.

    Without a timer, ``weight`` is the move's rate (times its probability); with one, it is the
    probability that the timer's firing takes this branch. It is never zero.
    """

    weight: Expr
    timer: str | None = None
    events: tuple[str, ...] = ()
    restart: frozenset[str] = frozenset()


Move = tuple[State, Action]
Start = TypeVar("Start")


class Dynamics(Protocol):
    """A table of transitions, or rules."""

    def moves(self, state: State) -> Sequence[Move]: ...


@dataclass(frozen=True, eq=False)
class System:
    """A model with its constants and settings worked in. It can be pickled.

    A state is a tuple with one value per variable. Each named set is a condition on the
    variables; ``up`` and ``down`` are always among them.
    """

    name: str
    parameters: Mapping[str, Parameter]
    timers: Mapping[str, Timer]
    variables: Mapping[str, Sequence[int] | Sequence[str]]
    sets: Mapping[str, Expr]
    initial: Mapping[State, Expr]
    dynamics: Dynamics
    measures: Mapping[str, Expr] = field(default_factory=dict)
    abbreviations: Mapping[str, Expr] = field(default_factory=dict)
    constants: Mapping[str, Expr] = field(default_factory=dict)
    about: str = ""
    source: str = ""
    knows_up: bool = True  # or else the model does not say, and every state is taken as up
    warnings: tuple[str, ...] = ()
    max_states: int = limits.STATES
    origin: Any = None  # what the language needs to read more text, or to build it again

    def moves(self, state: State) -> Sequence[Move]:
        """Return the moves out of a state. Raises InputError where a rule is at fault."""
        return self.dynamics.moves(state)

    def reader(self, expr: Expr) -> Callable[[State], Value]:
        """Return the function that gives a condition's or an expression's value in a state."""
        return cached_reader(expr, list(self.variables))

    @property
    def lists_states(self) -> bool:
        return STATE.head in self.variables

    def label(self, state: State) -> str:
        """Return the state's name: as typed, or ``failed=1, job=idle``."""
        if self.lists_states:
            return str(state[0])
        return ", ".join(f"{name}={x}" for name, x in zip(self.variables, state, strict=True))

    @cached_property
    def names(self) -> frozenset[str]:
        """The names that a formula's own steps and bound variables must not take."""
        groups = self.parameters, self.timers, self.constants, self.abbreviations, self.measures
        return frozenset().union(*groups, self.variables, self.sets)

    @cached_property
    def ranges(self) -> Mapping[str, str]:
        return {name: parameter.range for name, parameter in self.parameters.items()}

    @cached_property
    def delaying_timers(self) -> tuple[str, ...]:
        """Those whose age puts off a regeneration: only the most general kind in the model.

        A timer declared general counts as such whatever law --set gives it, so that the formula's
        special case is the special case's formula.
        """
        timers = self.timers.values()
        kinds = [(t.name, phases_of(law)) for t in timers for law in (t.declared, t.law)]
        general = [name for name, phases in kinds if phases is None]
        staged = [name for name, phases in kinds if phases and len(phases.exits) > 1]
        return tuple(dict.fromkeys(general or staged))

    @cached_property
    def values(self) -> Mapping[str, Expr]:
        """The numbers and laws that the model gives its parameters and general timers."""
        declared: list[Parameter | Timer] = [*self.parameters.values(), *self.timers.values()]
        return {each.name: each.value for each in declared if each.value is not None}


def the_one(starts: Collection[Start]) -> Start:
    """Return the state in which a step starts, of those that fit what the user has named."""
    if len(starts) != 1:
        raise InputError(f"a step starts in one state, but {len(starts)} fit. Name a single state.")
    return next(iter(starts))
