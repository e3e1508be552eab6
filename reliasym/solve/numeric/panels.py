"""Functions of age, as a Legendre series on each panel of a mesh."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np
from numpy.polynomial import legendre

from reliasym.solve.numeric.arrays import EPSILON, TINY, Array

ORDER = 20
NODES, WEIGHTS = legendre.leggauss(ORDER)
BASIS = legendre.legvander(NODES, ORDER - 1)  # from coefficients to values
FIT = np.linalg.inv(BASIS)

_FINE_NODES, _FINE_WEIGHTS = legendre.leggauss(2 * ORDER)
_FINE_BASIS = legendre.legvander(_FINE_NODES, ORDER - 1) * _FINE_WEIGHTS[:, None] / 2
_ROUNDS = 60
_MOST_PANELS = 1_500

Sampler = Callable[[Array], Array]  # from edges to values, by panel, node and column


def nodes_of(edges: Array) -> Array:
    return np.asarray(edges[:-1, None] + np.diff(edges)[:, None] * (1 + NODES) / 2)


def mesh(shortest: float, end: float, landmarks: Iterable[float]) -> Array:
    """Return edges from 0 to the end: the landmarks, and a doubling sequence from ``shortest``."""
    doubling = 2.0 ** np.arange(math.floor(math.log2(min(shortest, end))), math.log2(end))
    edges = np.unique([0, *doubling, *landmarks, end])
    return edges[(edges >= 0) & (edges <= end)]


def remembered(function: Callable[[Array], Array]) -> Sampler:
    """Sample a function of a list of ages, never twice on the same panel."""
    known: dict[tuple[float, float], Array] = {}

    def sample(edges: Array) -> Array:
        panels = list(zip(edges[:-1].tolist(), edges[1:].tolist(), strict=True))
        if new := [i for i, panel in enumerate(panels) if panel not in known]:
            values = function(nodes_of(edges)[new].ravel())
            shaped = values.reshape(len(new), ORDER, *values.shape[1:])
            known.update(zip([panels[i] for i in new], shaped, strict=True))
        return np.array([known[panel] for panel in panels])

    return sample


class Panels(NamedTuple):
    edges: Array
    values: Array  # by panel, node and column
    error: float = 0.0  # relative, of each column's integral

    def integrals(self) -> Array:
        """Return each column's integral over each panel."""
        return np.asarray(WEIGHTS @ self.values * np.diff(self.edges)[:, None] / 2)

    def at(self, ages: Array) -> Array:
        """Interpolate; the function is 0 outside the mesh."""
        panel = np.clip(np.searchsorted(self.edges, ages, "right") - 1, 0, len(self.values) - 1)
        place = 2 * (ages - self.edges[panel]) / np.diff(self.edges)[panel] - 1
        inside = (ages >= 0) & (ages <= self.edges[-1])
        weights = legendre.legvander(place * inside, ORDER - 1) @ FIT * inside[:, None]
        return np.asarray((weights[:, None] @ self.values[panel])[:, 0])

    def spectrum(self, frequencies: Array, outputs: Array) -> Array:
        """Return ``fourier`` of the columns, taken as rows of a matrix, times the outputs."""
        values = (self.values.reshape(-1, len(outputs)) @ outputs).reshape(
            len(self.values), ORDER, -1
        )
        used = np.flatnonzero(values.any(axis=(0, 1)))
        found = np.zeros((len(frequencies), values.shape[2]), complex)
        if len(used):
            found[:, used] = Panels(self.edges, values[..., used]).fourier(frequencies)
        return found.reshape(len(frequencies), -1, outputs.shape[1])

    def fourier(self, frequencies: Array) -> Array:
        """Return the integral of f(x) exp(-i w x), exact for the series at any w (Filon)."""
        found = np.zeros((len(frequencies), self.values.shape[2]), complex)
        # Where w x <= 1 for every w, Taylor's series in w x covers many panels at once.
        top = max(frequencies.max(), TINY)
        slow = int(np.searchsorted(self.edges[1:], 1 / top, "right"))
        if slow:
            head = self.edges[: slow + 1]
            weights = (np.diff(head)[:, None] * WEIGHTS / 2).reshape(-1, 1)
            powers = np.vander(top * nodes_of(head).ravel(), ORDER, increasing=True) * weights
            moments = powers.T @ self.values[:slow].reshape(len(powers), -1)
            factors = np.cumprod([1, *(-1j / np.arange(1, ORDER))])
            found += np.vander(frequencies / top, ORDER, increasing=True) * factors @ moments
        for panel in range(slow, len(self.values)):
            low, high = self.edges[panel : panel + 2]
            turn = (high - low) * np.exp(-0.5j * (low + high) * frequencies)
            moments = _legendre_moments(frequencies * (high - low) / 2) * turn[:, None]
            found += moments @ (FIT @ self.values[panel])
        return found


