"""A reward at given times, or up to them, by the method that suits the process."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from scipy import sparse

from reliasym.algebra.approximation import ENOUGH_DIGITS, Approximation
from reliasym.solve.numeric.arrays import (
    EPSILON,
    RARE,
    TINY,
    Array,
    Sparse,
    part,
    reached,
    without_loops,
)
from reliasym.solve.numeric.decay import decay_rate
from reliasym.solve.numeric.exponential import expectations
from reliasym.solve.numeric.renewal import Kind, Openings, Timeline
from reliasym.solve.numeric.stages import Stages


def in_time(
    stages: Stages,
    reward: Array,
    kind: Kind,
    times: Sequence[Fraction],
    openings: Openings | None = None,
) -> list[Approximation]:
    if not (reward.any() and (openings or stages.start.any())):
        return [Approximation(0.0)] * len(times)
    if not stages.clocks:
        return _markov(stages, reward, kind, np.array([float(time) for time in times]))

    def solved(decay: float) -> list[Approximation]:
        values, errors = Timeline(stages, reward[:, None], openings, decay).values(kind, times)
        return list(map(Approximation, values[:, 0].tolist(), errors[:, 0].tolist()))

    found = solved(0.0)
    tiny = any(x.digits <= ENOUGH_DIGITS and abs(x.value) < 1e-2 * abs(reward).max() for x in found)
    if tiny and kind == "at" and stages.start.any():
        decay = decay_rate(stages)
        if decay.digits > 3 and 1 < decay.value * max(times) < math.inf:
            again = solved(decay.value - decay.error)
            return [y if y.error < x.error else x for x, y in zip(found, again, strict=True)]
    return found


def distribution(stages: Stages, time: Fraction) -> tuple[Array, float]:
    """Return where a Markov chain is at a time, and the relative error."""
    everything = sparse.eye_array(stages.size, format="csr")
    rates, times = without_loops(stages.leaving), np.array([float(time)])
    values, errors = expectations(rates, stages.lost, stages.start, times, everything)
    return values[0], float(errors[0])


def _markov(stages: Stages, reward: Array, kind: Kind, times: Array) -> list[Approximation]:
    nodes = reached(stages.leaving, np.flatnonzero(stages.start))
    rates, exits = part(without_loops(stages.leaving), stages.lost, nodes)
    start, scale = stages.start[nodes], abs(reward).max()
    signed = sparse.csr_array(np.maximum(np.outer(reward[nodes], [1, -1]), 0) / scale)
    if not signed.nnz:
        return [Approximation(0.0)] * len(times)
    if kind == "until":
        rate = RARE / (times.max() or 1)
        rates, exits, start, signed = _with_meters(rates, exits, start, signed * rate)
        scale /= rate
    values, relative = expectations(rates, exits, start, times, signed)
    size = values.sum(axis=1)
    if kind == "at":  # in exp(-x), the error of x is x times as large
        relative += 8 * EPSILON * abs(np.log(np.maximum(size, TINY)))
    errors = scale * (relative * size + TINY * (times > 0))
    return list(map(Approximation, (values @ [scale, -scale]).tolist(), errors.tolist()))


def _with_meters(
    rates: Sparse, exits: Array, start: Array, leaks: Sparse
) -> tuple[Sparse, Array, Array, Sparse]:
    """Add a node for each column of tiny leaks. What gathers there is their integral."""
    size, meters = leaks.shape
    grown = sparse.block_array([[rates, leaks], [None, sparse.csr_array((meters, meters))]])
    readings = sparse.eye_array(size + meters, meters, k=-size, format="csr")
    return grown.tocsr(), np.pad(exits, (0, meters)), np.pad(start, (0, meters)), readings
