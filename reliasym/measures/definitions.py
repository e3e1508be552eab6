"""One function per measure, for formulas, numbers and simulation alike. To add one, write it here.

X(t) is the state, T the time of the first entry into a down state, and N(t) a count over (0, t].
"""

from __future__ import annotations

from functools import partial

from reliasym.algebra.expr import INFINITY, ONE, Expr
from reliasym.algebra.functions import call
from reliasym.errors import InputError
from reliasym.measures.process import Entries, Firings, Level, Process, Reward, TimeIn, Value
from reliasym.measures.table import measure

chance = partial(measure, range="probability")
duration = partial(measure, time_power=1)
rate = partial(measure, time_power=-1)


def _set(process: Process, name: str) -> Expr:
    if name in process.system.sets and (process.system.knows_up or name not in ("up", "down")):
        return process.system.sets[name]
    if name in ("up", "down"):
        raise InputError(
            "this measure needs to know which states are up. Name a label or a condition with "
            '--up, add "up" under "states", or ask for other measures with -m.'
        )
    raise InputError(f'this measure needs a set named "{name}". Declare it under "states".')


def _at(process: Process, reward: Reward, t: Expr) -> Value:
    return process.long_run(reward) if t is INFINITY else process.at(reward, t)


def _until(process: Process, reward: Reward, t: Expr) -> Value:
    return process.total(reward) if t is INFINITY else process.until(reward, t)


# Long run


@chance("set")
def fraction(process: Process, inside: Expr) -> Value:
    """The long-run fraction of time in a set."""
    return process.long_run(TimeIn(inside))


@chance(better=1, complement="unavailability")
def availability(process: Process) -> Value:
    """The long-run fraction of time up."""
    return fraction(process, _set(process, "up"))


@chance(better=-1)
def unavailability(process: Process) -> Value:
    """The long-run fraction of time down."""
    return fraction(process, _set(process, "down"))


@chance(better=-1)
def busy_fraction(process: Process) -> Value:
    """The long-run fraction of time that the repairer is busy."""
    return fraction(process, _set(process, "busy"))


@rate(better=-1)
def failure_frequency(process: Process) -> Value:
    """The long-run number of failures per unit time."""
    return process.long_run(Entries(_set(process, "down")))


@rate("event")
def frequency(process: Process, event: Firings) -> Value:
    """The long-run number of an event's firings per unit time."""
    return process.long_run(event)


@duration("set")
def mean_stay(process: Process, inside: Expr) -> Value:
    """The mean length of a stay in a set: the time in it per entry, in the long run."""
    return process.long_run_ratio(TimeIn(inside), Entries(inside))


def _per_failure(process: Process, inside: Expr) -> Value:
    return process.long_run_ratio(TimeIn(inside), Entries(_set(process, "down")))


@duration(better=1)
def mut(process: Process) -> Value:
    """The mean up time: the time up per failure, in the long run."""
    return _per_failure(process, _set(process, "up"))


@duration(better=-1)
def mdt(process: Process) -> Value:
    """The mean down time: the time down per failure, in the long run."""
    return _per_failure(process, _set(process, "down"))


@duration(better=1)
def mtbf(process: Process) -> Value:
    """The mean time between failures: the mean up time plus the mean down time."""
    return _per_failure(process, ONE)


@duration(better=-1)
def busy_period(process: Process) -> Value:
    """The mean length of a busy period."""
    return mean_stay(process, _set(process, "busy"))


@measure("level", "time?", range="real", time_power=None)
def average(process: Process, level: Expr, t: Expr = INFINITY) -> Value:
    """The mean of an expression in the variables: in the long run, or at a time."""
    return _at(process, Level(level), t)


# First passage


@duration("set")
def mean_time_to(process: Process, goal: Expr) -> Value:
    """The mean time until a set is first entered."""
    return process.total(TimeIn(call("not", goal)), stop=goal)


@duration(better=1, also=("mttf", "mttdl"))
def mtsf(process: Process) -> Value:
    """The mean time to system failure, E[T]."""
    return mean_time_to(process, _set(process, "down"))


@measure(time_power=2)
def time_to_failure_variance(process: Process) -> Value:
    """The variance of the time to system failure, Var T."""
    return process.passage_variance(_set(process, "down"))


@chance("set")
def reaches(process: Process, goal: Expr) -> Value:
    """The probability that a set is ever entered."""
    return process.stops_in(goal, stop=goal)


@chance("set", "set")
def reaches_before(process: Process, goal: Expr, other: Expr) -> Value:
    """The probability that one set is entered strictly before another."""
    return process.stops_in(call("and", goal, call("not", other)), stop=call("or", goal, other))


# Steps of a derivation


@chance("state", "state")
def jump_probability(process: Process, start: Expr, goal: Expr) -> Value:
    """The probability that the next transition from one state leads to another."""
    return process.step_to(start, goal, to_regeneration=False)


@duration("state")
def mean_sojourn(process: Process, start: Expr) -> Value:
    """The mean time from a state to the next transition."""
    return process.step_time(start, to_regeneration=False)


