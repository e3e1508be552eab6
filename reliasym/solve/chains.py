"""Totals and long-run rates of rewards on a graph, as quotients left by elimination.

The graph's closed classes decide what is asked of the elimination, and what is infinite.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Container, Iterable, Sequence
from functools import cache, cached_property, lru_cache

from reliasym.algebra.expr import INFINITY, ONE, ZERO, Expr, add
from reliasym.model.classes import closed_classes, reach
from reliasym.model.graph import Graph, Reward
from reliasym.solve.elimination import BOTTOM, EXIT, TOP, Row, Rows
from reliasym.solve.kernels import bracketed, kernel
from reliasym.solve.lumping import lumped, spanning_tree
from reliasym.solve.reduction import reduced
from reliasym.solve.staging import Wording

# (rows, the node to keep, the column below the line, how to name steps) -> TOP / that column
Quotient = Callable[[Rows, int, int, Wording], Expr]


class Chain:
    """The regeneration points of a graph, with one reward in TOP and perhaps one in BOTTOM."""

    def __init__(
        self, graph: Graph, rewards: Sequence[Reward], quotient: Quotient, copies: int | None = None
    ) -> None:
        """The nodes from ``copies`` on are where taps lead: they earn, but belong to no class."""
        self.simple = simple = reduced(graph)
        self.graph, self.rewards, self.quotient = simple.graph, rewards, quotient
        self.rows = kernel(self.graph, [simple.carry(reward) for reward in rewards])
        self.aside = {i for i in self.rows if simple.origin[i] >= copies} if copies else set()

    def successors(self, node: int) -> Iterable[int]:
        return [column for column in self.rows[node] if column >= 0 and column not in self.aside]

    @cached_property
    def classes(self) -> list[list[int]]:
        """The closed classes, each with its nodes in the order of the rows."""
        rank = {node: place for place, node in enumerate(self.rows)}
        found = closed_classes(self.graph.initial, self.successors)
        return [sorted(members, key=rank.__getitem__) for members in found]

    def earning_class(self, column: int) -> list[int] | None:
        """Return a closed class in which the reward goes on for ever, if there is one."""
        return next((c for c in self.classes if any(column in self.rows[i] for i in c)), None)

    def total(self, column: int = TOP) -> Expr:
        """The whole reward, E[Y(inf)] = sum_i initial_i m_i, with m = r + P m."""
        if self.earning_class(column):
            return INFINITY
        earned = {i: row[column] for i, row in self.rows.items() if column in row}
        return self._transient_total(earned, {})

    def rate(self) -> Expr:
        """The sum over the closed classes of P(class) (pi . TOP) / (pi . BOTTOM)."""
        values = self.class_rates()
        if len(set(values)) == 1:
            return values[0]
        worth = {i: x for members, x in zip(self.classes, values, strict=True) for i in members}
        earned = {
            i: amount
            for i, row in self.rows.items()
            if i not in worth
            and (amount := add(*(x * worth[j] for j, x in row.items() if j in worth))) is not ZERO
        }
        return self._transient_total(earned, worth)

    def class_rates(self) -> list[Expr]:
        return [self._class_rate(members) for members in self.classes]

    def _class_rate(self, members: list[int]) -> Expr:
        rows = {node: self.rows[node] for node in members}
        if self.aside:
            nodes = reach(members, lambda i: [j for j in self.rows[i] if j >= 0 and self.rows[j]])
            rows = {node: _restricted(self.rows[node], set(nodes)) for node in nodes}
        if all(TOP not in row for row in rows.values()):
            return ZERO
        if all(row.get(TOP) is row.get(BOTTOM) for row in rows.values()):
            return ONE
        rows, _ = lumped(rows)
        return self.quotient(spanning_tree(rows, members[0]), members[0], BOTTOM, self._wording)

    def _transient_total(self, earned: dict[int, Expr], worth: dict[int, Expr]) -> Expr:
        """Solve on the nodes from which something can still be earned; the rest are the exit."""
        sources: dict[int, list[int]] = {}
        for node, row in self.rows.items():
            for column in row:
                sources.setdefault(column, []).append(node)
        alive = set(reach(earned, lambda node: sources.get(node, ())))
        initial = self.graph.initial
        at_once = add(*(p * worth[i] for i, p in initial.items() if i in worth))
        if alive.isdisjoint(initial):
            return at_once

        def restricted(row: Row, amount: Expr) -> Row:
            kept = _restricted(
                {j: x for j, x in row.items() if j >= 0 and j not in self.aside}, alive
            )
            return kept if amount is ZERO else kept | {TOP: amount}

        rows = {i: restricted(r, earned.get(i, ZERO)) for i, r in self.rows.items() if i in alive}
        start = next(iter(initial))
        if len(initial) > 1:
            start = len(self.graph.states)
            rows = {start: restricted(dict(initial), at_once)} | rows
        rows, first = lumped(rows)
        return self.quotient(rows, first[start], EXIT, self._wording)

    @cached_property
    def _wording(self) -> Wording:
        graph, size = self.graph, len(self.graph.states)

        @cache
        def label(node: int) -> str:
            if not 0 <= node < size:
                return "the end" if node == EXIT else "the start"
            phases = [f"{timer} in phase {phase + 1}" for timer, phase in self.simple.phases(node)]
            return bracketed(", ".join([graph.label(node), *phases]))

        def tag(node: int) -> str:
            short = _tags(graph)
            return "out" if node == EXIT else short[node] if node < len(short) else str(node)

        @cache
        def in_rates(node: int) -> bool:
            return node < size and not any(action.timer for _, action in graph.arcs[node])

        def earned(column: int) -> str:
            reward = self.rewards[TOP - column].items()
            if not all(amount is ONE and timer is None for (_, timer), amount in reward):
                return "count or reward"
            return "time" if column == BOTTOM else "time in the set"

        return Wording(tag, label, in_rates, earned)


def _restricted(row: Row, nodes: Container[int]) -> Row:
    """Let every move that leaves the nodes be the exit."""
    kept = {j: x for j, x in row.items() if j < 0 or j in nodes}
    if leaving := [x for j, x in row.items() if j not in kept]:
        kept[EXIT] = add(*leaving) if leaving[1:] else leaving[0]
    return kept


@lru_cache(maxsize=4)
def _tags(graph: Graph) -> list[str]:
    """Return the states' own names if they can stand in a step's name; else nodes are numbered."""
    if graph.system.lists_states and len(graph.states) < 100:
        labels = [str(state[0]) for state in graph.states]
        plain = all(re.fullmatch(r"[A-Za-z0-9]{1,8}", label) for label in labels)
        if plain and len({*labels, "out"}) > len(labels):
            return labels
    return []
