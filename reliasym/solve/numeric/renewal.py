"""Rewards in time under general timers, from the Markov renewal equations.

The paths are of two kinds. On those where every period so far has ended at a fixed age, periods
start at known instants, and the reward is a plain sum over those; all jumps and all strict
periodicity are there. The rest is the inverse of the Laplace transform

    u(s) K_c(s) (I - K(s))^-1 e(s),    u(s) = start (I - K_f(s))^-1,

where K = K_f + K_c splits the kernel into fixed ages and densities, and e is a period's reward.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Literal

import numpy as np
from scipy import sparse

from reliasym import limits
from reliasym.errors import LimitError
from reliasym.model.classes import reach
from reliasym.solve.elimination import Row, Rows, markowitz
from reliasym.solve.numeric.arrays import EPSILON, TINY, Array
from reliasym.solve.numeric.course import Course, batches
from reliasym.solve.numeric.inversion import DAMPING, SPAN, Estimates, Inverse
from reliasym.solve.numeric.pieces import Piece, Resumed, Spectral, Wait
from reliasym.solve.numeric.schedule import Kinks, Schedule
from reliasym.solve.numeric.stages import Stages

# The rate at which rewards are earned, their total so far, or the rate of entering each point.
Kind = Literal["at", "until", "starts"]
# For a damping, the rest of periods that are under way at time 0. Their starts follow the stages.
Openings = Callable[[float], Sequence[Piece]]

_ECHOES = 16


class Timeline:
    """The rewards of one process, by flow and column, at any times.

    If they die away at the rate ``decay``, saying so keeps their digits when they are tiny.
    """

    def __init__(
        self, stages: Stages, rewards: Array, openings: Openings | None = None, decay: float = 0.0
    ) -> None:
        self.stages, self.rewards, self.openings, self.decay = stages, rewards, openings, decay
        self.renewals: list[Renewal] = []

    def values(self, kind: Kind, times: Sequence[Fraction]) -> Estimates:
        groups: dict[Renewal, list[int]] = {}
        for i in sorted(range(len(times)), key=times.__getitem__, reverse=True):
            groups.setdefault(self.renewal(times[i]), []).append(i)
        parts = [each.values(kind, [times[i] for i in group]) for each, group in groups.items()]
        order = np.argsort(np.concatenate(list(groups.values())))
        return Estimates(*(np.vstack(arrays)[order] for arrays in zip(*parts, strict=True)))

    def renewal(self, time: Fraction) -> Renewal:
        for each in self.renewals:
            if not time or each.horizon / SPAN < time <= each.horizon:
                return each
        self.renewals.append(Renewal(self, time or Fraction(1)))
        return self.renewals[-1]


class Renewal:
    """The equations, prepared for the times up to a horizon."""

    def __init__(self, timeline: Timeline, horizon: Fraction) -> None:
        stages, self.rewards = timeline.stages, timeline.rewards
        self.stages, self.horizon, self.decay = stages, horizon, timeline.decay
        self.damping = DAMPING / float(horizon) - self.decay
        self.openings = timeline.openings(self.damping) if timeline.openings else ()
        under_way = [piece.columns % stages.size for piece in self.openings]
        points = stages.regenerations(np.concatenate([np.flatnonzero(stages.start), *under_way]))
        if len(points) > limits.DENSE_STATES:
            raise LimitError(
                f"with general timers, a function of time can have {limits.DENSE_STATES:,} "
                f"regeneration points, not {len(points):,}. Use Erlang laws, or simulate."
            )
        out = stages.leaving.sum(axis=1) + stages.lost
        courses = [Course(stages, *batch, self.damping, False) for batch in batches(stages, points)]
        self.waits = [Wait(i, out[i], self.damping) for i in points[~stages.timed[points]]]
        self.pieces: list[Piece] = [*self.waits, *courses, *self.openings]
        self.resumed = [Resumed(course, stages) for course in courses if len(course.resting)]
        self.points = np.concatenate([points, *(piece.starts for piece in self.openings)])
        self.seed = np.concatenate([stages.start[points], np.ones(len(self.openings))])
        # What a flow leads to: each point, then a loss, time passing, and each reward.
        time = np.arange(len(stages.lost)) < stages.size
        unused = sparse.csr_array((len(time), len(self.openings)))
        rest = sparse.csr_array(np.column_stack([stages.lost, time, self.rewards]))
        self.outputs = sparse.hstack([stages.leaving[:, points], unused, rest], format="csr")
        self.error = max([x.error for x in self.pieces] + [x.error for x in self.resumed])
        self._inverses: dict[Kind, Inverse] = {}

    def values(self, kind: Kind, times: Sequence[Fraction]) -> Estimates:
        if kind == "starts":
            values = self._first_starts(times)
        else:
            values = self._scheduled(self.rewards, kind, times)
        errors = abs(values) * EPSILON * (20 + 4 * len(self.schedule.ticks))
        if later := [i for i, time in enumerate(times) if time]:
            rest = self._inverted(kind, [times[i] for i in later], abs(values[later]).sum(axis=1))
            values[later] += rest.values
            errors[later] += rest.errors + 20 * self.error * abs(values[later])
            errors[later] += TINY * self.stages.lost.any()
        return Estimates(values, errors)

    # The paths on which only fixed times have ended periods

    def places(self, piece: Spectral) -> Array:
        return np.searchsorted(self.points, piece.starts)

    @cached_property
    def _fixed(self) -> dict[Fraction, Array]:
        """For each fixed age, what each point's period leads to at that age."""
        found: dict[Fraction, Array] = {}
        for piece in self.pieces:
            for age, flows in piece.atoms:
                rows = found.setdefault(age, np.zeros((len(self.points), self.outputs.shape[1])))
                rows[self.places(piece)] += flows @ self.outputs[piece.columns]
        return found

    @cached_property
    def _steps(self) -> dict[Fraction, Array]:
        return {age: rows[:, : len(self.points)] for age, rows in self._fixed.items()}

    @cached_property
    def schedule(self) -> Schedule:
        return Schedule(self.seed, self._steps, self.horizon, self.decay)

    @cached_property
    def _echoes(self) -> list[tuple[Fraction, Array]]:
        """The first few delays by which fixed times repeat a start, with the chances."""
        horizon = min(self.horizon, _ECHOES * min(self._steps, default=0))
        found = Schedule(np.eye(len(self.points)), self._steps, Fraction(horizon), 0)
        pairs = zip(found.ticks[:_ECHOES], found.masses, strict=False)
        return [(Fraction(tick, found.unit), chances) for tick, chances in pairs if chances.any()]

    def _first_starts(self, times: Sequence[Fraction]) -> Array:
        """The starts after just one period that ended by a density, which may be singular."""
        leads = self.outputs[:, : len(self.points)].toarray()
        return np.asarray(
            sum(
                self._scheduled(leads, "at", [time - delay for time in times]) @ chances
                for delay, chances in self._echoes
            )
        )

    def _scheduled(self, rewards: Array, kind: Kind, times: Sequence[Fraction]) -> Array:
        return np.asarray(sum(self._earnings(x, rewards, kind, times) for x in self.pieces))

    def _earnings(
        self, piece: Piece, rewards: Array, kind: Kind, times: Sequence[Fraction]
    ) -> Array:
        schedule, rewards = self.schedule, rewards[piece.columns]
        masses = schedule.masses[:, self.places(piece)]
        found = np.zeros((len(times), rewards.shape[1]))
        if not (masses.any() and rewards.any()):
            return found
        spans = [schedule.recent(time, piece.end) for time in times]
        ages, index = np.unique(np.concatenate([ages for _, ages in spans]), return_inverse=True)
        earned = _earned(
            piece.until if kind == "until" else piece.at, ages, rewards, masses.shape[1]
        )
        mine = np.split(index, np.cumsum([len(ages) for _, ages in spans]))
        for row, (first, _), own in zip(found, spans, mine, strict=False):
            mass = masses[first : first + len(own), :, None]
            row += np.where(mass > 0, mass * earned[own], 0).sum(axis=(0, 1))
        if kind == "until":
            so_far = np.vstack([np.zeros(masses.shape[1]), np.cumsum(masses, axis=0)])
            if (over := so_far[[first for first, _ in spans]]).any():
                found += over @ piece.until(np.array([piece.end]))[0] @ rewards
            for age, flows in piece.atoms:
                found += so_far[[schedule.count(time - age) for time in times]] @ flows @ rewards
        return found

    # The other paths

    @cached_property
    def kinks(self) -> Kinks:
        first = [age for piece in self.openings for age in piece.breaks]
        breaks = [age for clock in self.stages.clocks.values() for age in clock.breaks]
        return Kinks(first, breaks, 2 * self.horizon)

    def _inverted(self, kind: Kind, times: Sequence[Fraction], beside: Array) -> Estimates:
        if kind not in self._inverses:
            self._inverses[kind] = Inverse(
                lambda frequencies: self._transform(kind, frequencies),
                float(self.horizon),
                self._resonance(),
            )
        if (inverse := self._inverses[kind]).fewest > limits.FREQUENCIES:
            raise LimitError(
                f"the process is nearly periodic, and goes through too many periods by the time "
                f"{float(self.horizon):g}. Ask for a shorter time, or for the long run with inf."
            )
        by_timer = self.rewards.reshape(1 + len(self.stages.clocks), -1)[1:]
        counts_fixed = by_timer[[bool(c.fixed) for c in self.stages.clocks.values()]].any()
        continuous = kind == "until" or (kind == "at" and not counts_fixed)
        rooms = np.array([self.kinks.room(time, continuous) for time in times])
        moments = np.array(times, float)
        scale = np.exp(-self.decay * moments)[:, None]
        enough = 1e-14 * beside / np.maximum(scale[:, 0], TINY)
        if kind == "starts":  # these are integrated, and little of the range is close to a kink
            usual = beside + (0.1 + DAMPING * abs(inverse.terms[0]).sum()) / moments
            nearness = np.where(rooms.any(axis=1), moments / rooms.min(axis=1), 1)
            enough = 1e-11 * usual * np.minimum(nearness**1.5, 1e7)
        values, errors = inverse.at(moments, rooms[:, 0], rooms[:, 1], enough)
        return Estimates(values * scale, errors * scale)

    def _spectra(self, pieces: Sequence[Spectral], frequencies: Array) -> Rows:
        rows: Rows = {place: {} for place in range(len(self.points))}
        for piece in pieces:
            outputs = self.outputs[piece.columns]
            used = np.unique(outputs.indices)
            spectrum = piece.spectrum(frequencies, outputs[:, used].toarray())
            places = self.places(piece).tolist()
            for i, j in zip(*np.nonzero(spectrum.any(axis=0)), strict=True):
                rows[places[i]][int(used[j])] = spectrum[:, i, j].copy()
        return rows

    def _kernels(self, frequencies: Array) -> tuple[Rows, Rows, Rows]:
        """Return the transformed outputs: at fixed ages, of densities, and after pauses."""
        fixed: Rows = {place: {} for place in range(len(self.points))}
        for age, outputs in self._fixed.items():
            delay = np.exp(-(self.damping + 1j * frequencies) * float(age))
            for i, j in np.argwhere(outputs).tolist():
                fixed[i][j] = fixed[i].get(j, 0) + outputs[i, j] * delay
        spectra = self._spectra(self.pieces, frequencies), self._spectra(self.resumed, frequencies)
        return fixed, *spectra

    def _transform(self, kind: Kind, frequencies: Array) -> Array:
        size, s = len(self.points), self.damping + 1j * frequencies
        fixed, densities, resumed = self._kernels(frequencies)
        whole = _sum(fixed, densities, resumed)
        exits = {i: 1 - sum(x for j, x in row.items() if j < size) for i, row in fixed.items()}
        seed = {i: np.full(len(s), p) for i, p in enumerate(self.seed.tolist()) if p}
        scheduled = _visits(fixed, exits, seed)
        # Every period ends somehow: 1 - K(s) 1 = lost + s time, which needs no subtraction.
        exits = {i: row.get(size, 0) + s * row.get(size + 1, 0) for i, row in whole.items()}
        exits |= {i: 1 - sum(x for j, x in whole[i].items() if j < size) for i in self._opened}
        first = _product(scheduled, _sum(densities, resumed))
        later = _visits(whole, exits, first)
        if kind == "starts":
            echoed = _dense(first, range(size), len(s))
            return _dense(later, range(size), len(s)) - sum(
                np.exp(-s * float(delay))[:, None] * echoed @ x for delay, x in self._echoes
            )
        columns = range(size + 2, self.outputs.shape[1])
        earned = _dense(_product(later, whole, size + 2), columns, len(s))
        earned += _dense(_product(scheduled, resumed, size + 2), columns, len(s))
        return earned / s[:, None] if kind == "until" else earned

    @property
    def _opened(self) -> range:
        return range(len(self.points) - len(self.openings), len(self.points))

    def _resonance(self) -> float:
        """Return the highest frequency at which the process may still oscillate at the horizon.

        A series that stops short of it would settle, on the average over the oscillation. There
        is none at w if |K(i w)|, grossed up for 25 e-foldings by the horizon, has a radius under 1.
        """
        size = len(self.points)
        fixed, *others = self._kernels(np.zeros(1))
        whole = _sum(fixed, *others)
        lengths = {i: float(abs(row[size + 1][0])) for i, row in whole.items() if size + 1 in row}
        first = reach(np.flatnonzero(self.seed).tolist(), lambda i: fixed.get(i, ()))
        later = reach(_product(dict.fromkeys(first, 1), _sum(*others)), lambda i: whole.get(i, ()))
        waits = {int(self.places(wait)[0]) for wait in self.waits}
        timed = [lengths[i] for i in later if i in lengths and i not in waits]
        if not timed:
            return 0.0
        low, high = math.pi / sum(lengths.values()), 4 * math.pi / min(timed)
        frequencies = np.geomspace(low, high, 2 + int(4 * math.log2(high / low)))
        whole = _sum(*self._kernels(frequencies))
        moduli = {
            i: {
                j: abs(x) * math.exp(min(32 * lengths[i] / self.horizon, 50))
                for j, x in whole[i].items()
            }
            for i in later
            if i in lengths
        }
        exits = {i: 1 - sum(x for j, x in row.items() if j in moduli) for i, row in moduli.items()}
        ringing = np.zeros(len(frequencies), bool)
        for _, pivot, _, _ in _eliminations(moduli, exits, list(moduli)):
            ringing |= ~(np.asarray(pivot) > 0)
        return float(frequencies[ringing].max(initial=0))


