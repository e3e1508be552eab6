"""Models made from another, as a special case or with moves changed, and measures likewise."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from reliasym.algebra.expr import ZERO, Expr, Label, is_call
from reliasym.algebra.functions import call, rebuild, substitute
from reliasym.algebra.ratio import normal
from reliasym.model.reading import State
from reliasym.model.system import STATE, Dynamics, Move, System

Edit = Callable[[State, Sequence[Move]], Iterable[Move]]


@dataclass(frozen=True)
class _Edited:
    original: Dynamics
    edit: Edit

    def moves(self, state: State) -> Sequence[Move]:
        return list(self.edit(state, self.original.moves(state)))


def edited(system: System, edit: Edit) -> System:
    """Return the system in which ``edit(state, moves)`` gives the moves out of each state."""
    return replace(system, dynamics=_Edited(system.dynamics, edit))


def ageing(system: System) -> list[str]:
    """Return the timers whose age matters."""
    return [name for name, timer in system.timers.items() if not is_call(timer.law, "exponential")]


def with_other_states(system: System, measure: Expr) -> Iterator[Expr]:
    """Beside ``fraction(S1)``, yield ``fraction(S2)`` and the rest."""
    for place, arg in enumerate(measure.args):
        if is_call(arg, "in") and len(arg.args) == 2:
            for state in system.variables.get(STATE.head, ()):
                if (other := call("in", STATE, Label(state))) is not arg:
                    yield rebuild(
                        measure, [*measure.args[:place], other, *measure.args[place + 1 :]]
                    )


def specialised(system: System, values: Mapping[str, Expr]) -> System:
    """Return the system with expressions for parameters, and laws for general timers."""

    @cache
    def changed(weight: Expr) -> Expr:
        new = substitute(weight, values)
        return ZERO if new is not weight and normal(new) is ZERO else new

    def edit(_: State, moves: Sequence[Move]) -> Iterable[Move]:
        for target, action in moves:
            if (weight := changed(action.weight)) is not ZERO:
                yield target, action._replace(weight=weight)

    timers = {n: t._replace(law=substitute(t.law, values)) for n, t in system.timers.items()}
    initial = {state: changed(p) for state, p in system.initial.items() if changed(p) is not ZERO}
    return replace(edited(system, edit), timers=timers, initial=initial)
