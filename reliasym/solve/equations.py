"""The equations that a derivation starts from, made of the objects that the solver uses."""

from __future__ import annotations

from typing import NamedTuple

from reliasym.algebra.expr import ONE, ZERO, Expr, add
from reliasym.model.graph import Graph, Reward
from reliasym.solve.elimination import TOP
from reliasym.solve.kernels import kernel
from reliasym.solve.periods import periods
from reliasym.solve.views import killed


def generator(graph: Graph) -> list[dict[int, Expr]]:
    """Return the rows of Q, diagonal included, from the exponential moves: p'(t) = p(t) Q."""
    rows = []
    for node, arcs in enumerate(graph.arcs):
        row: dict[int, Expr] = {}
        for target, action in arcs:
            if action.timer is None and target != node:
                row[target] = row.get(target, ZERO) + action.weight
        rows.append(row | {node: -add(*row.values())} if row else row)
    return rows


class Renewal(NamedTuple):
    """P(s) = E(s) + K(s) P(s), by regeneration point. At s = 0, K holds the p_ij.

    ``visits[i][node, None]`` is E: the discounted time in the node before the next regeneration.
    ``visits[i][node, timer]`` is the discounted number of that timer's firings there.
    """

    kernel: dict[int, dict[int, Expr]]
    visits: dict[int, Reward]


def renewal(graph: Graph, s: Expr) -> Renewal:
    """Return the renewal equations of a reduced graph. An absorbing point has 1/s, or nothing."""
    found = periods(graph)
    stages = [stage for period in found.values() for stage in period]
    keys = list(dict.fromkeys((each.node, t) for each in stages for t in (None, *each.timers)))
    rows = kernel(killed(graph, s), [{key: ONE} for key in keys], loops=True)
    result = Renewal({}, {})
    for start, period in found.items():
        row = rows[start]
        if not period[0].timers:
            leaving = add(*(x for j, x in row.items() if j >= 0))
            row = {} if leaving is ZERO else {j: x / leaving for j, x in row.items()}
        result.kernel[start] = {j: x for j, x in row.items() if j in found}
        result.visits[start] = {keys[TOP - j]: x for j, x in row.items() if j < 0}
    return result
