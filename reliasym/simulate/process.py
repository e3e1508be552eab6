"""The questions that measures ask of the process, answered by means over paths, as replicates."""

from __future__ import annotations

import math

import numpy as np

from reliasym.algebra.expr import INFINITY, ONE, ZERO, Call, Expr
from reliasym.algebra.functions import call
from reliasym.errors import InputError
from reliasym.measures import process
from reliasym.measures.process import ONLY_POSITIVE, Reward
from reliasym.measures.table import arguments, compute
from reliasym.model.graph import graph_of
from reliasym.model.system import the_one
from reliasym.simulate.bench import Bench
from reliasym.simulate.experiments import Experiment, Limit, Passage, Reading, Step, Window
from reliasym.simulate.meters import Among, Danger, Entries, Firings, Level, Meter
from reliasym.simulate.streams import Array

TIME = Level(ONE)
RENEWED, ENDED = Reading("renewed", TIME), Reading("ended", TIME)


def replicates(bench: Bench, measure: Expr) -> Array:
    """Return a standard measure. A time that is given the value inf asks for the limit."""
    args = (
        INFINITY if kind == "time" and bench.case.number(arg) == math.inf else arg
        for kind, arg in arguments(measure)
    )
    return compute(Call(measure.head, tuple(args)), Simulated(bench))


