"""What is measured along a path: something earned per unit time in a state, or at a move."""

from __future__ import annotations

from dataclasses import dataclass

from reliasym.algebra.expr import Expr
from reliasym.model.reading import State
from reliasym.simulate.case import Case, Option


class Meter:
    def level(self, case: Case, state: State) -> float:
        """Return what is earned per unit time in a state."""
        return 0.0

    def jump(self, case: Case, source: State, option: Option) -> float:
        """Return what is earned by a move."""
        return 0.0


@dataclass(frozen=True)
class Level(Meter):
    """An expression in the variables."""

    expr: Expr

    def level(self, case: Case, state: State) -> float:
        return case.read(self.expr, state)


@dataclass(frozen=True)
class Among(Meter):
    """The time in some states."""

    states: frozenset[State]

    def level(self, case: Case, state: State) -> float:
        return float(state in self.states)


@dataclass(frozen=True)
class Entries(Meter):
    """The moves into a set from outside it."""

    inside: Expr

    def jump(self, case: Case, source: State, option: Option) -> float:
        entered = case.read(self.inside, option.target) and not case.read(self.inside, source)
        return float(entered)


@dataclass(frozen=True)
class Danger(Meter):
    """The total rate of the exponential moves that another meter counts, until ``stop`` holds."""

    counted: Meter
    stop: Expr

    def level(self, case: Case, state: State) -> float:
        options = [] if case.read(self.stop, state) else case.options(state)
        moves = (option for option in options if not option.action.timer)
        return sum(move.weight * self.counted.jump(case, state, move) for move in moves)


@dataclass(frozen=True)
class Firings(Meter):
    """The moves that carry an event."""

    event: str

    def jump(self, case: Case, source: State, option: Option) -> float:
        return float(self.event in option.action.events)
