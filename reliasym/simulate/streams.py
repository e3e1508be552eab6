"""Random numbers, and the durations that laws make of them.

Every clock of every path has a stream of its own. So a path does not depend on which others run
beside it, and two models that share a timer give it the same luck: common random numbers.

The generator is SplitMix64 (Steele, Lea and Flood, "Fast splittable pseudorandom number
generators", DOI 10.1145/2660193.2660195). NumPy's own cannot step thousands of streams at once.
"""

from __future__ import annotations

from collections.abc import Callable
from hashlib import blake2b
from typing import Any, TypeAlias

import numpy as np

from reliasym.algebra.expr import Expr
from reliasym.algebra.laws import Law, Phases

Array: TypeAlias = Any  # of NumPy, whose own types lose track in arithmetic
Sampler = Callable[[Array], Array]  # from the streams' positions to durations

STRIDE = np.uint64(0x9E3779B97F4A7C15)  # from one position of a stream to the next
_BRIEFEST = 1e-300  # a random duration never ties with a move at once
_STAGES_ADDED_UP = 12  # beyond this, inverting the gamma law is quicker


def opened(seed: int, name: str, paths: Array) -> Array:
    """Return the first position of the named stream, for each of the numbered paths."""
    key = int.from_bytes(blake2b(f"{seed} {name}".encode(), digest_size=8).digest())
    return _mixed(paths.astype(np.uint64) * STRIDE + np.uint64(key))


def uniform(position: Array) -> Array:
    """Return the number in (0, 1) at each position."""
    return ((_mixed(position) >> np.uint64(12)).view(np.int64) + 0.5) * 2.0**-52


def exponential(position: Array) -> Array:
    return -np.log(uniform(position))


def sampler(law: Law, number: Callable[[Expr], float]) -> Sampler:
    """Return the function that draws from a law, whose arguments ``number`` evaluates."""
    if law.name in _BY_NAME:
        draw, arguments = _BY_NAME[law.name], [number(arg) for arg in law.args]
        return lambda position: draw(position, *arguments)
    if phases := law.phases():
        return _PhaseType(phases, number)
    frozen = law.frozen(number)
    return lambda position: frozen.ppf(uniform(position))


def _mixed(position: Array) -> Array:
    z = position ^ (position >> np.uint64(30))
    z *= np.uint64(0xBF58476D1CE4E5B9)
    z ^= z >> np.uint64(27)
    z *= np.uint64(0x94D049BB133111EB)
    z ^= z >> np.uint64(31)
    return z


def _offshoot(position: Array, length: int) -> Array:
    """Return the positions of a short stream of its own, for a draw that takes several numbers."""
    return _mixed(position) + np.arange(length, dtype=np.uint64)[:, None] * STRIDE


def _gamma(position: Array, shape: float, rate: float) -> Array:
    if shape == 1:
        return exponential(position) / rate if rate else np.full(position.shape, np.inf)
    from scipy.special import gammainccinv

    return np.maximum(gammainccinv(shape, uniform(position)) / rate, _BRIEFEST)


def _erlang(position: Array, shape: float, rate: float) -> Array:
    if shape > _STAGES_ADDED_UP:
        return _gamma(position, shape, rate)
    return -np.log(uniform(_offshoot(position, int(shape))).prod(axis=0)) / rate


def _lognormal(position: Array, mu: float, sigma: float) -> Array:
    from scipy.special import ndtri

    return np.exp(mu + sigma * ndtri(uniform(position)))


def _weibull(position: Array, shape: float, scale: float) -> Array:
    return np.maximum(scale * exponential(position) ** (1 / shape), _BRIEFEST)


# Quicker than SciPy's quantiles, which serve any other law.
_BY_NAME: dict[str, Callable[..., Any]] = {
    "exponential": _gamma,
    "erlang": _erlang,
    "gamma": _gamma,
    "deterministic": lambda position, value: np.full(position.shape, value),
    "uniform": lambda position, low, high: low + (high - low) * uniform(position),
    "weibull": _weibull,
    "lognormal": _lognormal,
}


class _PhaseType:
    """Draws by walking through the phases. The phase after the last is the end."""

    def __init__(self, phases: Phases, number: Callable[[Expr], float]) -> None:
        size = len(phases.exits)
        rates = np.zeros((size, size + 1))
        for i, row in enumerate(phases.moves):
            for j, rate in {**row, size: phases.exits[i]}.items():
                rates[i, j] = number(rate)
        self.leaving = rates.sum(axis=1)
        self.onward = rates.cumsum(axis=1)[:, :-1] / self.leaving[:, None]
        self.first = np.cumsum([number(weight) for weight in phases.initial])[:-1]

    def __call__(self, position: Array) -> Array:
        total, walking = np.zeros(position.shape), np.arange(position.size)
        luck = _offshoot(position, 2)
        phase = np.searchsorted(self.first, uniform(luck[0]))
        while walking.size:
            luck = _offshoot(luck[-1], 3)
            total[walking] += exponential(luck[0]) / self.leaving[phase]
            phase = (self.onward[phase] < uniform(luck[1])[:, None]).sum(axis=1)
            going = phase < self.leaving.size
            walking, phase, luck = walking[going], phase[going], luck[:, going]
        return total
