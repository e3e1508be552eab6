"""The states met so far and their moves, as arrays in which many paths are looked up at once.

The clocks are the timers, in order, and then one for all exponential moves together. In each
state a clock runs down at some speed: 1 or 0 for a timer, the total rate for the last.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from reliasym.algebra.expr import Expr
from reliasym.model.reading import State
from reliasym.simulate.case import Case, Option
from reliasym.simulate.meters import Meter
from reliasym.simulate.streams import Array
from reliasym.simulate.survey import States

_MOVES_KEPT = 200_000  # beyond this the chart starts again, so memory stays bounded
_EVENTS_PER_MOVE_CHARTED = 50  # what looking into a state costs of the budget
_UNKNOWN = -1


class Course(NamedTuple):
    """Where paths start, and where nothing more happens to them."""

    starts: Mapping[State, float]
    stop: Expr  # a condition on the variables
    final: States = frozenset()
    ageless: Mapping[str, States] = {}  # where each paused timer may as well be new


class Chart:
    """States and moves are numbered as they are met. Each array has them along its last axis."""

    def __init__(self, case: Case, course: Course, meters: Sequence[Meter]) -> None:
        self.case, self.course, self.meters = case, course, meters
        self.timers = list(case.clocks)
        self.clocks = clocks = len(self.timers) + 1
        self.work = 0  # in events
        self.most_branches = 1
        self._kept = 0  # moves of the states that the paths were in when it last started again
        self._states: list[State] = []
        self._numbers: dict[State, int] = {}
        self._moves: list[tuple[int, Option | None]] = []
        # By state.
        self.speed, self.level = np.zeros((clocks, 0)), np.zeros((len(meters), 0))
        self.final = np.zeros(0, bool)
        # By state and the clock that fires, or none: the first and the last move to choose from.
        self.first, self.last = np.zeros(0, np.intp), np.zeros(0, np.intp)
        # By move. ``below`` is the probability of the earlier moves on the same clock.
        self.below, self.target = np.zeros(0), np.zeros(0, np.intp)
        self.renews, self.jump = np.zeros((clocks, 0), bool), np.zeros((len(meters), 0))

    def numbers(self, states: Iterable[State]) -> Array:
        return np.array([self._number(state) for state in states], np.intp)

    def states(self, numbers: Array) -> list[State]:
        return [self._states[number] for number in numbers]

    def choose(self, state: Array, clock: Array, luck: Array | None) -> Array:
        """Return the move made when a clock fires. The clock after the last makes no move."""
        row = state * (self.clocks + 1) + clock
        move = self.first.take(row)
        if luck is not None:
            last = self.last.take(row)
            for power in reversed(range((self.most_branches - 1).bit_length())):
                further = np.minimum(move + (1 << power), last)
                move += (further - move) * (self.below.take(further) <= luck)
        return move

    def follow(self, move: Array) -> Array:
        """Return the state after each move, charting those that are met for the first time."""
        target = self.target.take(move)
        if target.min() == _UNKNOWN:
            for new in np.unique(move[target == _UNKNOWN]).tolist():
                self._chart_move(new)
            target = self.target.take(move)
        return target

    @property
    def crowded(self) -> bool:
        return len(self._moves) > _MOVES_KEPT + 2 * self._kept

    def forget_all_but(self, state: Array) -> Array:
        """Start again with only these states, and return their new numbers."""
        kept, place = np.unique(state, return_inverse=True)
        states = self.states(kept)
        self._states, self._numbers, self._moves = [], {}, []
        renumbered = self.numbers(states)[place]
        self._kept = len(self._moves)
        return renumbered

    def _number(self, state: State) -> int:
        if state not in self._numbers:
            self._numbers[state] = len(self._states)
            self._states.append(state)
            self._chart_state(self._numbers[state], state)
        return self._numbers[state]

    def _chart_state(self, number: int, state: State) -> None:
        stopped = state in self.course.final or self.case.read(self.course.stop, state)
        options = [] if stopped else self.case.options(state)
        by_clock: dict[str | None, list[Option]] = {name: [] for name in [*self.timers, None]}
        for option in options:
            by_clock[option.action.timer].append(option)
        self._make_room(len(self._moves) + len(options) + 1)
        self.work += _EVENTS_PER_MOVE_CHARTED * (len(options) + 1)

        start, below, first, speeds = len(self._moves), [], [], []
        for timer, branches in by_clock.items():
            first.append(len(self._moves))
            total, so_far = sum(option.weight for option in branches), 0.0
            speeds.append(float(bool(branches)) if timer else total)
            for option in branches:
                self._moves.append((number, option))
                below.append(so_far / total)
                so_far += option.weight
            self.most_branches = max(self.most_branches, len(branches))
        staying = len(self._moves)
        self._moves.append((number, None))

        rows = slice(number * (self.clocks + 1), (number + 1) * (self.clocks + 1))
        self.first[rows] = [*first, staying]
        self.last[rows] = [*(move - 1 for move in first[1:]), staying - 1, staying]
        self.below[start:staying], self.target[start:staying] = below, _UNKNOWN
        self.target[staying], self.renews[:, staying], self.jump[:, staying] = number, False, 0
        self.speed[:, number], self.final[number] = speeds, not options
        self.level[:, number] = [meter.level(self.case, state) for meter in self.meters]

    def _chart_move(self, move: int) -> None:
        source, option = self._moves[move]
        assert option is not None
        target, action = self._number(option.target), option.action
        for j, clock in enumerate(self.case.clocks.values()):
            if clock.pauses:
                dropped = option.target in self.course.ageless.get(clock.name, ())
            else:
                dropped = self.speed[j, source] and not self.speed[j, target]
            self.renews[j, move] = (
                dropped or clock.name == action.timer or clock.name in action.restart
            )
        self.renews[-1, move] = action.timer is None
        state = self._states[source]
        self.jump[:, move] = [meter.jump(self.case, state, option) for meter in self.meters]
        self.target[move] = target

    def _make_room(self, moves: int) -> None:
        if (states := len(self._states)) > self.final.size:
            self.speed, self.level, self.final = _grown(states, self.speed, self.level, self.final)
            self.first, self.last = _grown(states * (self.clocks + 1), self.first, self.last)
        if moves > self.target.size:
            grown = _grown(moves, self.below, self.target, self.renews, self.jump)
            self.below, self.target, self.renews, self.jump = grown


def _grown(needed: int, *arrays: Array) -> list[Any]:
    larger = [np.zeros((*array.shape[:-1], 2 * needed), array.dtype) for array in arrays]
    for new, old in zip(larger, arrays, strict=True):
        new[..., : old.shape[-1]] = old
    return larger