def _legendre_moments(angles: Array) -> Array:
    """Return the mean of P_k(u) exp(-i a u) over -1 < u < 1, which is (-i)^k j_k(a)."""
    found = np.empty((len(angles), ORDER), complex)
    small = angles < ORDER  # there the recurrence of the Bessel functions is unstable
    half = np.exp(-1j * np.outer(angles[small], _FINE_NODES[:ORDER]))
    found[small] = half @ _FINE_BASIS[:ORDER] + half.conj() @ _FINE_BASIS[: ORDER - 1 : -1]
    inverse, large = 1 / angles[~small], angles[~small]
    bessel = np.empty((ORDER, len(large)))
    bessel[0] = np.sin(large) * inverse
    bessel[1] = (bessel[0] - np.cos(large)) * inverse
    for k in range(2, ORDER):
        bessel[k] = (2 * k - 1) * inverse * bessel[k - 1] - bessel[k - 2]
    found[~small] = bessel.T * np.array([1, -1j, -1, 1j])[np.arange(ORDER) % 4]
    return found


def tabulate(
    sample: Sampler,
    edges: Array,
    limit: float,
    tolerance: float = 2e-14,
    floor: float = 0.0,
    noise: Sampler | None = None,
) -> Panels:
    """Halve panels, and add some up to the limit, until every column's integral is right.

    A column that is under ``floor`` times the largest is judged as if it were that large. A panel
    is not halved for last terms that the ``noise`` in its values explains.
    """
    for _ in range(_ROUNDS):
        table = Panels(edges, sample(edges))
        parts = abs(table.integrals())
        if not np.isfinite(parts).all():
            return table._replace(error=math.inf)
        totals = parts.sum(axis=0)
        totals = np.maximum(totals, max(TINY, floor * totals.max()))
        last_terms = abs(FIT[-2:] @ table.values).max(axis=1) * np.diff(edges)[:, None]
        errors = (last_terms / totals).max(axis=1)
        beyond = 0.0
        if edges[-1] < limit:
            beyond = float((abs(table.values[-1, -1]) * edges[-1] / totals).max())
        table = table._replace(error=float(errors.sum()) + beyond + 20 * EPSILON)
        if noise:
            errors[
                abs(FIT[-2:] @ table.values).max(axis=(1, 2)) < noise(edges).max(axis=(1, 2))
            ] = 0
        rough = np.flatnonzero((errors > tolerance) & (np.diff(edges) > 1e-13 * edges[1:]))
        more = [(edges[rough] + edges[rough + 1]) / 2]
        if errors[0] > tolerance and edges[1] > 1e-280:
            more.append(edges[1] / 2.0 ** np.arange(2, 14))
        if (
            beyond > tolerance / 100
            and errors[-1] < 1e-3 * beyond + tolerance
            and edges[-1] < 1e290
        ):
            more.append(np.minimum(edges[-1] * np.array([1.5, 2]), limit))
        finer = np.unique(np.concatenate([edges, *more]))
        if len(finer) == len(edges) or len(finer) > _MOST_PANELS:
            break
        edges = finer
    return table
