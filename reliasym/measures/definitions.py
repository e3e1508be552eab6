"""One function per measure, written once for formulas and numbers. To add one, write it here.

X(t) is the state, T the time of the first entry into a down state, and N(t) a count over (0, t].
"""

from __future__ import annotations

from functools import partial

from reliasym.algebra.expr import INFINITY, Expr, Number
from reliasym.errors import InputError
from reliasym.measures.table import measure
from reliasym.model.graph import Graph, Reward
from reliasym.solve.process import Count, Nodes, Process, Value
from reliasym.solve.views import next_regeneration, next_transition

chance = partial(measure, range="probability")
duration = partial(measure, time_power=1)
rate = partial(measure, time_power=-1)


def _set(graph: Graph, name: str) -> Nodes:
    if name not in graph.system.sets:
        raise InputError(f'this measure needs a set named "{name}". Declare it under "states".')
    return graph.nodes(graph.system.sets[name])


def _outside(graph: Graph, nodes: Nodes) -> Nodes:
    return frozenset(range(len(graph.states))) - nodes


def _until_failure(graph: Graph) -> tuple[Graph, Nodes]:
    down = _set(graph, "down")
    return graph.stopped(down), _outside(graph, down)


def _at(process: Process, graph: Graph, reward: Reward, t: Expr) -> Value:
    return process.long_run(graph, reward) if t is INFINITY else process.at(graph, reward, t)


def _until(process: Process, graph: Graph, reward: Reward, t: Expr) -> Value:
    return process.total(graph, reward) if t is INFINITY else process.until(graph, reward, t)


def _one_state(nodes: Nodes) -> int:
    if len(nodes) != 1:
        raise InputError(f"a step starts in one state, but {len(nodes)} fit. Name a single state.")
    return min(nodes)


# Long run


@chance("set")
def fraction(process: Process, graph: Graph, inside: Nodes) -> Value:
    """The long-run fraction of time in a set."""
    return process.long_run(graph, graph.time_in(inside))


@chance(better=1)
def availability(process: Process, graph: Graph) -> Value:
    """The long-run fraction of time up."""
    return fraction(process, graph, _set(graph, "up"))


@chance(better=-1)
def unavailability(process: Process, graph: Graph) -> Value:
    """The long-run fraction of time down."""
    return fraction(process, graph, _set(graph, "down"))


@chance(better=-1)
def busy_fraction(process: Process, graph: Graph) -> Value:
    """The long-run fraction of time that the repairer is busy."""
    return fraction(process, graph, _set(graph, "busy"))


@rate(better=-1)
def failure_frequency(process: Process, graph: Graph) -> Value:
    """The long-run number of failures per unit time."""
    return process.long_run(graph, graph.entries(_set(graph, "down")))


@rate("event")
def frequency(process: Process, graph: Graph, event: Count) -> Value:
    """The long-run number of an event's firings per unit time."""
    return process.long_run(graph, graph.firings(event))


@duration("set")
def mean_stay(process: Process, graph: Graph, inside: Nodes) -> Value:
    """The mean length of a stay in a set: the time in it per entry, in the long run."""
    return process.long_run_ratio(graph, graph.time_in(inside), graph.entries(inside))


def _per_failure(process: Process, graph: Graph, inside: Nodes) -> Value:
    return process.long_run_ratio(graph, graph.time_in(inside), graph.entries(_set(graph, "down")))


@duration(better=1)
def mut(process: Process, graph: Graph) -> Value:
    """The mean up time: the time up per failure, in the long run."""
    return _per_failure(process, graph, _set(graph, "up"))


@duration(better=-1)
def mdt(process: Process, graph: Graph) -> Value:
    """The mean down time: the time down per failure, in the long run."""
    return _per_failure(process, graph, _set(graph, "down"))


@duration(better=1)
def mtbf(process: Process, graph: Graph) -> Value:
    """The mean time between failures: the mean up time plus the mean down time."""
    return _per_failure(process, graph, _outside(graph, frozenset()))