def _earned(flows: Callable[[Array], Array], ages: Array, rewards: Array, starts: int) -> Array:
    """Return the rewards by age, start and column. A flow that earns nothing may be infinite."""
    counted = rewards.any(axis=1)
    chunks = np.array_split(ages, 1 + len(ages) * starts * len(rewards) // 4_000_000)
    found = [flows(chunk)[..., counted] @ rewards[counted] for chunk in chunks if len(chunk)]
    return np.concatenate([np.zeros((0, starts, rewards.shape[1])), *found])


def _sum(*kernels: Rows) -> Rows:
    total: Rows = {i: {} for i in kernels[0]}
    for kernel in kernels:
        for i, row in kernel.items():
            for j, x in row.items():
                total[i][j] = total[i][j] + x if j in total[i] else x
    return total


def _product(vector: Row, rows: Rows, first_column: int = 0) -> Row:
    found: Row = {}
    for i, weight in vector.items():
        for j, x in rows.get(i, {}).items():
            if j >= first_column:
                found[j] = found.get(j, 0) + weight * x
    return found


def _dense(vector: Row, columns: range, length: int) -> Array:
    return np.column_stack([vector.get(j, np.zeros(length, complex)) for j in columns])


def _eliminations(
    kernel: Rows, exits: Row, nodes: Sequence[int]
) -> Iterator[tuple[int, Array, Row, Row]]:
    """Eliminate the nodes, yielding each with its pivot, its row, and the weights into it."""
    exits, among = dict(exits), set(nodes)
    rows = {i: {j: x for j, x in kernel[i].items() if j in among and j != i} for i in nodes}
    for node, sources in markowitz(rows, ()):
        row = rows.pop(node)
        pivot = sum(row.values(), exits[node])
        into = {source: rows[source].pop(node) / pivot for source in sources}
        for source, weight in into.items():
            exits[source] = exits[source] + weight * exits[node]
            for j, x in row.items():
                if j != source:
                    rows[source][j] = rows[source].get(j, 0) + weight * x
        yield node, pivot, row, into


def _visits(kernel: Rows, exits: Row, seed: Row) -> Row:
    """Return seed (I - K)^-1, where ``exits`` is 1 - K 1. Columns that have no row are ignored."""
    seed = {i: x for i, x in seed.items() if i in kernel}
    nodes = reach(seed, lambda i: kernel[i].keys() & kernel.keys())
    steps = []
    for node, pivot, row, into in _eliminations(kernel, exits, nodes):
        direct = seed.get(node, 0) / pivot
        for j, x in row.items():
            seed[j] = seed.get(j, 0) + direct * x
        steps.append((node, direct, into))
    visits: Row = {}
    for node, direct, into in reversed(steps):
        visits[node] = sum((visits[source] * weight for source, weight in into.items()), direct)
    return visits
