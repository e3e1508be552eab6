"""The time that a Markov chain spends in each node, found without subtraction.

A chain is its ``rates`` R between different nodes, and its ``exits`` e. With D = diag(R 1 + e),
the times x solve x (D - R) = start. Every pivot is a sum of rates, never a difference (Grassmann,
Taksar and Heyman, Regenerative analysis and steady state distributions for Markov chains,
doi:10.1287/opre.33.5.1107). Results come with a relative error that holds for each entry.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy import sparse

from reliasym import limits
from reliasym.errors import LimitError
from reliasym.solve.numeric.arrays import EPSILON, Array, Sparse, part, without_loops
from reliasym.solve.numeric.iteration import aggregated, sweeper, swept

_SMALL = 300  # nodes: dense algebra is the fastest
_DIRECT = 2_000  # nodes: elimination is cheap whatever it fills in
_GOOD = 1e-10  # an iteration that does not reach this gives way to the next method


class Singular(ArithmeticError):
    """A pivot is not positive: some time is infinite, or too long for floating point."""


def fundamental(rates: Array, exits: Array) -> Array:
    """Return (D - R)^-1 for dense rates, whose diagonal is ignored, by halving the nodes."""
    if len(exits) == 1:
        if not exits[0] > 0:
            raise Singular
        return np.array([1 / exits])
    half = len(exits) // 2
    onward, back = rates[:half, half:], rates[half:, :half]
    first = fundamental(rates[:half, :half], exits[:half] + onward.sum(axis=1))
    detour = back @ first
    second = fundamental(
        rates[half:, half:] + detour @ onward, exits[half:] + detour @ exits[:half]
    )
    times = np.empty(rates.shape)
    times[half:, half:] = second
    times[half:, :half] = second @ detour
    times[:half, half:] = first @ onward @ second
    times[:half, :half] = first + times[:half, half:] @ detour
    return times


def occupation(rates: Sparse, exits: Array, start: Array) -> tuple[Array, float]:
    """Return the mean time in each node of a chain that is sure to exit."""
    if len(exits) <= _DIRECT:
        times, error = _solve(rates, exits, start[None])
        return times[0], error
    # An exit may take 1e20 moves, but a return to the hub takes few: iterate on those.
    hub = _busiest(rates, exits, start)
    (before, cycle), error = _around(hub, rates, exits, start)
    arrives = start[hub] + (before @ rates)[hub]
    return _finite(before + cycle * (arrives / (cycle @ exits))), 4 * error


def stationary(rates: Sparse) -> tuple[Array, float]:
    """Return a multiple of the stationary distribution of an irreducible chain."""
    size = rates.shape[0]
    exits = np.zeros(size)
    hub = _busiest(rates, exits, np.eye(1, size)[0]) if size > _DIRECT else 0
    try:
        (times,), error = _around(hub, rates, exits)
    except Singular:  # the hub is so unlikely that the other nodes overflow beside it
        leak = 1e-12 * rates.sum(axis=1)
        hub = int(_solve(rates, leak, leak[None])[0].argmax())
        (times,), error = _around(hub, rates, exits)
    return times / times.max(), error


def _around(hub: int, rates: Sparse, exits: Array, *starts: Array) -> tuple[Array, float]:
    """Return the times until the hub is entered: from each start, and per unit time in the hub."""
    others = np.delete(np.arange(len(exits)), hub)
    sources = np.vstack([*starts, rates[[hub]].toarray()])
    times = np.zeros(sources.shape)
    times[:, others], error = _solve(*part(rates, exits, others), sources[:, others])
    times[-1, hub] = 1
    return times, error


def _solve(rates: Sparse, exits: Array, starts: Array) -> tuple[Array, float]:
    """Try the methods, the likeliest first: few moves per node mean little to fill in."""
    times, error = swept(rates, exits, starts) if len(exits) > _DIRECT else (starts, math.inf)
    methods: list[Callable[..., tuple[Array, float]]] = [
        partial(aggregated, guesses=times),
        _eliminated,
    ]
    if len(exits) <= limits.DENSE_STATES or rates.nnz <= 4.5 * len(exits):
        methods.reverse()
    for method in methods:
        if not error < _GOOD and (found := method(rates, exits, starts))[1] < error:
            times, error = found
    if not error < 0.01:
        raise LimitError(
            f"the chain of {len(exits):,} states mixes too slowly for iteration, and is too dense "
            "for elimination. Make the model smaller, or use simulate."
        )
    return _finite(times), error


def _finite(times: Array) -> Array:
    if not np.isfinite(times).all():
        raise Singular
    return times


def _eliminated(rates: Sparse, exits: Array, starts: Array) -> tuple[Array, float]:
    """Remove many unconnected nodes at a time. The error is inf if the rest grows too dense."""
    rounds, work, error = [], 0, 8 * EPSILON * math.sqrt(len(exits))
    while len(exits) > _SMALL and (
        len(exits) > limits.DENSE_STATES or rates.nnz < len(exits) ** 2 / 30
    ):
        work += rates.nnz
        if rates.nnz > limits.SPARSE_ENTRIES or work > 50 * limits.SPARSE_ENTRIES:
            return starts, math.inf
        chosen = _cheap_and_apart(rates)
        gone, kept = np.flatnonzero(chosen), np.flatnonzero(~chosen)
        leaving, staying = rates[gone][:, kept], rates[kept]
        pivots = leaving.sum(axis=1) + exits[gone]
        into, first = staying[:, gone] @ sparse.diags_array(1 / pivots), starts[:, gone] / pivots
        rounds.append((gone, kept, into, first))
        rates = without_loops(staying[:, kept] + into @ leaving)
        exits, starts = exits[kept] + into @ exits[gone], starts[:, kept] + first @ leaving
    times = starts @ fundamental(rates.toarray(), exits) if len(exits) else starts
    for gone, kept, into, first in reversed(rounds):
        known, times = times, np.empty((len(times), len(gone) + len(kept)))
        times[:, kept], times[:, gone] = known, first + known @ into
    return times, error


def _cheap_and_apart(rates: Sparse) -> Array:
    """Choose the nodes whose removal fills in less than that of any neighbour."""
    size = rates.shape[0]
    fill = np.diff(rates.indptr) * np.bincount(rates.indices, minlength=size)
    cost = fill + np.random.default_rng(0).random(size)
    chosen: Array = fill <= np.median(fill)
    entries = rates.tocoo()
    chosen[np.where(cost[entries.row] > cost[entries.col], entries.row, entries.col)] = False
    return chosen


def _busiest(rates: Sparse, exits: Array, flow: Array) -> int:
    sweep, times = sweeper(rates, exits), np.zeros(len(exits))
    for _ in range(10):
        added, flow = sweep(flow)
        times += added
    return int((times * rates.sum(axis=1)).argmax())
