"""Where a Markov chain is at given times: start exp(Q t), as sums of terms that are not negative.

With q the largest rate out of a node, P = I + Q / q has no negative entry, and
exp(Q t) = sum over k of Poisson(k; q t) P^k. That sum serves as it stands while q t is small or
the chain is large. Otherwise it gives exp(Q h) for a short h, which is then squared.
"""

from __future__ import annotations

import math

import numpy as np
from scipy import sparse

from reliasym import limits
from reliasym.errors import LimitError
from reliasym.progress import track
from reliasym.solve.numeric.arrays import EPSILON, Array, Sparse

_FEW_JUMPS = 64  # up to this q t, the plain sum is short, and right even for the remotest node
_TERMS = 20  # of the series for one step, over which q h <= 1/4
_SETTLED = 1e-12


def poisson(means: Array, count: int) -> Array:
    """Return Poisson(k; mean) for k < count, by ratios outward from the mode, to full precision."""
    k, means = np.arange(1.0, count), means[:, None]
    weights = np.ones((len(means), count))
    weights[:, 1:] = np.cumprod(np.minimum(means / k, 1), axis=1)
    weights[:, :-1] *= np.cumprod((k / np.maximum(means, k))[:, ::-1], axis=1)[:, ::-1]
    return np.asarray(weights / weights.sum(axis=1, keepdims=True))


def terms_needed(mean: float, nodes: int) -> int:
    """Enough for the tail of the Poisson law, even in a node that takes many jumps to reach."""
    return int(mean + 10 * math.sqrt(mean)) + 20 + min(nodes, 170 + int(28 * math.sqrt(mean)))


def distributions(rates: Sparse, exits: Array, starts: Array, times: Array) -> Array:
    """Return starts exp(Q t), indexed by time, start and node."""
    speed, step = _uniformised(rates, exits)
    found = np.empty((len(times), *starts.shape))
    jumps, size = speed * times.max(initial=0), len(exits)
    by_sum = terms_needed(jumps, size) * (starts.size * (len(times) / 8 + 20) + 20_000)
    by_squaring = math.log2(4 * jumps + 2) * size * (size**2 + len(times) * starts.size) / 8
    plain = speed * times <= (_FEW_JUMPS if by_squaring < by_sum else math.inf)
    if min(by_sum, by_squaring) > 20 * limits.SPARSE_OPERATIONS:
        raise _too_stiff(size, jumps)
    if plain.any():
        found[plain] = _summed(step, starts, speed * times[plain])
    if not plain.all():
        found[~plain] = _squared(step.toarray(), exits / speed, starts, speed * times[~plain])
    return found