@chance("state", "state")
def regeneration_probability(process: Process, start: Expr, goal: Expr) -> Value:
    """The probability that the next regeneration from one state is in another."""
    return process.step_to(start, goal, to_regeneration=True)


@duration("state")
def mean_regeneration_time(process: Process, start: Expr) -> Value:
    """The mean time from a state to the next regeneration."""
    return process.step_time(start, to_regeneration=True)


# Transforms


@duration("set", "transform")
def probability_transform(process: Process, inside: Expr, s: Expr) -> Value:
    """The Laplace transform of the probability of being in a set."""
    return process.transform(TimeIn(inside), s)


@duration("transform", better=1)
def reliability_transform(process: Process, s: Expr) -> Value:
    """The Laplace transform of the reliability."""
    return process.transform(TimeIn(_set(process, "up")), s, stop=_set(process, "down"))


@duration("transform", better=1)
def availability_transform(process: Process, s: Expr) -> Value:
    """The Laplace transform of the point availability."""
    return probability_transform(process, _set(process, "up"), s)


# In time


@chance("set", "time")
def probability(process: Process, inside: Expr, t: Expr) -> Value:
    """The probability of being in a set at a time."""
    return _at(process, TimeIn(inside), t)


@chance("time", better=1, complement="unreliability")
def reliability(process: Process, t: Expr) -> Value:
    """The probability of no failure by a time, P(T > t)."""
    up, down = _set(process, "up"), _set(process, "down")
    return process.never_stops(down) if t is INFINITY else process.at(TimeIn(up), t, stop=down)


@chance("time", better=-1)
def unreliability(process: Process, t: Expr) -> Value:
    """The probability of a failure by a time, P(T <= t)."""
    down = _set(process, "down")
    return reaches(process, down) if t is INFINITY else process.at(TimeIn(down), t, stop=down)


@rate("time", better=-1)
def hazard(process: Process, t: Expr) -> Value:
    """The failure rate given survival, -R'(t) / R(t)."""
    if t is INFINITY:
        return decay_rate(process)
    down = _set(process, "down")
    return process.at(Entries(down), t, stop=down) / reliability(process, t)


@chance("time", better=1, complement="point_unavailability")
def point_availability(process: Process, t: Expr) -> Value:
    """The probability of being up at a time."""
    return probability(process, _set(process, "up"), t)


@chance("time", better=-1)
def point_unavailability(process: Process, t: Expr) -> Value:
    """The probability of being down at a time."""
    return probability(process, _set(process, "down"), t)


@duration("set", "time")
def time_in(process: Process, inside: Expr, t: Expr) -> Value:
    """The mean time spent in a set by a time."""
    return _until(process, TimeIn(inside), t)


@measure("event", "time")
def count(process: Process, event: Firings, t: Expr) -> Value:
    """The mean number of an event's firings by a time, E[N(t)]."""
    return _until(process, event, t)


@measure("level", "time", range="real", time_power=None)
def accumulated(process: Process, level: Expr, t: Expr) -> Value:
    """The mean integral of an expression in the variables up to a time."""
    return _until(process, Level(level), t)


# Second order


@chance("time", "time", better=1)
def interval_reliability(process: Process, t: Expr, tau: Expr) -> Value:
    """The probability of being up throughout [t, t + tau]."""
    return process.window(_set(process, "up"), throughout=True, t=t, tau=tau)


@chance("time", "time", better=1)
def joint_availability(process: Process, t: Expr, tau: Expr) -> Value:
    """The probability of being up both at t and at t + tau."""
    return process.window(_set(process, "up"), throughout=False, t=t, tau=tau)


@measure("event", "event", "time", range="real")
def count_covariance(process: Process, one: Firings, other: Firings, t: Expr) -> Value:
    """The covariance of two events' counts by a time."""
    return process.covariance(one, other, t, stationary=False)


@measure("event", "time")
def count_variance(process: Process, event: Firings, t: Expr) -> Value:
    """The variance of an event's count by a time."""
    return count_covariance(process, event, event, t)


@measure("event", "time")
def stationary_count(process: Process, event: Firings, t: Expr) -> Value:
    """The mean of an event's count over a window in equilibrium."""
    return frequency(process, event) * process.constant(t)


@measure("event", "event", "time", range="real")
def stationary_count_covariance(process: Process, one: Firings, other: Firings, t: Expr) -> Value:
    """The covariance of two events' counts over a window in equilibrium."""
    return process.covariance(one, other, t, stationary=True)


@measure("event", "time")
def stationary_count_variance(process: Process, event: Firings, t: Expr) -> Value:
    """The variance of an event's count over a window in equilibrium."""
    return stationary_count_covariance(process, event, event, t)


# Given survival


@rate(better=-1)
def decay_rate(process: Process) -> Value:
    """The rate at which the reliability dies away, -lim log R(t) / t."""
    return process.decay_rate(_set(process, "down"))


@chance("set")
def quasi_stationary(process: Process, inside: Expr) -> Value:
    """The probability of being in a set given no failure so far, lim P(X(t) in it | T > t)."""
    alive = call("and", inside, _set(process, "up"))
    return process.quasi_stationary(alive, stop=_set(process, "down"))
