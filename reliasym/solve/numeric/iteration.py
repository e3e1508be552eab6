"""Iterations for x (D - R) = start, for chains that are too large to eliminate.

Both only add and scale positive numbers, and both judge convergence entry by entry, so the rarest
node is as accurate as the commonest. Each returns the times and their relative error.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph
from scipy.sparse.linalg import splu

from reliasym.progress import track
from reliasym.solve.numeric.arrays import EPSILON, TINY, Array, Sparse, reached, without_loops

_SWEEPS = 500
_CYCLES = 150
_TOLERANCE = 1e-13


def sweeper(rates: Sparse, exits: Array) -> Callable[[Array], tuple[Array, Array]]:
    """Return a Gauss-Seidel sweep, there and back: flow in, to time added and flow left over."""
    diagonal = sparse.diags_array(rates.sum(axis=1) + exits)
    forward, backward = sparse.tril(rates.T, format="csr"), sparse.triu(rates.T, format="csr")
    there, back = (
        splu((diagonal - half).tocsc(), "NATURAL", diag_pivot_thresh=0, relax=1, panel_size=1)
        for half in (forward, backward)
    )

    def sweep(flow: Array) -> tuple[Array, Array]:
        first = there.solve(flow)
        second = back.solve(backward @ first)
        return first + second, forward @ second

    return sweep


def swept(rates: Sparse, exits: Array, starts: Array) -> tuple[Array, float]:
    """Sum the sweeps. If no entry's term is over r times its last, r / (1 - r) bounds the rest."""
    sweep, worst = sweeper(rates, exits), 0.0
    totals = np.zeros(starts.shape)
    for total, flow in zip(totals, starts, strict=True):
        error, last = math.inf, total.copy()
        for done in track(range(1, _SWEEPS + 1), "Iterating"):
            added, flow = sweep(flow)
            total += added
            if done % 5 == 0:
                error = _remainder(total, added, last)
                hopeless = done >= 30 and (added.sum() / last.sum()) ** _SWEEPS > 1e-6
                if error < _TOLERANCE or hopeless:
                    break
            last = added
        worst = max(worst, error + EPSILON * (100 + done))
    return totals, worst


def _remainder(total: Array, added: Array, last: Array) -> float:
    seen = added > TINY
    if not seen.any():
        return 0.0
    ratio = (added[seen] / last[seen]).max()
    return float((added[seen] / total[seen]).max() * ratio / (1 - ratio)) if ratio < 1 else math.inf


def aggregated(rates: Sparse, exits: Array, starts: Array, guesses: Array) -> tuple[Array, float]:
    """For rates on many scales, where sweeps go round the fast cycles and get nowhere.

    Every exit leads back to the start, through one more node, and that chain's balance is found
    on ever coarser chains (Horton and Leutenegger's multi-level method).
    """
    totals, worst = np.zeros(starts.shape), 0.0
    for total, guess, start in zip(totals, guesses, starts, strict=True):
        if not len(nodes := reached(rates, np.flatnonzero(start))):
            continue
        back = sparse.csr_array(exits[nodes, None]), sparse.csr_array(start[None, nodes])
        closed = sparse.block_array([[rates[nodes][:, nodes], back[0]], [back[1], None]]).tocsr()
        times, changes, error = np.append(guess[nodes], 1), [], math.inf
        for _ in track(range(_CYCLES), "Iterating on many levels"):
            before, times = times, _cycle(closed, times)
            times /= times[-1]
            changes.append(abs(before / times - 1)[times > 1e-250].max())
            if len(changes) > 8:
                ratio = (max(changes[-2:]) / max(*changes[-8:-6], EPSILON)) ** (1 / 6)
                error = 4 * max(changes[-2:]) / (1 - ratio) if ratio < 1 else math.inf
                if (error := error if changes[-1] > 1e-14 else 1e-12) <= 1e-12:
                    break
        total[nodes], worst = times[:-1], max(worst, error)
    return totals, worst


def _cycle(rates: Sparse, times: Array) -> Array:
    """Relax; merge each node with the target of its fastest move; balance that chain; relax."""
    size, out = len(times), rates.sum(axis=1)
    if size == 1:
        return times

    def relaxed(times: Array) -> Array:
        for _ in range(5):
            times = np.maximum(0.2 * times + 0.8 * (times @ rates) / out, TINY)
        return times

    times, moves = relaxed(times), rates.tocoo()
    fastest = np.flatnonzero(
        moves.data == np.maximum.reduceat(moves.data, rates.indptr[:-1])[moves.row]
    )
    fastest = fastest[np.unique(moves.row[fastest], return_index=True)[1]]
    joins = sparse.csr_array((np.ones(size), (moves.row[fastest], moves.col[fastest])), rates.shape)
    count, groups = csgraph.connected_components(joins, directed=False)
    masses = np.bincount(groups, times)
    shares = times / masses[groups]
    flows = np.maximum(moves.data * shares[moves.row], TINY)
    coarse = sparse.coo_array((flows, (groups[moves.row], groups[moves.col])), (count, count))
    return relaxed(shares * _cycle(without_loops(coarse), masses)[groups])