@duration(better=-1)
def busy_period(process: Process, graph: Graph) -> Value:
    """The mean length of a busy period."""
    return mean_stay(process, graph, _set(graph, "busy"))


@measure("level", "time?", range="real", time_power=None)
def average(process: Process, graph: Graph, level: Expr, t: Expr = INFINITY) -> Value:
    """The mean of an expression in the variables: in the long run, or at a time."""
    return _at(process, graph, graph.level(level), t)


# First passage


@duration("set")
def mean_time_to(process: Process, graph: Graph, goal: Nodes) -> Value:
    """The mean time until a set is first entered."""
    return process.total(graph.stopped(goal), graph.time_in(_outside(graph, goal)))


@duration(better=1, also=("mttf", "mttdl"))
def mtsf(process: Process, graph: Graph) -> Value:
    """The mean time to system failure, E[T]."""
    return mean_time_to(process, graph, _set(graph, "down"))


@measure(time_power=2)
def time_to_failure_variance(process: Process, graph: Graph) -> Value:
    """The variance of the time to system failure, Var T."""
    return process.passage_variance(*_until_failure(graph))


@chance("set")
def reaches(process: Process, graph: Graph, goal: Nodes) -> Value:
    """The probability that a set is ever entered."""
    return fraction(process, graph.stopped(goal), goal)


@chance("set", "set")
def reaches_before(process: Process, graph: Graph, goal: Nodes, other: Nodes) -> Value:
    """The probability that one set is entered strictly before another."""
    return fraction(process, graph.stopped(goal | other), goal - other)


# Steps of a derivation


@chance("state", "state")
def jump_probability(process: Process, graph: Graph, start: Nodes, goal: Nodes) -> Value:
    """The probability that the next transition from one state leads to another."""
    step = next_transition(graph, _one_state(start))
    return fraction(process, step.graph, step.ends(goal))


@duration("state")
def mean_sojourn(process: Process, graph: Graph, start: Nodes) -> Value:
    """The mean time from a state to the next transition."""
    step = next_transition(graph, _one_state(start))
    return process.total(step.graph, graph.time_in(step.during))


@chance("state", "state")
def regeneration_probability(process: Process, graph: Graph, start: Nodes, goal: Nodes) -> Value:
    """The probability that the next regeneration from one state is in another."""
    step = next_regeneration(graph, _one_state(start))
    return fraction(process, step.graph, step.ends(goal))


@duration("state")
def mean_regeneration_time(process: Process, graph: Graph, start: Nodes) -> Value:
    """The mean time from a state to the next regeneration."""
    step = next_regeneration(graph, _one_state(start))
    return process.total(step.graph, graph.time_in(step.during))


# Transforms


@duration("set", "transform")
def probability_transform(process: Process, graph: Graph, inside: Nodes, s: Expr) -> Value:
    """The Laplace transform of the probability of being in a set."""
    return process.transform(graph, graph.time_in(inside), s)


@duration("transform", better=1)
def reliability_transform(process: Process, graph: Graph, s: Expr) -> Value:
    """The Laplace transform of the reliability."""
    return probability_transform(process, *_until_failure(graph), s)


@duration("transform", better=1)
def availability_transform(process: Process, graph: Graph, s: Expr) -> Value:
    """The Laplace transform of the point availability."""
    return probability_transform(process, graph, _set(graph, "up"), s)


# In time


@chance("set", "time")
def probability(process: Process, graph: Graph, inside: Nodes, t: Expr) -> Value:
    """The probability of being in a set at a time."""
    return _at(process, graph, graph.time_in(inside), t)


@chance("time", better=1)
def reliability(process: Process, graph: Graph, t: Expr) -> Value:
    """The probability of no failure by a time, P(T > t)."""
    return probability(process, *_until_failure(graph), t)


@chance("time", better=-1)
def unreliability(process: Process, graph: Graph, t: Expr) -> Value:
    """The probability of a failure by a time, P(T <= t)."""
    down = _set(graph, "down")
    return probability(process, graph.stopped(down), down, t)


