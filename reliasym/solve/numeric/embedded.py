"""The chain of regeneration points: totals, transforms at a real argument, and the long run.

A visit to a timed point is one period. A visit to any other is one unit of time, so a Markov
chain is its own embedded chain.
"""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import sparse

from reliasym.algebra.approximation import Approximation
from reliasym.solve.numeric.arrays import (
    EPSILON,
    TINY,
    Array,
    Sparse,
    classes,
    larger_classes,
    out_of_range,
    part,
    reached,
    without_loops,
)
from reliasym.solve.numeric.course import Course, batches
from reliasym.solve.numeric.linear import occupation, stationary
from reliasym.solve.numeric.stages import Stages


class Embedded(NamedTuple):
    points: Array  # the stages at which periods start, as far as they are ever reached
    flows: Sparse  # of one visit to each point
    moves: Sparse  # between the points, those from a point to itself included
    exits: Array
    start: Array
    error: float  # relative, in each of these

    @property
    def rates(self) -> Sparse:
        return without_loops(self.moves)


class Visits(NamedTuple):
    """How often each point is visited: in all, or per unit time."""

    chain: Embedded
    counts: Array
    possible: Array  # where a count of 0 can only be an underflow
    error: float

    def earn(self, reward: Array) -> Approximation:
        each, size = self.chain.flows @ reward, self.chain.flows @ abs(reward)
        error = (self.error + self.chain.error + 8 * EPSILON) * (self.counts @ size)
        error += TINY * size[self.possible].max(initial=0)
        return Approximation(float(self.counts @ each), float(error))


def embedded(stages: Stages, s: float = 0.0) -> Embedded:
    """Return the chain in which time is discounted at the rate s: that is one more way to exit."""
    points = stages.regenerations(np.flatnonzero(stages.start))
    plain = points[~stages.timed[points]]
    rows, columns, amounts, error = [plain], [plain], [np.ones(len(plain))], 0.0
    for starts, members in batches(stages, points):
        course = Course(stages, starts, members, s)
        totals = course.totals()
        row, column = np.nonzero(totals)
        rows.append(starts[row])
        columns.append(course.columns[column])
        amounts.append(totals[row, column])
        error = max(error, course.table.error)
    places = np.concatenate(rows), np.concatenate(columns)
    flows = sparse.csr_array((np.concatenate(amounts), places), (stages.size, len(stages.lost)))
    moves = flows @ stages.leaving
    # A timer that can never win its race leads nowhere, whatever the arcs say.
    points = reached(moves, np.flatnonzero(stages.start))
    flows = flows[points]
    exits = flows @ stages.lost + s * flows[:, : stages.size].sum(axis=1)
    return Embedded(points, flows, moves[points][:, points], exits, stages.start[points], error)


def _spread(chain: Embedded) -> float:
    """The error in the visits that comes from the error in the chain."""
    return 2 * min(len(chain.points), 20) * chain.error


def _passage(chain: Embedded) -> tuple[Visits, Array, Array]:
    """Return the visits before a closed class is entered, the classes, and which are closed."""
    rates = chain.rates
    labels, leaks = classes(rates, chain.exits)
    closed = np.bincount(labels, leaks > 0, 1)[labels] == 0
    counts, error = np.zeros(len(labels)), 0.0
    if len(passing := np.flatnonzero(~closed)):
        counts[passing], error = occupation(
            *part(rates, chain.exits, passing), chain.start[passing]
        )
    return Visits(chain, counts, ~closed, error + _spread(chain)), labels, closed


def total(stages: Stages, reward: Array, s: float = 0.0) -> Approximation:
    """Return E[integral of exp(-s t) dY(t)]."""
    stages = stages.leading_to(reward)
    if not stages.start.any():
        return Approximation(0.0)
    visits, _, closed = _passage(embedded(stages, s))
    if not (visits.chain.flows @ abs(reward))[closed].any():
        return visits.earn(reward)
    if _is_sure_to_end(stages, visits.chain.points[closed]):
        raise out_of_range()
    drift = long_run(stages).earn(reward)
    return Approximation(np.inf * np.sign(drift.value) if drift.digits else np.nan)


def _is_sure_to_end(stages: Stages, points: Array) -> bool:
    """Whether points seem closed only because the chance of leaving them has underflowed."""
    if any(len(timers) > 1 for timers in stages.timers):
        return False
    losing = np.unique(np.flatnonzero(stages.lost) % stages.size)
    return bool(np.isin(points, reached(stages.links.T.tocsr(), losing)).all())


@lru_cache(maxsize=4)
def long_run(stages: Stages) -> Visits:
    """Return the visits per unit time, each closed class weighted by the chance of ending in it."""
    (chain, before, _, error), labels, closed = _passage(embedded(stages))
    rates, lengths = chain.rates, chain.flows[:, : stages.size].sum(axis=1)
    arrivals = (chain.start + before @ rates) * closed
    counts, worst = closed.astype(float), 0.0
    for members in larger_classes(labels):
        if closed[members[0]]:
            counts[members], inexact = stationary(rates[members][:, members])
            worst = max(worst, inexact)
    cycle = np.bincount(labels, counts * lengths)[labels]
    counts[closed] *= np.bincount(labels, arrivals)[labels][closed] / cycle[closed]
    return Visits(chain, counts, closed, error + 2 * worst)
