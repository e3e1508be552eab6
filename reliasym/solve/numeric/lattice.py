"""Windows in which a timer may be paused, or outlive another: the age moves in random steps.

Cut each stretch of age into m steps, and let a step of length h end at the rate 1 / h. The stages
with their ages then form a Markov chain. Except at a kink its results are a power series in
1 / m, and are extrapolated to 0. This gives fewer digits than the other methods.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

import numpy as np
from scipy import sparse

from reliasym import limits
from reliasym.algebra.approximation import Approximation
from reliasym.errors import LimitError
from reliasym.progress import track
from reliasym.solve.numeric.arrays import Array, Sparse
from reliasym.solve.numeric.clocks import Clock
from reliasym.solve.numeric.embedded import long_run
from reliasym.solve.numeric.panels import mesh
from reliasym.solve.numeric.renewal import Kind
from reliasym.solve.numeric.stages import Stages
from reliasym.solve.numeric.transient import distribution, in_time

_STEPS = (2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128)
_MOST_ORDER = 6


def on_lattices(
    stages: Stages,
    time: Fraction | None,
    inside: Array,
    later: Stages,
    reward: Array,
    kind: Kind,
    span: Fraction,
) -> Approximation:
    """Return what ``windows.after`` does, for one span."""
    clocks = stages.clocks.values()
    marks = [x for c in clocks for x in (c.landmarks if c.breaks else c.landmarks[-6:][::5])]
    coarse = mesh(min(marks) / 4, max(marks), [float(x) for c in clocks for x in c.breaks])
    being_inside = np.pad(inside * 1.0, (0, len(stages.lost) - stages.size))

    def solve(edges: Array) -> list[Approximation]:
        """The window; and two plain functions of time, whose true values are known."""
        flows, ageing = _flows(stages, edges)
        first, second = _chain(stages, flows, ageing), _chain(later, flows, ageing)
        if time is None:
            visits, chances = long_run(first), np.zeros(first.size)
            chances[visits.chain.points] = visits.counts
        else:
            chances = distribution(first, time)[0]
        chances *= np.resize(inside, first.size)
        (window,) = in_time(replace(second, start=chances), flows @ reward, kind, [span])
        (fresh,) = in_time(second, flows @ reward, kind, [span])
        return [window, Approximation(float(chances.sum())), fresh]

    work = float(span + (time or 0)) / np.diff(coarse).min() * len(coarse) * stages.links.nnz
    window, chance, fresh = _extrapolated(solve, coarse, work)
    # Random steps blur a sharp rhythm on every lattice alike. These two would show it.
    known = [(fresh, in_time(later, reward, kind, [span])[0])]
    if time is not None:
        known.append((chance, in_time(stages, being_inside, "at", [time])[0]))
    blur = sum(abs(x.value - y.value) / max(x.value, y.value, 1e-300) for x, y in known)
    return window * Approximation(1.0, blur)


def _extrapolated(
    solve: Callable[[Array], list[Approximation]], coarse: Array, work: float
) -> list[Approximation]:
    steps = [m for m in _STEPS if m < 16 or work * m**2 < limits.SPARSE_OPERATIONS / 20]
    if work * steps[-1] ** 2 > limits.SPARSE_OPERATIONS:
        raise LimitError(
            "this window is too long beside the timers, since one pauses or outlives another. "
            "Use inf for its start, give the timers Erlang laws, or use simulate."
        )
    best = [Approximation(0.0, math.inf)] * 3
    row: list[Array] = []
    for level, m in enumerate(track(steps, "Refining the ages", len(steps))):
        places = np.arange((len(coarse) - 1) * m + 1) / m
        found = solve(np.interp(places, np.arange(len(coarse)), coarse))
        above, row = row, [np.array([x.value for x in found])]
        for order, before in enumerate(above[:_MOST_ORDER], 1):
            row.append(row[-1] + (row[-1] - before) / (m / steps[level - order] - 1))
        if len(above) > 3:
            errors = 8 * (abs(row[-1] - above[-1]) + abs(row[-1] - row[-2])) + 100 * found[0].error
            best = list(map(Approximation, row[-1].tolist(), errors.tolist()))
        if best[0].digits > 8:
            break
    return best


def _hazards(clock: Clock, edges: Array) -> Array:
    """Return the rate of firing in each step, such that the law's own share fires in it."""
    drop = np.nan_to_num(-np.diff(clock.log_survival(edges)), nan=np.inf)
    return np.asarray(2 * np.tanh(drop / 2) / np.diff(edges))


def _flows(stages: Stages, edges: Array) -> tuple[Sparse, Sparse]:
    """For node ``step * size + stage``, return the rate of each flow, and of the next step."""
    widths, size = np.diff(edges), stages.size
    hazards = {name: _hazards(clock, edges) for name, clock in stages.clocks.items()}
    rates = np.zeros((len(widths), 1 + len(hazards), size))
    ageing = np.zeros((len(widths), size))
    rates[:, 0] = 1
    for stage in np.flatnonzero(stages.timed & ~stages.paused).tolist():
        clocks = {name: stages.clocks[name] for name in stages.timers[stage]}
        due = min(clocks, key=lambda name: clocks[name].fixed or math.inf)
        ageing[:-1, stage] = 1 / widths[:-1]
        for cause, name in enumerate(hazards, 1):
            if name in clocks:
                rates[:, cause, stage] = hazards[name]
            if name == due and clocks[name].fixed:
                last = edges[1:] >= clocks[name].end
                rates[last, cause, stage], ageing[last, stage] = 1 / widths[last], 0
    steps, causes, sources = np.nonzero(rates)
    places = steps * size + sources, causes * size + sources
    flows = sparse.csr_array((rates[rates != 0], places), (ageing.size, len(stages.lost)))
    return flows, sparse.diags_array(ageing[:-1].ravel(), offsets=size, shape=(ageing.size,) * 2)


def _chain(stages: Stages, flows: Sparse, ageing: Sparse) -> Stages:
    count = flows.shape[0]
    inner, leaving = (flows @ stages.inner).tocoo(), (flows @ stages.leaving).tocoo()
    same_age = inner.row - inner.row % stages.size + inner.col
    places = np.concatenate([inner.row, leaving.row]), np.concatenate([same_age, leaving.col])
    rates = sparse.csr_array((np.concatenate([inner.data, leaving.data]), places), (count, count))
    start = np.pad(stages.start, (0, count - stages.size))
    return Stages.markov((rates + ageing).tocsr(), flows @ stages.lost, start)
