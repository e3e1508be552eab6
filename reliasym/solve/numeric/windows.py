"""Looking at the process at one time, and following it from there with its timers' ages.

Let m(x) be the density of being in a period of age x at that time, without the factor S(x) for
its timers lasting. A time y later, if the period goes on, the density of a flow is

    [integral of m(x) S(x + y) dx] exp(A y),

or the same with a timer's density for S. That makes the rest of the period a piece like any other.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from reliasym import limits
from reliasym.algebra.approximation import Approximation
from reliasym.solve.numeric.arrays import Array, reached
from reliasym.solve.numeric.course import Atom, Course, batches, cumulative, layer_of
from reliasym.solve.numeric.embedded import long_run
from reliasym.solve.numeric.exponential import distributions
from reliasym.solve.numeric.lattice import on_lattices
from reliasym.solve.numeric.panels import (
    WEIGHTS,
    Panels,
    Sampler,
    mesh,
    nodes_of,
    remembered,
    tabulate,
)
from reliasym.solve.numeric.renewal import Kind, Timeline
from reliasym.solve.numeric.stages import Stages
from reliasym.solve.numeric.transient import distribution, in_time

_MOST_BREAKS = 60  # later kinks are slight, and left to the mesh


class Ages(NamedTuple):
    """The periods of one batch that are under way: m by age and stage, and its atoms."""

    members: Array
    density: Panels
    atoms: Sequence[Atom]
    breaks: Sequence[Fraction]


class Snapshot(NamedTuple):
    untimed: Array  # the chance of being in each stage that has no timer
    timed: Sequence[Ages]
    error: float  # relative


def after(
    stages: Stages,
    time: Fraction | None,
    inside: Array,
    later: Stages,
    reward: Array,
    kind: Kind,
    spans: Sequence[Fraction],
) -> list[Approximation]:
    """Return what ``later`` earns a span after the time, on the paths that were inside then.

    ``later`` has the same stages. A time of None is equilibrium.
    """
    later = later.leading_to(reward)
    if time == 0:
        return in_time(replace(later, start=later.start * inside), reward, kind, spans)
    if not _has_one_layer(stages):
        return [on_lattices(stages, time, inside, later, reward, kind, span) for span in spans]
    snapshot = _in_equilibrium(stages, inside) if time is None else _at(stages, time, inside)

    def openings(damping: float) -> list[Opening]:
        numbered = enumerate(snapshot.timed, stages.size)
        return [Opening(start, later, ages, damping) for start, ages in numbered]

    later = replace(later, start=snapshot.untimed * inside)
    found = in_time(later, reward, kind, spans, openings if snapshot.timed else None)
    return [value * Approximation(1.0, snapshot.error) for value in found]


def _has_one_layer(stages: Stages) -> bool:
    """Whether all the timers of a period run until it ends, among few enough stages."""
    pairs = zip(*stages.inner_links.nonzero(), strict=True)
    if stages.paused.any() or any(stages.timers[i] != stages.timers[j] for i, j in pairs):
        return False
    points = stages.regenerations(np.flatnonzero(stages.start))
    return all(len(members) <= limits.WINDOW_STAGES for _, members in batches(stages, points))


def _mesh_of_survivors(course: Course) -> Array:
    """The period's own mesh, less the tiny first panels that only a singular law needs."""
    edges = course.table.edges
    return np.append(0, edges[edges > 0.25 / (course.layers[0].pace + abs(course.damping))])


def _in_equilibrium(stages: Stages, inside: Array) -> Snapshot:
    visits = long_run(stages)
    rates = np.zeros(stages.size)
    rates[visits.chain.points] = visits.counts
    timed = []
    for starts, members in batches(stages, np.flatnonzero(rates)):
        course = Course(stages, starts, members, 0.0)
        edges = _mesh_of_survivors(course)
        density = remembered(course.survivors)(edges).swapaxes(2, 3) @ rates[starts]
        breaks = [Fraction(0)]
        timed.append(Ages(members, Panels(edges, density * inside[members]), (), breaks))
    timed = [ages for ages in timed if ages.density.values.any()]
    return Snapshot(rates * ~stages.timed, timed, visits.error + 4 * visits.chain.error)


def _at(stages: Stages, time: Fraction, inside: Array) -> Snapshot:
    if not stages.clocks:
        chances, error = distribution(stages, time)
        return Snapshot(chances, (), error)
    watched = np.flatnonzero(inside & ~stages.timed)
    rewards = np.zeros((len(stages.lost), len(watched) + 1))
    rewards[watched, np.arange(len(watched))] = 1
    rewards[np.flatnonzero(inside), -1] = 1
    timeline = Timeline(stages, rewards)
    (values,), (errors,) = timeline.values("at", [time])
    untimed = np.zeros(stages.size)
    untimed[watched] = np.maximum(values[:-1], 0)
    courses = [piece for piece in timeline.renewal(time).pieces if isinstance(piece, Course)]
    found = [_ages(timeline, c, time, inside) for c in courses if inside[c.layers[0].members].any()]
    error = errors.sum() + sum(error for _, error in found)
    timed = [ages for ages, _ in found if ages.atoms or ages.density.values.any()]
    return Snapshot(untimed, timed, float(error / values[-1]) if values[-1] > 0 else 0.0)