class Simulated:
    """A path of a passage also ends by a renewal, R. A total Y is then y + R Y' in law."""

    def __init__(self, bench: Bench) -> None:
        self.bench, self.case, self.system = bench, bench.case, bench.case.system

    def constant(self, time: Expr, what: str = "a time") -> float:
        if (value := self.case.number(time)) < 0:
            raise InputError(f"{what} is negative ({value:g}). It must be zero or more.")
        return value

    def long_run(self, reward: Reward) -> Array:
        meter, survey = _meter(reward), self.bench.survey()
        ends = survey.recurrent if survey.every_move_happens else frozenset()
        if (
            ends
            and ends <= survey.lasting
            and not any(survey.earns(meter, state) for state in ends)
        ):
            return self.bench.surely(0, "every path ends where nothing more of this is counted")
        return self.bench.mean(Limit(), _gain(meter))

    def long_run_ratio(self, top: Reward, bottom: Reward) -> Array:
        rates = [self.bench.mean(Limit(), _gain(_meter(x))) for x in (top, bottom)]
        totals = [self.bench.aside(Limit(), Reading("total", _meter(x))) for x in (top, bottom)]
        if rates[0][0] == rates[1][0] == 0 and not self.bench.blind:
            return totals[0] / totals[1]
        return rates[0] / rates[1]

    def total(self, reward: Reward, stop: Expr = ZERO) -> Array:
        return self._total(_meter(reward), stop)

    def transform(self, reward: Reward, s: Expr, stop: Expr = ZERO) -> Array:
        """It is what is earned before an exponential time of rate s."""
        if not (rate := self.constant(s, "the argument of a transform")):
            return self.total(reward, stop)
        window = Window(0, 1 / rate, exponential=True, stop=stop)
        return self.bench.mean(window, _gain(_meter(reward)))

    def at(self, reward: Reward, t: Expr, stop: Expr = ZERO) -> Array:
        meter, time = _meter(reward), self.constant(t)
        if not isinstance(meter, Level):
            return self._density(meter, time, stop)
        return self.bench.mean(Window(0, time, stop=stop), Reading("last", meter))

    def until(self, reward: Reward, t: Expr) -> Array:
        return self.bench.mean(Window(0, self.constant(t)), _gain(_meter(reward)))

    def window(self, inside: Expr, throughout: bool, t: Expr, tau: Expr) -> Array:
        there = _time_in(inside)
        later = Reading("none", Entries(_not(inside))) if throughout else Reading("last", there)
        return self.bench.mean(self._window(t, tau), Reading("first", there), later)

    def covariance(self, one: Reward, other: Reward, t: Expr, stationary: bool) -> Array:
        if t is INFINITY and not stationary:
            return self._total_covariance(_meter(one), _meter(other))
        window, mean = self._window(INFINITY if stationary else ZERO, t), self.bench.mean
        y, z = _gain(_meter(one)), _gain(_meter(other))
        return mean(window, y, z) - mean(window, y) * mean(window, z)

    def stops_in(self, inside: Expr, stop: Expr) -> Array:
        passage, survey = Passage((Entries(inside),), stop=stop), self.bench.survey(stop)
        there = _time_in(inside)
        outcomes = {there.level(self.case, state) for state in passage.within(survey, "last")}
        if len(outcomes) == 1 and survey.every_move_happens and not survey.frontier:
            return self.bench.surely(outcomes.pop())
        return self.bench.mean(passage, Reading("last", there), ENDED) / self._ending(passage)

    def never_stops(self, stop: Expr) -> Array:
        return np.subtract(1, self.stops_in(stop, stop))

    def passage_variance(self, stop: Expr) -> Array:
        return self._total_covariance(Level(_not(stop)), Level(_not(stop)), stop)

    def decay_rate(self, stop: Expr) -> Array:
        survey = self.bench.survey(stop)
        if survey.every_move_happens and Passage((Level(_not(stop)),)).endless(survey):
            return self.bench.surely(0, "some paths never fail")
        return self._given_survival(Entries(stop), stop)

    def quasi_stationary(self, inside: Expr, stop: Expr) -> Array:
        return self._given_survival(_time_in(inside), stop)

    def step_to(self, start: Expr, goal: Expr, to_regeneration: bool) -> Array:
        step = self._step(start, to_regeneration)
        return self.bench.mean(step, Reading("last", _time_in(goal)), RENEWED)

    def step_time(self, start: Expr, to_regeneration: bool) -> Array:
        bench, step = self.bench, self._step(start, to_regeneration)
        time, stuck = bench.mean(step, _gain(TIME)), bench.aside(step, ENDED)
        return bench.surely(math.inf, "nothing more happens there") if stuck[0] > 0 else time

    def _total(self, meter: Meter, stop: Expr, *others: Meter) -> Array:
        """E[Y] = E[y] / (1 - P(R)), where Y is all that the meter ever earns."""
        bench, passage = self.bench, Passage(tuple(dict.fromkeys([meter, *others])), stop=stop)
        survey = bench.survey(stop)
        endless = passage.endless(survey)
        total = bench.mean(passage, _gain(meter)) / self._ending(passage)
        caught = bench.aside(passage, Reading("last", Among(endless)))
        stuck = bench.aside(passage, Reading("last", meter), ENDED)
        if caught[0] > 0 or abs(stuck[0]) > 0 or (endless and survey.every_move_happens):
            if any(meter.level(self.case, state) < 0 for state in survey.lasting):
                raise InputError(ONLY_POSITIVE)
            return bench.surely(math.inf, "some paths go on for ever")
        if endless:
            state = self.system.label(next(s for s in survey.rows if s in endless))
            bench.notes.append(
                f'it is infinite if the timers let "{state}" be reached; no path did'
            )
        return total

    def _ending(self, passage: Passage) -> Array:
        chance = self.bench.aside(passage, ENDED)
        self.bench.blind |= not chance[0]
        return chance

    def _total_covariance(self, one: Meter, other: Meter, stop: Expr = ZERO) -> Array:
        """E[Y Z] = (E[y z] + E[y R] E[Z] + E[z R] E[Y]) / (1 - P(R))."""
        bench, passage = self.bench, Passage(tuple(dict.fromkeys([one, other])), stop=stop)
        y, z, mean_y = _gain(one), _gain(other), self._total(one, stop, other)
        ending = self._ending(passage)
        mean_z = bench.mean(passage, z) / ending
        across = bench.aside(passage, y, RENEWED) * mean_z
        across += bench.aside(passage, z, RENEWED) * mean_y
        covariance = (bench.mean(passage, y, z) + across) / ending - mean_y * mean_z
        return mean_y if bench.proved else covariance

    def _density(self, meter: Meter, time: float, stop: Expr) -> Array:
        """Where a timer can make a counted move, it is (4 N(h) - N(2h)) / 2h + O(h^2)."""
        bench, case, survey = self.bench, self.case, self.bench.survey(stop)
        timed = ((s, move) for s, row in survey.rows.items() for move in row if move.action.timer)
        if not (case.clocks and survey.frontier) and not any(meter.jump(case, *m) for m in timed):
            return bench.mean(Window(0, time, stop=stop), Reading("last", Danger(meter, stop)))
        first = (option for state in survey.at_time_zero() for option in survey.rows[state])
        rate = sum(option.weight for option in first if not option.action.timer)
        scales = [time or 1 / (rate or math.inf), *(clock.mean for clock in case.clocks.values())]
        h = min([scale for scale in scales if 0 < scale < math.inf], default=1) / 16
        near, far = (bench.mean(Window(time, n * h, stop=stop), _gain(meter)) for n in (1, 2))
        bench.notes.append(f"it is worked out from the moves between {time:g} and {time + 2 * h:g}")
        return (4 * near - far) / (2 * h)

    def _window(self, t: Expr, tau: Expr) -> Experiment:
        if tau is INFINITY:
            raise InputError("a window of infinite length cannot be simulated. Give a number.")
        length = self.constant(tau)
        return Limit(length) if t is INFINITY else Window(self.constant(t), length)

    def _given_survival(self, meter: Meter, stop: Expr) -> Array:
        """What the survivors earn per unit time, as late as enough of them are left."""
        bench, late = self.bench, Limit(stop=stop)
        ratio = bench.mean(late, _gain(meter)) / bench.mean(late, _gain(Level(_not(stop))))
        end = bench.trials[-1].horizon
        bench.notes.append(f"the limit is taken at times from {end * 3 / 8:.3g} to {end:.3g}")
        return ratio

    def _step(self, start: Expr, to_regeneration: bool) -> Step:
        survey, holds = self.bench.survey(), self.system.reader(start)
        found = list(filter(holds, survey.rows)) if survey.frontier else []
        state = the_one(found or list(filter(holds, graph_of(self.system).states)))
        return Step(state, self.system.delaying_timers if to_regeneration else ())


def _meter(reward: Reward) -> Meter:
    match reward:
        case process.TimeIn(inside):
            return _time_in(inside)
        case process.Level(expr):
            return Level(expr)
        case process.Entries(inside):
            return Entries(inside)
        case process.Firings(event):
            return Firings(event)


def _time_in(inside: Expr) -> Meter:
    """A condition holds wherever it is not 0, as in ``busy: failed``."""
    return Level(call("if", inside, 1, 0))


def _gain(meter: Meter) -> Reading:
    return Reading("gain", meter)


def _not(condition: Expr) -> Expr:
    return call("not", condition)
