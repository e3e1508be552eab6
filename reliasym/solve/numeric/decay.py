"""How a process that is sure to be lost dies away, and where it is while it lasts."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from reliasym import limits
from reliasym.algebra.approximation import Approximation
from reliasym.errors import LimitError
from reliasym.progress import track
from reliasym.solve.numeric.arrays import (
    EPSILON,
    Array,
    Sparse,
    classes,
    larger_classes,
    part,
    reached,
    without_loops,
)
from reliasym.solve.numeric.course import Course, batches, layer_of
from reliasym.solve.numeric.embedded import Embedded, embedded
from reliasym.solve.numeric.linear import Singular, fundamental, occupation
from reliasym.solve.numeric.stages import Stages, Timers


@lru_cache(maxsize=4)
def decay_rate(stages: Stages) -> Approximation:
    """Return -lim log P(not lost by t) / t.

    With general timers it is the least g at which K(-g) has the spectral radius 1, unless a
    single period can outlast that.
    """
    if not stages.start.any():
        return Approximation(math.inf)
    if not stages.clocks:
        return _slowest_class(*_markov(stages)[1:])
    chain = embedded(stages)
    ceiling = _slowest_period(stages, chain)
    for starts, members in batches(stages, chain.points):
        if stages.paused[members].any():
            ceiling = _with_pauses(stages, starts, members, ceiling)
    labels, leaks = classes(chain.rates, chain.exits)
    if not np.bincount(labels, leaks).all() or not ceiling.value:
        return Approximation(0.0)
    if not (larger_classes(labels) or chain.moves.diagonal().any()):
        return ceiling
    return _pole(stages, chain, ceiling.value)


def _pole(stages: Stages, chain: Embedded, ceiling: float) -> Approximation:
    """Bracket the pole. One over the transform of survival falls to 0 there, which guides it."""
    # Below ``low`` the transform surely exists; above ``surely`` it surely does not.
    low, high, surely, error = 0.0, ceiling, ceiling, chain.error
    aim = height = 1 / _times(stages, chain).sum()
    for _ in range(300):
        if high - low <= max(2e-14 * low, (surely - high) / 2):
            break
        trial = max(aim - (aim - low) / 1000, low * (1 + 1e-14))
        trial = trial if trial < high else (low + high) / 2
        undamped = _undamped(stages, trial)
        if undamped is not None and undamped.error < 1e-9:
            last, height = height, 1 / _times(stages, undamped).sum()
            step = (trial - low) * height / (last - height) if last > height else trial
            low, aim, error = trial, trial + min(step, trial), undamped.error
        else:
            high, surely = trial, trial if undamped is None else surely
    return Approximation(low, surely - low + 20 * error * low)


def quasi_stationary(stages: Stages, inside: Array) -> Approximation:
    """Return lim P(inside at t | not lost by t), for a positive decay rate."""
    if not stages.clocks:
        nodes, rates, exits = _markov(stages)
        return _limit(rates, exits, stages.start[nodes], inside[nodes] * 1.0)
    # The transforms of both probabilities have their pole at -g, so their ratio has the limit.
    rate, near = decay_rate(stages).value, []
    for distance in (1e-12, 1e-10) if 0 < rate < math.inf else ():
        chain = _undamped(stages, rate * (1 - distance))
        if chain is not None and chain.error < 1e-9:
            times = _times(stages, chain)
            near.append((times.sum(), times @ inside / times.sum(), chain.error))
    if len(near) < 2 or not near[0][0] > 10 * near[1][0]:
        raise LimitError(
            "there is no quasi-stationary value to find: survival is bounded, or the longest lives "
            "lie within one period of a general timer. Give the timer an Erlang law."
        )
    (_, share, error), (_, other, _) = near
    return Approximation(float(share), float(abs(share - other) / 20 + 20 * error * share))


def _markov(stages: Stages) -> tuple[Array, Sparse, Array]:
    nodes = reached(stages.leaving, np.flatnonzero(stages.start))
    return nodes, *part(without_loops(stages.leaving), stages.lost, nodes)


def _times(stages: Stages, chain: Embedded) -> Array:
    """Return the transform of the chance of being in each stage."""
    visits = occupation(chain.rates, chain.exits, chain.start)[0]
    return np.asarray(visits @ chain.flows[:, : stages.size])


def _undamped(stages: Stages, rate: float) -> Embedded | None:
    """Return the chain at s = -rate, or None if its visits are infinite."""
    try:
        chain = embedded(stages, -rate)
        if np.isfinite(chain.exits).all():
            fundamental(chain.rates.toarray(), chain.exits)
    except Singular:
        return None
    return chain


def _slowest_period(stages: Stages, chain: Embedded) -> Approximation:
    """Return the decay rate of staying within one period, not counting pauses."""
    groups: dict[tuple[Timers, bool], list[int]] = {}
    for stage in np.unique(chain.flows.indices % stages.size).tolist():
        groups.setdefault((stages.timers[stage], stages.paused[stage]), []).append(stage)
    rates = []
    for (_, paused), members in groups.items():
        layer = layer_of(stages, np.array(members))
        tails = 0 if paused else sum(clock.tail_rate for clock in layer.clocks.values())
        if not layer.clocks:  # a move from a stage to itself ends no stay
            loops = stages.leaving[layer.members][:, layer.members].diagonal()
            layer = layer._replace(exits=np.maximum(layer.exits - loops, 0))
        rates.append(_slowest_class(layer.rates, layer.exits) + tails)
    return min(rates, key=float)


def _with_pauses(
    stages: Stages, starts: Array, members: Array, ceiling: Approximation
) -> Approximation:
    """Lower the ceiling to the rate at which periods that pause and resume die away."""

    def dies_faster_than(rate: float) -> bool:
        try:
            (layer,) = Course(stages, starts, members, -rate).layers
        except Singular:
            return False
        least, (clock,) = layer.exits.min(), layer.clocks.values()
        block = _slowest_class(layer.rates, layer.exits - least).value + least
        return bool(rate < clock.tail_rate + block)

    low, high = 0.0, ceiling.value
    while high - low > 1e-14 * high and high > 1e-300:
        middle = (low + high) / 2
        low, high = (middle, high) if dies_faster_than(middle) else (low, middle)
    return Approximation(low, ceiling.error + 1e-13 * low)


def _slowest_class(rates: Sparse, exits: Array) -> Approximation:
    labels, leaks = classes(rates, exits)
    alone = float(leaks[np.bincount(labels)[labels] == 1].min(initial=math.inf))
    found = [Approximation(alone, 4 * EPSILON * alone if alone < math.inf else 0)]
    for members in larger_classes(labels):
        if not leaks[members].any():
            return Approximation(0.0)
        start = np.eye(1, len(members))[0]
        found.append(_limit(rates[members][:, members], leaks[members], start, leaks[members]))
    return min(found, key=float)


def _limit(rates: Sparse, exits: Array, start: Array, weights: Array) -> Approximation:
    """Return the mean weight under start N^k as k grows, where N = (D - R)^-1."""
    last, change = start, math.inf
    for vector, error in _powers(rates, exits, start):
        gap = abs(vector - last)
        last, before, change = vector, change, float(gap.sum())
        mean, moved = float(vector @ weights), float(gap @ weights)
        still_to_come = 2 / (1 - min(change / before, 0.999)) if change > error else 2
        found = Approximation(mean, mean * error + still_to_come * (moved + mean * change))
        if change <= 1e-13 + error and moved <= (1e-13 + error) * mean:
            break
    return found


def _powers(rates: Sparse, exits: Array, start: Array) -> Iterator[tuple[Array, float]]:
    if len(exits) > limits.DENSE_STATES / 2:
        for _ in track(range(100), "Finding the slowest decay"):
            start, error = occupation(rates, exits, start)
            start /= start.sum()
            yield start, error
        return
    matrix = fundamental(rates.toarray(), exits)
    for _ in range(44):
        matrix /= matrix.max()
        vector = start @ matrix
        if not (matrix.diagonal().max() > 1e-150 and vector.any()):
            return
        yield vector / vector.sum(), 16 * EPSILON * math.sqrt(len(exits))
        matrix[matrix < 1e-305] = 0
        matrix = matrix @ matrix