def _ages(timeline: Timeline, course: Course, time: Fraction, inside: Array) -> tuple[Ages, float]:
    """A period of age x began at time - x. Return m, and the error in the chance that it gives."""
    (layer,), renewal = course.layers, timeline.renewal(time)
    end, mask = min(float(time), course.table.edges[-1]), inside[layer.members]

    def survivors(ages: Array) -> Array:
        began = [max(time - Fraction(age), time / 2**60) for age in ages.tolist()]
        rates = np.stack(timeline.values("starts", began), axis=1)[..., renewal.places(course)]
        return np.asarray(rates @ course.survivors(ages) * mask)

    kinks = (Fraction(tick, renewal.kinks.unit) for tick in renewal.kinks.ticks)
    breaks = [time - kink for kink in kinks if 0 < time - kink <= end][:_MOST_BREAKS]
    sample = remembered(survivors)

    def weighted(column: int) -> Sampler:
        """Judge m, or its error, by what it adds to a chance: S at a panel's start bounds that."""
        return lambda e: sample(e)[:, :, column] * np.exp(layer.log_weights(e[:-1, None, None])[0])

    edges = mesh(end, end, [*map(float, breaks), *_mesh_of_survivors(course)])
    table = tabulate(weighted(0), edges, end, 1e-10, 1, weighted(1))
    noise = Panels(table.edges, weighted(1)(table.edges)).integrals().sum()
    density = Panels(table.edges, sample(table.edges)[:, :, 0])
    schedule = renewal.schedule
    first, ages = schedule.recent(time, layer.end)
    masses = schedule.masses[first : first + len(ages), renewal.places(course)]
    atoms = [
        (time - Fraction(tick, schedule.unit), mass @ course.survivors(np.array([age]))[0] * mask)
        for tick, age, mass in zip(schedule.ticks[first:], ages, masses, strict=False)
        if age < layer.end and mass.any()
    ]
    error = noise + table.error * table.integrals().sum()
    return Ages(layer.members, density, atoms, [Fraction(0), *breaks]), float(error)


class Opening:
    """The rest of the periods that were under way, as a ``Piece`` with one start."""

    def __init__(self, start: int, stages: Stages, ages: Ages, damping: float) -> None:
        members = reached(stages.inner_links, ages.members)
        self.layer = layer_of(stages, members)
        self._placing = (ages.members[:, None] == members).astype(float)
        self.starts, self.ages, self.damping = np.array([start]), ages, damping
        self.causes = [None, *self.layer.clocks]
        self.columns = np.concatenate([stages.flows(cause, members) for cause in self.causes])
        clocks = self.layer.clocks.values()
        old = [*ages.breaks, *(age for age, _ in ages.atoms)]
        ends = [end for clock in clocks for end in clock.breaks]
        self.breaks: Sequence[Fraction] = sorted({e - x for e in ends for x in old if e > x})
        self.end = self.layer.end
        # The law's own mesh: where it is singular, steep or has corners.
        last = min(clock.landmarks[-1] for clock in clocks)
        self.marks = mesh(1e-15 * last, last, (x for clock in clocks for x in clock.landmarks))
        self._sample = remembered(lambda spans: self.at(spans)[:, 0])

    @cached_property
    def atoms(self) -> Sequence[Atom]:
        if not self.layer.deadline:
            return []
        deadline, timer = self.layer.deadline
        lasts = np.exp(self.layer.log_weights(np.array(float(deadline)))[0])
        found = []
        for age, chances in self.ages.atoms:
            flows = np.zeros((1, len(self.causes), len(chances)))
            flows[0, self.causes.index(timer)] = chances * lasts
            span = deadline - age
            found.append((span, self._moved(flows, np.array([float(span)]))[0]))
        return found

    @cached_property
    def table(self) -> Panels:
        end = self.marks[-1]
        if self.end == math.inf and self.damping > 0:
            end = min(end, 45 / self.damping)
        edges = mesh(1 / (self.layer.pace + abs(self.damping)), end, map(float, self.breaks))

        def sample(edges: Array) -> Array:
            return self._sample(edges) * np.exp(-self.damping * nodes_of(edges))[..., None]

        return tabulate(sample, edges, end, 1e-11, 1e-3)

    @property
    def error(self) -> float:
        return self.table.error / 20  # it acts once, not in every period

    def spectrum(self, frequencies: Array, outputs: Array) -> Array:
        return self.table.spectrum(frequencies, outputs)

    def at(self, ages: Array) -> Array:
        return self._moved(np.array([self._surviving(span) for span in ages]), ages)

    def until(self, ages: Array) -> Array:
        ages = np.minimum(ages, self.table.edges[-1])
        edges = np.union1d(self.table.edges, ages)
        return cumulative(edges, self._sample(edges), ages, (1, len(self.columns)))

    def _moved(self, flows: Array, spans: Array) -> Array:
        layer = self.layer
        moves = distributions(layer.rates, layer.exits, self._placing, spans)
        return np.asarray((flows @ moves).reshape(len(spans), 1, -1))

    def _surviving(self, span: float) -> Array:
        """Return the integral of m(x) S(x + y), and the like for each timer, at y = span."""
        layer, density = self.layer, self.ages.density
        edges = np.union1d(density.edges, np.clip(self.marks - span, 0, density.edges[-1]))
        ages = nodes_of(edges).ravel()
        masses = density.at(ages) * (np.diff(edges)[:, None] * WEIGHTS / 2).reshape(-1, 1)
        ends = [float(age + Fraction(span)) for age, _ in self.ages.atoms]
        masses = np.vstack([masses, *(chances for _, chances in self.ages.atoms)])
        ages = np.concatenate([ages + span, ends])
        found = np.where(ages < layer.end, np.exp(layer.log_weights(ages)), 0) @ masses
        if layer.deadline and (left := float(layer.deadline[0]) - span) > 0:
            lasts = np.exp(layer.log_weights(np.array(float(layer.deadline[0])))[0])
            arriving = density.at(np.array([np.nextafter(left, 0)]))[0]
            found[self.causes.index(layer.deadline[1])] = arriving * lasts
        return np.asarray(found)
