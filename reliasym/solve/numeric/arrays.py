"""What the numeric modules share: names for arrays, and walks over sparse matrices."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse import csgraph

from reliasym.errors import LimitError

Array = NDArray[Any]
Sparse = Any  # a scipy.sparse.csr_array with no stored zeros

EPSILON = 2.0**-52
TINY = 1e-290  # anything smaller may have lost digits to underflow
RARE = 2.0**-70  # a branch this unlikely observes the process, and does not disturb it


def out_of_range() -> LimitError:
    return LimitError(
        "a probability or a mean time is beyond the range of floating point (1e-308 to 1e308). "
        "Use derive, which works exactly."
    )


def without_loops(rates: Sparse) -> Sparse:
    entries = rates.tocoo()
    keep = (entries.row != entries.col) & (entries.data != 0)
    places = entries.row[keep], entries.col[keep]
    return sparse.csr_array((entries.data[keep], places), shape=rates.shape)


def part(rates: Sparse, exits: Array, nodes: Array) -> tuple[Sparse, Array]:
    """Return the chain on some of the nodes: a move to any other becomes an exit."""
    outside = np.ones(len(exits))
    outside[nodes] = 0
    rows = rates[nodes]
    return rows[:, nodes], exits[nodes] + rows @ outside


def reached(rates: Sparse, sources: Array) -> Array:
    """Return the nodes that can be reached from the sources, in increasing order."""
    size = rates.shape[0]
    indices = np.concatenate([rates.indices, sources]).astype(np.int32)
    pointers = np.append(rates.indptr, len(indices)).astype(np.int32)
    rooted = sparse.csr_array((np.ones(len(indices)), indices, pointers), shape=(size + 1,) * 2)
    return np.sort(csgraph.breadth_first_order(rooted, size, return_predecessors=False)[1:])


def classes(rates: Sparse, exits: Array) -> tuple[Array, Array]:
    """Return each node's communicating class, and the rate at which it leaves that class."""
    labels = csgraph.connected_components(rates, connection="strong")[1]
    entries = rates.tocoo()
    across = entries.data * (labels[entries.row] != labels[entries.col])
    return labels, exits + np.bincount(entries.row, across, len(exits))


def larger_classes(labels: Array) -> list[Array]:
    """Return the nodes of each class that has more than one."""
    shared = np.flatnonzero(np.bincount(labels)[labels] > 1)
    shared = shared[np.argsort(labels[shared], kind="stable")]
    return np.split(shared, np.flatnonzero(np.diff(labels[shared])) + 1) if len(shared) else []
