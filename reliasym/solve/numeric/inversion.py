"""From a Laplace transform back to time, at kinks and jumps too.

With s_k = a + 2 pi i k / P, the Fourier series of exp(-a t) f(t) gives, for 0 < t < P,

    f(t) + exp(-a P) f(t + P) + ... = (1 / P) sum over all k of F(s_k) exp(s_k t)

(Abate and Whitt, The Fourier-series method for inverting transforms of probability distributions,
doi:10.1007/BF01158520). Tapering the terms averages f over a short span around t. A taper with a
flat top does no harm where f is smooth over that span. Near a kink, Gaussian averages are taken
on one side of t alone, and extrapolated to a width of zero. The terms are doubled until the
answer stands still.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.special import erfc

from reliasym import limits
from reliasym.progress import track
from reliasym.solve.numeric.arrays import EPSILON, Array

PERIOD = 6.0  # P, in horizons
DAMPING = 7.0  # a, per horizon: the aliases shrink by exp(-42), and rounding grows by exp(7)
SPAN = 4  # one series serves the times from the horizon down to this fraction of it

_OFFSET = 7.5  # of a one-sided Gaussian from t, in widths
_CUTOFF = 8.0  # the highest frequency, times the narrowest width
_WIDTHS = math.sqrt(2) ** np.arange(10)
_CHUNK = 2048


class Estimates(NamedTuple):
    values: Array  # by time and column
    errors: Array


class Inverse:
    """The series for one horizon. ``transform`` takes frequencies w, and gives F(a + i w)."""

    def __init__(
        self, transform: Callable[[Array], Array], horizon: float, least_frequency: float = 0
    ) -> None:
        self.transform, self.period = transform, PERIOD * horizon
        self.damping, self.spacing = DAMPING / horizon, 2 * math.pi / self.period
        self.terms = transform(np.zeros(1)) / 2
        wanted = max(256, 4 * least_frequency / self.spacing)
        self.fewest = 2 ** math.ceil(math.log2(wanted))

    def at(self, times: Array, before: Array, after: Array, enough: Array) -> Estimates:
        """Return f at the times, given how far f is free of kinks before and after each.

        An error under ``enough`` is not worth more terms.
        """
        values = np.zeros((len(times), self.terms.shape[1]))
        errors = np.full(values.shape, np.inf)
        pending, count = np.arange(len(times)), self.fewest
        while len(pending) and count <= limits.FREQUENCIES:
            terms = self._first(count)
            noise = 4 * EPSILON * abs(terms).sum(axis=0) * self._scale(times)
            for some in np.array_split(pending, 1 + len(pending) * count // 2_000_000):
                for value, error in self._tries(terms, times[some], before[some], after[some]):
                    better = error.sum(axis=1) < errors[some].sum(axis=1)
                    values[some[better]], errors[some[better]] = value[better], error[better]
            tolerance = 1e-13 if count < 2048 else 1e-11 if count < 8192 else 1e-9
            allowed = tolerance * abs(values).sum(axis=1) + 20 * noise.sum(axis=1) + enough
            pending, count = np.flatnonzero(errors.sum(axis=1) > allowed), 2 * count
        return Estimates(values, errors + noise + self._aliases())

    def _first(self, count: int) -> Array:
        if count > len(self.terms):
            missing = np.arange(len(self.terms), count)
            chunks = np.array_split(missing * self.spacing, 1 + len(missing) // _CHUNK)
            found = map(self.transform, track(chunks, "Inverting the transform", len(chunks)))
            self.terms = np.vstack([self.terms, *found])
        return self.terms[:count]

    def _waves(self, times: Array, count: int) -> Array:
        """Return exp(i w t) by time and frequency. Products cost less than exponentials."""
        turns = 1j * self.spacing * times[:, None, None]
        waves = np.exp(turns * np.arange(0, count, 128)[:, None]) * np.exp(turns * np.arange(128))
        return np.asarray(waves.reshape(len(times), count))

    def _scale(self, times: Array) -> Array:
        return np.asarray(2 / self.period * np.exp(self.damping * times)[:, None])

    def _aliases(self) -> Array:
        """Estimate exp(-a P) f(t + P), from how f grows between P / 4 and P / 2."""
        count, times = len(self.terms), self.period * np.array([1 / 4, 1 / 2])
        waves = self._waves(times, count)
        early, late = abs((waves * _flat_top(count, count) @ self.terms).real) * self._scale(times)
        growth = np.clip((late / np.maximum(early, 1e-300)) ** 1.5, 10, 1e6)
        return np.asarray(math.exp(-PERIOD * DAMPING) * late * growth)

    def _tries(
        self, terms: Array, times: Array, before: Array, after: Array
    ) -> Iterator[Estimates]:
        count, scale = len(terms), self._scale(times)
        waves = self._waves(times, count)

        def total(taper: Array) -> Array:
            return np.asarray(waves @ (taper[:, None] * terms) * scale)

        # The modulus, not the real part: at a jump the series settles, but on the midpoint.
        fine = _flat_top(count, count)
        yield Estimates(total(fine).real, 4 * abs(total(fine - _flat_top(count, count // 2))))
        widths = _CUTOFF / (count * self.spacing) * _WIDTHS
        noise = 2 * EPSILON * abs(terms).sum(axis=0) * scale
        for side, room in (-1, before), (1, after):
            fits = np.searchsorted(2 * _OFFSET * widths, np.minimum(room, times), "right")
            if fits.max() > 2:
                means = [total(_gaussian(count, side * x)).real for x in _WIDTHS[: fits.max()]]
                for used, value, error in _extrapolations(means, noise):
                    yield Estimates(value, np.where(fits[:, None] >= used, error, np.inf))


@lru_cache(maxsize=2 * len(_WIDTHS))
def _gaussian(count: int, width: float) -> Array:
    """The taper that averages to one side of t: before it, for a negative width."""
    s = (DAMPING * PERIOD / (2 * math.pi) + 1j * np.arange(count)) * (_CUTOFF * width / count)
    return np.asarray(np.exp(_OFFSET * s + s**2 / 2))


@lru_cache(maxsize=4)
def _flat_top(count: int, cutoff: int) -> Array:
    return np.asarray(erfc(12 * (np.arange(count) / cutoff - 0.5)) / 2)


def _extrapolations(means: list[Array], noise: Array) -> Iterator[tuple[int, Array, Array]]:
    """Yield Richardson's estimates from ever more widths, with how many, and their errors."""
    column, last = np.array(means), means[0]
    for order in range(1, len(means) - 1):
        ratio = _WIDTHS[order]
        column = (ratio * column[:-1] - column[1:]) / (ratio - 1)
        noise = noise * math.sqrt(ratio**2 + 1) / (ratio - 1)
        change = np.maximum(abs(column[0] - column[1]), abs(column[0] - last))
        yield order + 2, column[0], 4 * change + noise
        last = column[0]