@rate("time", better=-1)
def hazard(process: Process, graph: Graph, t: Expr) -> Value:
    """The failure rate given survival, -R'(t) / R(t)."""
    stopped, up = _until_failure(graph)
    if t is INFINITY:
        return process.decay_rate(stopped, up)
    density = process.at(stopped, stopped.entries(_outside(graph, up)), t)
    return density / probability(process, stopped, up, t)


@chance("time", better=1)
def point_availability(process: Process, graph: Graph, t: Expr) -> Value:
    """The probability of being up at a time."""
    return probability(process, graph, _set(graph, "up"), t)


@chance("time", better=-1)
def point_unavailability(process: Process, graph: Graph, t: Expr) -> Value:
    """The probability of being down at a time."""
    return probability(process, graph, _set(graph, "down"), t)


@duration("set", "time")
def time_in(process: Process, graph: Graph, inside: Nodes, t: Expr) -> Value:
    """The mean time spent in a set by a time."""
    return _until(process, graph, graph.time_in(inside), t)


@measure("event", "time")
def count(process: Process, graph: Graph, event: Count, t: Expr) -> Value:
    """The mean number of an event's firings by a time, E[N(t)]."""
    return _until(process, graph, graph.firings(event), t)


@measure("level", "time", range="real", time_power=None)
def accumulated(process: Process, graph: Graph, level: Expr, t: Expr) -> Value:
    """The mean integral of an expression in the variables up to a time."""
    reward = graph.level(level)
    if t is INFINITY and not all(type(x) is Number and x.head > 0 for x in reward.values()):
        raise InputError("over all time, only positive numbers can be accumulated. Give a time.")
    return _until(process, graph, reward, t)


# Second order


@chance("time", "time", better=1)
def interval_reliability(process: Process, graph: Graph, t: Expr, tau: Expr) -> Value:
    """The probability of being up throughout [t, t + tau]."""
    return process.window(graph, _set(graph, "up"), True, t, tau)


@chance("time", "time", better=1)
def joint_availability(process: Process, graph: Graph, t: Expr, tau: Expr) -> Value:
    """The probability of being up both at t and at t + tau."""
    return process.window(graph, _set(graph, "up"), False, t, tau)


@measure("event", "event", "time", range="real")
def count_covariance(process: Process, graph: Graph, one: Count, other: Count, t: Expr) -> Value:
    """The covariance of two events' counts by a time."""
    return process.covariance(graph, one, other, t, False)


@measure("event", "time")
def count_variance(process: Process, graph: Graph, event: Count, t: Expr) -> Value:
    """The variance of an event's count by a time."""
    return count_covariance(process, graph, event, event, t)


@measure("event", "time")
def stationary_count(process: Process, graph: Graph, event: Count, t: Expr) -> Value:
    """The mean of an event's count over a window in equilibrium."""
    return frequency(process, graph, event) * process.constant(t)


@measure("event", "event", "time", range="real")
def stationary_count_covariance(
    process: Process, graph: Graph, one: Count, other: Count, t: Expr
) -> Value:
    """The covariance of two events' counts over a window in equilibrium."""
    return process.covariance(graph, one, other, t, True)


@measure("event", "time")
def stationary_count_variance(process: Process, graph: Graph, event: Count, t: Expr) -> Value:
    """The variance of an event's count over a window in equilibrium."""
    return stationary_count_covariance(process, graph, event, event, t)


# Given survival


@rate(better=-1)
def decay_rate(process: Process, graph: Graph) -> Value:
    """The rate at which the reliability dies away, -lim log R(t) / t."""
    return process.decay_rate(*_until_failure(graph))


@chance("set")
def quasi_stationary(process: Process, graph: Graph, inside: Nodes) -> Value:
    """The probability of being in a set given no failure so far, lim P(X(t) in it | T > t)."""
    stopped, up = _until_failure(graph)
    return process.quasi_stationary(stopped, up, inside & up)