def expectations(
    rates: Sparse, exits: Array, start: Array, times: Array, rewards: Sparse
) -> tuple[Array, Array]:
    """Return start exp(Q t) rewards for each time, and each time's relative error."""
    size = len(exits)
    jumps = (rates.sum(axis=1) + exits).max() * times
    marching = jumps.max() * (rates.nnz + 20_000)
    if size > limits.DENSE_STATES or marching < size**3 * math.log2(jumps.max() + 2) / 20:
        return _marched(rates, exits, start, times, rewards)
    batches = np.array_split(times, 1 + len(times) * size // 10_000_000)
    found = [distributions(rates, exits, start[None], batch)[:, 0] @ rewards for batch in batches]
    return np.concatenate(found), 4 * EPSILON * np.log2(16 + jumps)


def _uniformised(rates: Sparse, exits: Array) -> tuple[float, Sparse]:
    out = rates.sum(axis=1) + exits
    speed = 2.0 ** math.ceil(math.log2(1.02 * out.max())) if out.any() else 1e-300
    return speed, (rates / speed + sparse.diags_array(1 - out / speed)).tocsr()


def _summed(step: Sparse, starts: Array, means: Array) -> Array:
    size = starts.shape[1]
    weights = poisson(means, terms_needed(means.max(), size))
    step = step.toarray() if size < 150 else step
    total = np.zeros((len(means), starts.size))
    for block in np.array_split(weights, 1 + weights.shape[1] * starts.size // 4_000_000, axis=1):
        powers = np.empty((block.shape[1], starts.size))
        for power in powers:
            power[:], starts = starts.ravel(), starts @ step
        total += block @ powers
    return total.reshape(len(means), *starts.shape)


def _squared(step: Array, exits: Array, starts: Array, means: Array) -> Array:
    """Apply exp(Q h), exp(2 Q h), exp(4 Q h), ... as the binary digits of t / h say.

    A last node takes the exits, so that every row adds to 1. Restoring that sum after each
    squaring keeps rounding from passing for a slow leak.
    """
    size = len(exits)
    steps, rest = np.divmod(4 * means, 1)
    powers = [starts]
    for _ in range(_TERMS - 1):
        powers.append(powers[-1] @ step)
    found = np.tensordot(poisson(rest / 4, _TERMS), powers, 1)
    identity = np.eye(size + 1)
    whole = np.vstack([np.column_stack([step, exits]), identity[-1]]) / 4
    matrix = identity
    for k in range(_TERMS, 0, -1):
        matrix = identity + matrix @ whole / k
    while steps.any():
        matrix /= matrix.sum(axis=1, keepdims=True)
        matrix[matrix < 1e-305] = 0  # subnormal numbers are slow
        steps, digit = np.divmod(steps, 2)
        due = digit > 0
        found[due] = (found[due].reshape(-1, size) @ matrix[:-1, :-1]).reshape(-1, *starts.shape)
        matrix = matrix @ matrix
    return found


def _marched(
    rates: Sparse, exits: Array, start: Array, times: Array, rewards: Sparse
) -> tuple[Array, Array]:
    """Sum over ever longer stretches, until the distribution given survival stops changing."""
    speed, step = _uniformised(rates, exits)
    step = step.T.tocsr()
    moving = rates.sum(axis=1) + exits > 0
    found, errors = np.empty((len(times), rewards.shape[1])), np.zeros(len(times))
    worth = rewards.sum(axis=1)
    worth = worth * moving + rates @ (worth * ~moving) / speed
    now, vector, end = 0.0, start, times.max()
    while True:
        later = min(end, max(1.5 * now, 1000 / speed))
        if speed * later * (rates.nnz + 20_000) > limits.SPARSE_OPERATIONS * 10:
            raise _too_stiff(len(exits), speed * end)
        due = (now <= times) & (times <= later)
        before = vector
        found[due], vector = _stretch(
            step, vector, speed * (later - now), speed * (times[due] - now), rewards
        )
        errors[times >= now] = error = EPSILON * (100 + speed * later)
        if later == end:
            return found, errors
        now = later
        if _has_settled(before * moving, vector * moving, worth, _SETTLED + error):
            break
    # From here the moving nodes decay as one, and feed the absorbing ones.
    alive, spans = vector * moving, times[times > now] - now
    feed = (alive @ rates) * ~moving
    leak = (feed.sum() + alive @ exits) / alive.sum() if alive.any() else 0
    fed = -np.expm1(-leak * spans) / leak if leak else spans
    found[times > now] = (
        np.outer(np.exp(-leak * spans), alive @ rewards)
        + np.outer(fed, feed @ rewards)
        + (vector * ~moving) @ rewards
    )
    errors[times > now] += 10 * _SETTLED
    return found, errors


def _stretch(
    step: Sparse, vector: Array, mean: float, means: Array, rewards: Sparse
) -> tuple[Array, Array]:
    """Return the rewards after each of ``means`` jumps, and the distribution after ``mean``."""
    count = terms_needed(mean, len(vector))
    final, found = np.zeros(len(vector)), np.zeros((len(means), rewards.shape[1]))
    readers = rewards.T.tocsr()
    weights = np.array([poisson(each[None], count)[0] for each in (np.array(mean), *means)])
    for column in track(weights.T, "Stepping through time", count):
        if column[0]:
            final += column[0] * vector
        if column[1:].any():
            found += np.outer(column[1:], readers @ vector)
        vector = step @ vector
    return found, final


def _has_settled(before: Array, after: Array, worth: Array, tolerance: float) -> bool:
    """Compare every node that could matter: those not 1e20 times rarer than the reward."""
    if not after.any():
        return True
    before, after = before / before.sum(), after / after.sum()
    earned = after @ worth / (worth.max() or 1)
    matter = after > 1e-20 * (earned or 1e-250)
    return bool((abs(after - before)[matter] <= tolerance * after[matter]).all())


def _too_stiff(size: int, jumps: float) -> LimitError:
    return LimitError(
        f"following {size:,} states through {jumps:.0e} of their fastest moves is past the limit "
        "on work. Ask for a shorter time or the long run, make the model smaller, or use simulate."
    )
