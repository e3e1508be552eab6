"""Periods as functions of time: what each does at a given age, and at a given frequency."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Protocol

import numpy as np

from reliasym import limits
from reliasym.errors import LimitError
from reliasym.solve.numeric.arrays import Array
from reliasym.solve.numeric.course import Atom, Course, layer_of
from reliasym.solve.numeric.exponential import poisson, terms_needed
from reliasym.solve.numeric.panels import mesh, remembered, tabulate
from reliasym.solve.numeric.stages import Stages


class Spectral(Protocol):
    starts: Array  # the regeneration points whose periods these are
    columns: Array  # their flows

    @property
    def error(self) -> float:
        """Relative."""

    def spectrum(self, frequencies: Array, outputs: Array) -> Array:
        """Return the damped transform of densities @ outputs, by frequency, start and output."""


class Piece(Spectral, Protocol):
    breaks: Sequence[Fraction]  # the ages at which a density has a kink or a jump
    end: float  # the age after which nothing happens

    @property
    def atoms(self) -> Sequence[Atom]: ...

    def at(self, ages: Array) -> Array:
        """Return the densities just after each age, by age, start and flow."""

    def until(self, ages: Array) -> Array:
        """Return their integrals up to each age."""


class Wait:
    """The period of a stage with no timer: one exponential stay."""

    breaks: Sequence[Fraction] = ()
    atoms: Sequence[Atom] = ()
    error = 0.0

    def __init__(self, stage: int, rate: float, damping: float) -> None:
        self.starts = self.columns = np.array([stage])
        self.rate, self.damping = rate, damping
        self.end = 750 / rate if rate else math.inf

    def spectrum(self, frequencies: Array, outputs: Array) -> Array:
        return np.asarray(outputs / (self.rate + self.damping + 1j * frequencies)[:, None, None])

    def at(self, ages: Array) -> Array:
        return np.asarray(np.exp(-self.rate * ages)[:, None, None])

    def until(self, ages: Array) -> Array:
        stays = -np.expm1(-self.rate * ages) / self.rate if self.rate else ages
        return np.asarray(stays[:, None, None])


class Resumed:
    """What periods do after their timer has paused, which ``Course`` gives for real s only.

    At a complex s, a pause and its end are one move, of weight B (s - C)^-1 D, where B leads to
    the paused stages, C among them and D back. With that added to the uniformised step P, a flow
    is the sum over n of P^n times the transform of Poisson(n; q x) S(x), or of the density.
    """

    def __init__(self, course: Course, stages: Stages) -> None:
        (running,), resting = course.layers, layer_of(stages, course.resting)
        (self.clock,) = running.clocks.values()
        self.starts, self.damping = course.starts, course.damping
        self.columns = np.concatenate([course.columns, resting.members])
        self.first = (self.starts[:, None] == running.members).astype(complex)
        out = running.rates.sum(axis=1) + running.exits
        self.speed = float(out.max()) or 1 / self.clock.landmarks[-1]
        self.step = (running.rates.toarray() - np.diag(out)) / self.speed + np.eye(len(out))
        self.pause = stages.inner[running.members][:, resting.members].toarray()
        self.resume = stages.inner[resting.members][:, running.members].toarray()
        self.resting = np.diag(resting.rates.sum(axis=1) + resting.exits) - resting.rates.toarray()
        end = self.clock.landmarks[-1]
        end = min(end, 45 / self.damping) if self.damping > 0 else end
        self.count = terms_needed(self.speed * end, 0)
        if self.count > limits.PAUSED_MOVES:
            raise LimitError(
                f"over {limits.PAUSED_MOVES:,} exponential moves can happen while the pausing "
                f"timer {next(iter(running.clocks))} runs. Give it an Erlang law, or use simulate."
            )

        def weights(ages: Array) -> Array:
            chances = poisson(self.speed * ages, self.count)
            logs = running.log_weights(ages)
            return np.hstack([chances * np.exp(x - self.damping * ages)[:, None] for x in logs])

        edges = mesh(1 / (running.pace + abs(self.damping)), end, self.clock.landmarks)
        self.table = tabulate(remembered(weights), edges, end, floor=1e-2)
        self.error = self.table.error
        self.reaches_deadline = self.clock.fixed and end == self.clock.end

    def spectrum(self, frequencies: Array, outputs: Array) -> Array:
        s = self.damping + 1j * frequencies
        weights = self.table.fourier(frequencies).reshape(len(s), 2, self.count)
        if self.reaches_deadline:
            end = np.array([self.clock.end])
            weights[:, 1] = np.exp(-s * end)[:, None] * poisson(self.speed * end, self.count)
        rests = self.pause @ np.linalg.inv(
            self.resting + s[:, None, None] * np.eye(len(self.resting))
        )
        detour = rests @ self.resume / self.speed
        step = self.step + detour
        never, once = self.first, np.zeros((len(s), *self.first.shape), complex)
        stay, fire, unpaused = np.zeros_like(once), np.zeros_like(once), np.zeros_like(once)
        for lasting, firing in weights.T[..., None, None]:
            stay += lasting * once
            fire += firing * once
            unpaused += lasting * never
            never, once = never @ self.step, once @ step + never @ detour
        return np.asarray(np.concatenate([stay, fire, (stay + unpaused) @ rests], axis=2) @ outputs)
