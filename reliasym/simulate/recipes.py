"""Each standard measure as a function of means over paths.

These are written apart from the solver's definitions on purpose, so that each checks the other.
A recipe takes the bench and the measure's arguments, and returns replicates.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from reliasym.algebra.expr import INFINITY, ONE, ZERO, Expr
from reliasym.algebra.functions import call
from reliasym.algebra.laws import law_of
from reliasym.errors import InputError
from reliasym.model.graph import graph_of
from reliasym.model.reading import State
from reliasym.simulate.bench import Bench
from reliasym.simulate.experiments import Experiment, Limit, Passage, Reading, Step, Window
from reliasym.simulate.meters import Among, Danger, Entries, Firings, Level, Meter
from reliasym.simulate.streams import Array

TIME = Level(ONE)
RENEWED, ENDED = Reading("renewed", TIME), Reading("ended", TIME)


def _gain(meter: Meter) -> Reading:
    return Reading("gain", meter)


def _not(condition: Expr) -> Expr:
    return call("not", condition)


def _time(bench: Bench, expr: Expr, what: str = "a time") -> float:
    if (value := bench.case.number(expr)) < 0:
        raise InputError(f"{what} is negative ({value:g}). It must be zero or more.")
    return value


def _length(bench: Bench, expr: Expr) -> float:
    if math.isinf(value := _time(bench, expr)):
        raise InputError("a window of infinite length cannot be simulated. Give a number.")
    return value


# Long run


def _rate(bench: Bench, meter: Meter) -> Array:
    return bench.mean(Limit(), _gain(meter))


def _per(bench: Bench, top: Meter, bottom: Meter) -> Array:
    """The ratio of two long-run rates, or of the totals if both stop growing."""
    rates = _rate(bench, top), _rate(bench, bottom)
    totals = [bench.aside(Limit(), Reading("total", meter)) for meter in (top, bottom)]
    if rates[0][0] == rates[1][0] == 0 and not bench.blind:
        return totals[0] / totals[1]
    return rates[0] / rates[1]


def _stay(bench: Bench, inside: Expr) -> Array:
    return _per(bench, Level(inside), Entries(inside))


def _per_failure(bench: Bench, inside: Expr) -> Array:
    return _per(bench, Level(inside), Entries(bench.set("down")))


# First passage. With R for "the path ended by a renewal", a total Y is y + R Y' in law.


def _total(bench: Bench, meter: Meter, stop: Expr = ZERO, *others: Meter) -> Array:
    """E[Y] = E[y] / (1 - P(R)), where Y is all that the meter ever earns."""
    passage = Passage(tuple(dict.fromkeys([meter, *others])), stop=stop)
    survey = bench.survey(stop)
    endless = passage.endless(survey)
    total = bench.mean(passage, _gain(meter)) / _ending(bench, passage)
    caught = bench.aside(passage, Reading("last", Among(endless)))
    stuck = bench.aside(passage, Reading("last", meter), ENDED)
    if caught[0] > 0 or abs(stuck[0]) > 0 or (endless and survey.every_move_happens):
        return bench.surely(math.inf, "some paths go on for ever")
    if endless:
        state = bench.case.system.label(next(s for s in survey.rows if s in endless))
        bench.notes.append(f'it is infinite if the timers let "{state}" be reached; no path did')
    return total


def _ending(bench: Bench, passage: Passage) -> Array:
    chance = bench.aside(passage, ENDED)
    bench.blind |= not chance[0]
    return chance


def _total_covariance(bench: Bench, one: Meter, other: Meter, stop: Expr = ZERO) -> Array:
    """E[Y Z] = (E[y z] + E[y R] E[Z] + E[z R] E[Y]) / (1 - P(R))."""
    passage = Passage(tuple(dict.fromkeys([one, other])), stop=stop)
    y, z, mean_y = _gain(one), _gain(other), _total(bench, one, stop, other)
    ending = _ending(bench, passage)
    mean_z = bench.mean(passage, z) / ending
    across = bench.aside(passage, y, RENEWED) * mean_z + bench.aside(passage, z, RENEWED) * mean_y
    covariance = (bench.mean(passage, y, z) + across) / ending - mean_y * mean_z
    return mean_y if bench.proved else covariance


def _time_to(bench: Bench, goal: Expr) -> Array:
    return _total(bench, Level(_not(goal)), goal)


def _failure_variance(bench: Bench) -> Array:
    alive = Level(_not(down := bench.set("down")))
    return _total_covariance(bench, alive, alive, down)


def _reaches(bench: Bench, goal: Expr, other: Expr = ZERO) -> Array:
    first = call("and", goal, _not(other))
    passage = Passage((Entries(first),), stop=call("or", goal, other))
    survey = bench.survey(passage.stop)
    outcomes = {bench.case.read(first, state) for state in passage.within(survey, "last")}
    if len(outcomes) == 1 and survey.every_move_happens and not survey.frontier:
        return bench.surely(outcomes.pop())
    return bench.mean(passage, Reading("last", Level(first)), ENDED) / _ending(bench, passage)


# Steps of a derivation


def _step(bench: Bench, start: Expr, to_regeneration: bool) -> Step:
    """Only the most general kind of timer in the file delays a regeneration."""
    system = bench.case.system
    laws = {name: law_of(timer.declared) for name, timer in system.timers.items()}
    phases = {name: law and law.phases() for name, law in laws.items()}
    general = [name for name, each in phases.items() if not each]
    staged = [name for name, each in phases.items() if each and len(each.exits) > 1]
    return Step(_one_state(bench, start), tuple(general or staged) if to_regeneration else ())


def _one_state(bench: Bench, condition: Expr) -> State:
    survey, holds = bench.survey(), bench.case.system.reader(condition)
    found = list(filter(holds, survey.rows)) if survey.frontier else []
    found = found or list(filter(holds, graph_of(bench.case.system).states))
    if len(found) != 1:
        raise InputError(f"a step starts in one state, but {len(found)} fit. Name a single state.")
    return found[0]


def _step_to(bench: Bench, step: Step, goal: Expr) -> Array:
    return bench.mean(step, Reading("last", Level(goal)), RENEWED)


def _step_time(bench: Bench, step: Step) -> Array:
    time, stuck = bench.mean(step, _gain(TIME)), bench.aside(step, ENDED)
    return bench.surely(math.inf, "nothing more happens there") if stuck[0] > 0 else time


# In time


def _at(bench: Bench, level: Expr, t: Expr = INFINITY, stop: Expr = ZERO) -> Array:
    if math.isinf(time := _time(bench, t)):
        return _rate(bench, Level(level))
    return bench.mean(Window(0, time, stop=stop), Reading("last", Level(level)))


def _by(bench: Bench, meter: Meter, t: Expr) -> Array:
    if math.isinf(time := _time(bench, t)):
        return _total(bench, meter)
    return bench.mean(Window(0, time), _gain(meter))


def _unreliability(bench: Bench, t: Expr) -> Array:
    down = bench.set("down")
    return _reaches(bench, down) if math.isinf(_time(bench, t)) else _at(bench, down, t, down)


def _transform(bench: Bench, inside: Expr, s: Expr, stop: Expr = ZERO) -> Array:
    """The Laplace transform at s is the time inside before an exponential time of rate s."""
    if not (rate := _time(bench, s, "the argument of a transform")):
        return _total(bench, Level(inside), stop)
    return bench.mean(Window(0, 1 / rate, exponential=True, stop=stop), _gain(Level(inside)))


def _hazard(bench: Bench, t: Expr) -> Array:
    """Where a timer can cause a failure, the density is (4 N(h) - N(2h)) / 2h + O(h^2)."""
    if math.isinf(time := _time(bench, t)):
        return _decay_rate(bench)
    down, case = bench.set("down"), bench.case
    survey, failures, alive = bench.survey(down), Entries(down), _at(bench, _not(down), t, down)
    timed = [(s, option) for s, row in survey.rows.items() for option in row if option.action.timer]
    if not (case.clocks and survey.frontier) and not any(failures.jump(case, *m) for m in timed):
        return bench.mean(Window(0, time, stop=down), Reading("last", Danger(down))) / alive
    rates = [o.weight for s in survey.at_time_zero() for o in survey.rows[s] if not o.action.timer]
    scales = [time or 1 / (sum(rates) or math.inf), *(c.mean for c in case.clocks.values())]
    h = min([scale for scale in scales if 0 < scale < math.inf], default=1) / 16
    near, far = (bench.mean(Window(time, n * h, stop=down), _gain(failures)) for n in (1, 2))
    bench.notes.append(f"it is worked out from the failures between {time:g} and {time + 2 * h:g}")
    return (4 * near - far) / (2 * h) / alive


# Second order


def _window(bench: Bench, t: Expr, tau: Expr) -> Experiment:
    start, length = _time(bench, t), _length(bench, tau)
    return Limit(length) if math.isinf(start) else Window(start, length)


def _interval_reliability(bench: Bench, t: Expr, tau: Expr) -> Array:
    unbroken = Reading("none", Entries(bench.set("down")))
    return bench.mean(_window(bench, t, tau), Reading("first", Level(bench.set("up"))), unbroken)


def _joint_availability(bench: Bench, t: Expr, tau: Expr) -> Array:
    up = Level(bench.set("up"))
    return bench.mean(_window(bench, t, tau), Reading("first", up), Reading("last", up))


def _covariance(bench: Bench, one: Expr, other: Expr, t: Expr, start: Expr = ZERO) -> Array:
    meters = Firings(one.head), Firings(other.head)
    if start is ZERO and math.isinf(_time(bench, t)):
        return _total_covariance(bench, *meters)
    window, (y, z) = _window(bench, start, t), map(_gain, meters)
    return bench.mean(window, y, z) - bench.mean(window, y) * bench.mean(window, z)


# Given survival


def _given_survival(bench: Bench, meter: Meter) -> Array:
    """What the survivors earn per unit time, as late as enough of them are left."""
    late = Limit(stop=(down := bench.set("down")))
    ratio = bench.mean(late, _gain(meter)) / bench.mean(late, _gain(Level(_not(down))))
    horizon = bench.trials[-1].horizon
    bench.notes.append(f"the limit is taken at times from {horizon * 3 / 8:.3g} to {horizon:.3g}")
    return ratio


def _decay_rate(bench: Bench) -> Array:
    survey = bench.survey(down := bench.set("down"))
    if survey.every_move_happens and Passage((Level(_not(down)),)).endless(survey):
        return bench.surely(0, "some paths never fail")
    return _given_survival(bench, Entries(down))


def _mtsf(bench: Bench) -> Array:
    return _time_to(bench, bench.set("down"))


RECIPES: dict[str, Callable[..., Array]] = {
    "fraction": _at,
    "average": _at,
    "availability": lambda b: _at(b, b.set("up")),
    "unavailability": lambda b: _at(b, b.set("down")),
    "busy_fraction": lambda b: _at(b, b.set("busy")),
    "failure_frequency": lambda b: _rate(b, Entries(b.set("down"))),
    "frequency": lambda b, event: _rate(b, Firings(event.head)),
    "mean_stay": _stay,
    "busy_period": lambda b: _stay(b, b.set("busy")),
    "mut": lambda b: _per_failure(b, b.set("up")),
    "mdt": lambda b: _per_failure(b, b.set("down")),
    "mtbf": lambda b: _per_failure(b, ONE),
    "mean_time_to": _time_to,
    **dict.fromkeys(["mtsf", "mttf", "mttdl"], _mtsf),
    "time_to_failure_variance": _failure_variance,
    "reaches": _reaches,
    "reaches_before": _reaches,
    "jump_probability": lambda b, start, goal: _step_to(b, _step(b, start, False), goal),
    "mean_sojourn": lambda b, start: _step_time(b, _step(b, start, False)),
    "regeneration_probability": lambda b, start, goal: _step_to(b, _step(b, start, True), goal),
    "mean_regeneration_time": lambda b, start: _step_time(b, _step(b, start, True)),
    "probability_transform": _transform,
    "availability_transform": lambda b, s: _transform(b, b.set("up"), s),
    "reliability_transform": lambda b, s: _transform(b, b.set("up"), s, b.set("down")),
    "probability": _at,
    "reliability": lambda b, t: np.subtract(1, _unreliability(b, t)),
    "unreliability": _unreliability,
    "hazard": _hazard,
    "point_availability": lambda b, t: _at(b, b.set("up"), t),
    "point_unavailability": lambda b, t: _at(b, b.set("down"), t),
    "time_in": lambda b, inside, t: _by(b, Level(inside), t),
    "accumulated": lambda b, level, t: _by(b, Level(level), t),
    "count": lambda b, event, t: _by(b, Firings(event.head), t),
    "interval_reliability": _interval_reliability,
    "joint_availability": _joint_availability,
    "count_covariance": _covariance,
    "count_variance": lambda b, event, t: _covariance(b, event, event, t),
    "stationary_count": lambda b, event, t: _rate(b, Firings(event.head)) * _time(b, t),
    "stationary_count_covariance": lambda b, one, other, t: _covariance(b, one, other, t, INFINITY),
    "stationary_count_variance": lambda b, event, t: _covariance(b, event, event, t, INFINITY),
    "decay_rate": _decay_rate,
    "quasi_stationary": lambda b, inside: _given_survival(
        b, Level(call("and", inside, b.set("up")))
    ),
}
