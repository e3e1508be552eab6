"""The kinds of experiment: what is done with a path, and what is read from it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import ClassVar, NamedTuple

import numpy as np

from reliasym.algebra.expr import ZERO, Expr
from reliasym.model.reading import State
from reliasym.simulate.case import Case
from reliasym.simulate.chart import Course
from reliasym.simulate.meters import Among, Meter
from reliasym.simulate.paths import Paths, Renewal
from reliasym.simulate.streams import Array
from reliasym.simulate.survey import States, Survey

_MOVES_BEFORE_RENEWAL = 32  # enough to make up for the cost of starting a path
_WINDOWS_PER_PATH = 8


class Reading(NamedTuple):
    """One number from a stretch of a path.

    ``how`` is "gain" (what the meter earns in the stretch), "none" (1 if that is nothing), "total"
    (since time 0), "first" or "last" (its level at either end), "renewed" (1 if the path ended by
    a renewal) or "ended" (1 if it did not).
    """

    how: str
    meter: Meter = Meter()


Observation = tuple[Reading, ...]  # their product
Stretch = dict[str, Array]  # by ``how``: a row for each meter


@dataclass(frozen=True)
class Experiment(ABC):
    """Nothing more happens to a path once the condition ``stop`` holds."""

    stop: Expr = field(default=ZERO, kw_only=True)
    paths_at_once: ClassVar[int] = 8192
    runs_by_the_clock: ClassVar[bool] = True  # else the path's course decides how long it is

    def starts(self, case: Case) -> dict[State, float]:
        return case.initial

    def course(self, survey: Survey) -> Course:
        return Course(self.starts(survey.case), self.stop)

    @abstractmethod
    def run(self, paths: Paths, horizon: float) -> list[Sequence[Stretch]]:
        """Return the stretches to average over, and then any earlier ones to compare them with."""

    def within(self, survey: Survey, how: str) -> States:
        """Return the states that can have a bearing on a reading."""
        return survey.states

    def is_certain(self, survey: Survey, observation: Observation) -> bool:
        """Say whether the moves alone show that paths which agree on it do so by no accident."""
        if survey.frontier:
            return False
        outcomes = [self._outcomes(survey, reading) for reading in observation]
        fixed = {0.0} in outcomes or all(len(each) == 1 for each in outcomes)
        return fixed or not survey.by_chance(self.within(survey, "total"))

    def _outcomes(self, survey: Survey, reading: Reading) -> set[float]:
        case, (how, meter) = survey.case, reading
        if how in ("renewed", "ended"):
            return {1.0}  # these only pick out the paths that count
        states = self.within(survey, how)
        if how in ("first", "last"):
            return {meter.level(case, state) for state in states}
        levels = {meter.level(case, state) for state in states & survey.lasting} or {0.0}
        if any(meter.jump(case, s, o) for s in states for o in survey.rows[s]):
            return {0.0, 1.0}
        if how == "none":
            return {float(not level) for level in levels}
        return levels if self.runs_by_the_clock else levels | {0.0}


@dataclass(frozen=True)
class Window(Experiment):
    """The stretch from ``start`` on, of a given length, or an exponential one with that mean."""

    start: float
    length: float
    exponential: bool = False

    def run(self, paths: Paths, horizon: float) -> list[Sequence[Stretch]]:
        paths.advance(self.start)
        factor = -np.log(paths.uniform()) if self.exponential else 1
        return [[_stretch(paths, self.length * factor)]]

    def within(self, survey: Survey, how: str) -> States:
        if how not in ("first", "last"):
            return survey.states if self.start + self.length else survey.states - survey.lasting
        later = self.start or (how == "last" and self.length)
        return survey.lasting if later else survey.at_time_zero()


@dataclass(frozen=True)
class Passage(Experiment):
    """From the start until the meters can earn no more, or surely earn for ever.

    A path also ends when it is back at the start with all timers new, since what would follow is
    another path. So paths stay short however rare the end is.
    """

    meters: tuple[Meter, ...]
    runs_by_the_clock: ClassVar[bool] = False

    def over(self, survey: Survey) -> States:
        earning = [s for s in survey.rows if any(survey.earns(m, s) for m in self.meters)]
        return survey.states - survey.leading_to(earning)

    def endless(self, survey: Survey) -> States:
        return survey.states - survey.leading_to(self.over(survey))

    def course(self, survey: Survey) -> Course:
        return Course(survey.case.initial, self.stop, self.within(survey, "last"), _ageless(survey))

    def run(self, paths: Paths, horizon: float) -> list[Sequence[Stretch]]:
        case = paths.chart.case
        timers = tuple(name for name, clock in case.clocks.items() if clock.law != "exponential")
        home = next(iter(case.initial))
        single = len(case.initial) == 1 and not case.at_once(case.options(home))
        paths.advance(0)
        paths.gain[:] = 0
        paths.finish(Renewal(timers, home, _MOVES_BEFORE_RENEWAL if single else np.inf))
        return [[_ended(paths)]]

    def within(self, survey: Survey, how: str) -> States:
        if how == "last":
            return (self.over(survey) | self.endless(survey)) & survey.lasting
        return survey.states


@dataclass(frozen=True)
class Step(Experiment):
    """From one state, until a move leaves none of the timers with an age."""

    start: State
    timers: tuple[str, ...] = ()
    runs_by_the_clock: ClassVar[bool] = False

    def starts(self, case: Case) -> dict[State, float]:
        return {self.start: 1.0}

    def course(self, survey: Survey) -> Course:
        return Course({self.start: 1.0}, self.stop, ageless=_ageless(survey))

    def run(self, paths: Paths, horizon: float) -> list[Sequence[Stretch]]:
        paths.finish(Renewal(self.timers))
        return [[_ended(paths)]]

    def within(self, survey: Survey, how: str) -> States:
        row = survey.rows[self.start]
        if any(option.action.timer in self.timers for option in row) and len(row) > 1:
            return survey.states
        return frozenset([o.target for o in row] if how == "last" and row else [self.start])


@dataclass(frozen=True)
class Limit(Experiment):
    """Equilibrium: gains per unit time late in a long path, or else windows of a given length.

    The first three eighths of the horizon only let the start be forgotten, and show whether it
    is. The gaps are random, so that a periodic system is seen in every phase.
    """

    length: float | None = None
    paths_at_once: ClassVar[int] = 4096

    def run(self, paths: Paths, horizon: float) -> list[Sequence[Stretch]]:
        def gap() -> Array:
            return horizon / 8 * (0.5 + paths.uniform())

        paths.advance(0)
        paths.gain[:] = 0
        paths.advance(gap())
        if self.length is None:
            early = _stretch(paths, gap() + gap(), per_unit_time=True)
            return [[_stretch(paths, horizon * 5 / 8, per_unit_time=True)], [early]]
        windows = []
        for _ in range(_WINDOWS_PER_PATH):
            paths.advance(gap())
            windows.append(_stretch(paths, self.length))
        return [windows[2:], windows[:2]]

    def within(self, survey: Survey, how: str) -> States:
        states = survey.states if how == "total" or self.stop is not ZERO else survey.recurrent
        return states & survey.lasting if how in ("first", "last") else states

    @staticmethod
    def transient(survey: Survey) -> Meter:
        """Return the meter of the states that paths should have left for good."""
        return Among(survey.states - survey.recurrent if survey.recurrent else frozenset())


def _stretch(paths: Paths, length: float | Array, per_unit_time: bool = False) -> Stretch:
    first, before = paths.level, paths.gain.copy()
    paths.gain[:] = 0
    paths.advance(length)
    gain = paths.gain / length if per_unit_time else paths.gain.copy()
    paths.gain += before
    total = paths.gain.copy()
    return {"first": first, "last": paths.level, "gain": gain, "none": gain == 0, "total": total}


def _ended(paths: Paths) -> Stretch:
    renewed = np.broadcast_to(paths.renewed, paths.gain.shape)
    return {"gain": paths.gain, "last": paths.level, "renewed": renewed, "ended": ~renewed}


def _ageless(survey: Survey) -> dict[str, States]:
    return {name: survey.ageless(name) for name, c in survey.case.clocks.items() if c.pauses}
