"""Many paths of one system, moved together, one event each per step. The timers' rules are here.

A timer always holds the time that it has left. It runs down only while it runs, and is drawn
again whenever a move fires, restarts or drops it.
"""

from __future__ import annotations

import copy
from typing import NamedTuple

import numpy as np

from reliasym.model.reading import State
from reliasym.simulate import streams
from reliasym.simulate.chart import Chart
from reliasym.simulate.streams import STRIDE, Array
from reliasym.simulate.survey import require_time_to_pass

_STEPS_PER_BURST = 128
_FEWEST_CHARGED = 256  # a step of fewer paths takes as long as one of so many
_ROUNDING = 1e-11  # fixed times this close, relative to the longest, are equal: 0.1 + 0.2 and 0.3
_ENDLESS = 1e300
_PER_PATH = ("state", "left", "gain", "position", "aged", "renewed")


class OverBudget(Exception):
    """The paths need more events than they were allowed."""


class Renewal(NamedTuple):
    """A path ends after a move that leaves none of the timers with an age."""

    timers: tuple[str, ...]
    state: State | None = None  # only there, if given
    fewest_moves: float = 1


class Paths:
    """Each array has the paths along its last axis."""

    def __init__(self, chart: Chart, seed: int, numbers: Array, allowance: float) -> None:
        self.chart, self.allowance = chart, allowance
        clocks = chart.case.clocks.values()
        self.draws = [*(clock.draw for clock in clocks), streams.exponential]
        self.fixed = np.array([*(clock.fixed for clock in clocks), False])[:, None]
        self.durations = [clock.mean for clock in clocks if clock.fixed and clock.mean]
        # The first clock that is due has the highest rank.
        self.rank = np.arange(chart.clocks, 0, -1).astype(np.min_scalar_type(chart.clocks))[:, None]

        self.chance = streams.opened(seed, "the experiment", numbers)
        names = [*chart.timers, "the rates", "the branches"]
        self.position = np.array([streams.opened(seed, name, numbers) for name in names])
        self.left = np.array([draw(self.position[j]) for j, draw in enumerate(self.draws)])
        starts = chart.course.starts
        chosen = np.searchsorted(np.cumsum(list(starts.values()))[:-1], self.uniform())
        self.state = chart.numbers(starts)[chosen]
        self.gain = np.zeros((len(chart.meters), numbers.size))
        self.aged = np.zeros(self.left.shape, bool)
        self.renewed = np.zeros(numbers.size, bool)

    def uniform(self) -> Array:
        """Return a random number for each path that has no bearing on its course."""
        self.chance += STRIDE
        return streams.uniform(self.chance)

    @property
    def level(self) -> Array:
        return self.chart.level.take(self.state, axis=1)

    def advance(self, duration: float | Array) -> None:
        """Let time pass. The moves that are due at its very end are made."""
        if (longest := float(np.max(duration))) or self.chart.case.instant_timers:
            self._run(np.zeros(self.state.size) + duration, longest, None)

    def finish(self, renewal: Renewal) -> None:
        """Go on until each path is in a final state, or ``renewed``."""
        self._run(np.full(self.state.size, _ENDLESS), 0.0, renewal)

    def _run(self, time: Array, longest: float, renewal: Renewal | None) -> None:
        rounding = _ROUNDING * max([longest, *self.durations])
        slack = self.fixed * min(rounding, 1e-4 * min(self.durations, default=0))
        going = np.arange(self.state.size)
        if renewal:
            going = going[~self.chart.final[self.state]]
        moves = 0
        while going.size:
            part = copy.copy(self)
            for name in _PER_PATH:
                setattr(part, name, getattr(self, name).take(going, axis=-1))
            remaining = time[going]
            with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
                live, moves = part._burst(remaining, slack, renewal, moves)
            for name in _PER_PATH:
                getattr(self, name)[..., going] = getattr(part, name)
            time[going] = remaining
            going = going[live]
            if self.chart.work > self.allowance:
                raise OverBudget
            if self.chart.crowded:
                self.state = self.chart.forget_all_but(self.state)

    def _burst(
        self, time: Array, slack: Array, renewal: Renewal | None, moves: int
    ) -> tuple[Array, int]:
        """Step until enough paths have ended to be worth leaving out. Return which go on."""
        chart, live = self.chart, np.ones(time.size, bool)
        enough = 0.7 * time.size if time.size > _FEWEST_CHARGED else 0
        for _ in range(_STEPS_PER_BURST):
            moves += 1
            chart.work += max(int(np.count_nonzero(live)), _FEWEST_CHARGED)
            live = self._step(time, slack, live, renewal is not None)
            if renewal:
                if moves >= renewal.fewest_moves:
                    self.renewed |= live & self._is_renewed(renewal)
                live &= ~(self.renewed | chart.final.take(self.state))
                time *= live
            if np.count_nonzero(live) <= enough or chart.crowded or chart.work > self.allowance:
                return live, moves
        if chart.case.instant_timers:
            for state in chart.states(np.unique(self.state[live])):
                require_time_to_pass(chart.case, state)
        return live, moves

    def _step(self, time: Array, slack: Array, live: Array, ageing: bool) -> Array:
        """Make each path's next move, if it comes within its time. Return which did."""
        chart = self.chart
        speed = chart.speed.take(self.state, axis=1)
        due = self.left / speed  # inf or nan for a clock that does not run
        wait = np.minimum(np.fmin.reduce(due, axis=0), time)
        firing = (due <= (wait + slack if self.durations else wait)) & live
        highest = (firing * self.rank).max(axis=0)
        time -= wait
        self.gain += chart.level.take(self.state, axis=1) * wait
        self.left -= speed * wait
        if self.durations:
            self.left *= ~firing
        moved = highest > 0

        luck = None
        self.position[-1] += STRIDE * moved
        if chart.most_branches > 1:
            luck = streams.uniform(self.position[-1])
        move = chart.choose(self.state, chart.clocks - highest, luck)
        self.state = chart.follow(move)
        self.gain += chart.jump.take(move, axis=1)

        renews = chart.renews.take(move, axis=1)
        for j, draw in enumerate(self.draws):
            if (paths := renews[j].nonzero()[0]).size:
                self.position[j][paths] = position = self.position[j].take(paths) + STRIDE
                self.left[j][paths] = draw(position)
        if ageing:
            self.aged = (self.aged | (speed > 0)) & ~renews
        return moved

    def _is_renewed(self, renewal: Renewal) -> Array:
        watched = [self.chart.timers.index(name) for name in renewal.timers]
        new = ~self.aged[watched].any(axis=0)
        if renewal.state is not None:
            new &= self.state == self.chart.numbers([renewal.state])[0]
        return new
