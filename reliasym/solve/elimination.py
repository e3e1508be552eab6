"""State elimination without subtraction (Grassmann, Taksar and Heyman), over any arithmetic.

A row holds a node's weights to other nodes, and its rewards; only their ratios matter. With the
pivot d_k the sum of row k's weights, eliminating k changes every row i that leads to it:

    row_i <- row_i + (q_ik / d_k) row_k

A move from a node to itself changes no ratio, and is dropped.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from heapq import heapify, heappop, heappush
from typing import Any

from reliasym.progress import track

# Columns from 0 up are nodes. EXIT is a weight too: it leads out of the chain. Rewards lie below.
EXIT, TOP, BOTTOM = -1, -2, -3

Row = dict[int, Any]
Rows = dict[int, Row]


class Arithmetic:
    """How rows are combined. This one divides, so it suits any field."""

    def leave(self, node: int, row: Row) -> Row:
        """Return the row of the node that is about to go, as ``merge`` will want it."""
        pivot = sum(weight for column, weight in row.items() if column >= EXIT)
        return {column: weight / pivot for column, weight in row.items()}

    def merge(self, source: int, row: Row, weight: Any, leaving: Row) -> None:
        """Add to the source's row what it gets through the node, to which it had ``weight``."""
        for column, part in leaving.items():
            if column != source:
                row[column] = row[column] + weight * part if column in row else weight * part


def eliminate(rows: Rows, keep: Collection[int], arithmetic: Arithmetic) -> Rows:
    """Return the rows of ``keep`` once every other node that has a row is gone."""
    left = {node: dict(row) for node, row in rows.items()}
    for node, sources in track(markowitz(rows, keep), "Eliminating states", len(rows) - len(keep)):
        leaving = arithmetic.leave(node, left.pop(node))
        for source in sources:
            arithmetic.merge(source, left[source], left[source].pop(node), leaving)
    return left


def markowitz(
    rows: Mapping[int, Collection[int]], keep: Collection[int]
) -> Iterator[tuple[int, list[int]]]:
    """Yield each node with those that then lead to it: the least (in × out) first."""
    targets = {i: {j for j in row if j >= EXIT} for i, row in rows.items()}
    sources: dict[int, set[int]] = {i: set() for i in rows}
    for i, row in targets.items():
        for j in row:
            if j in sources:
                sources[j].add(i)
    rank = {node: place for place, node in enumerate(rows)}

    def entry(node: int) -> tuple[int, int, int]:
        return len(sources[node]) * len(targets[node]), rank[node], node

    waiting = [entry(node) for node in rows if node not in keep]
    heapify(waiting)
    while waiting:
        best = heappop(waiting)
        if (node := best[2]) not in sources or best != entry(node):
            continue
        before, after = sources.pop(node), targets.pop(node)
        yield node, sorted(before)
        for i in before:
            targets[i] |= after
            targets[i] -= {i, node}
        for j in after:
            if j in sources:
                sources[j] |= before
                sources[j] -= {j, node}
        for changed in before | after:
            if changed in sources and changed not in keep:
                heappush(waiting, entry(changed))
