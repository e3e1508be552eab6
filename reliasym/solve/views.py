"""Graphs made from a graph, on which a transform, a step or a second moment is a plain reward."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from reliasym.algebra.expr import ONE, ZERO, Expr
from reliasym.model.graph import Arc, Graph, Reward
from reliasym.model.system import Action
from reliasym.solve.periods import NO_TIMERS, Ages, Timers
from reliasym.solve.reduction import without_instants
from reliasym.solve.solver import Count, Nodes


def killed(graph: Graph, s: Expr) -> Graph:
    """Add a last node, entered from every other at rate s: totals become Laplace transforms."""
    if s is ZERO:
        return graph
    ending = len(graph.states), Action(s)
    arcs = [[*row, ending] for row in graph.arcs]
    return replace(graph, states=[*graph.states, graph.states[0]], arcs=[*arcs, []])


def settled(graph: Graph) -> Graph:
    """Start the graph where it is once the moves at time 0 are over."""
    instant = without_instants(graph)
    return replace(graph, initial={instant.origin[i]: p for i, p in instant.graph.initial.items()})


class Tapped(NamedTuple):
    """Two graphs side by side. Node i of the second is ``offset + i``; the last is a sink."""

    graph: Graph
    offset: int

    def later(self, reward: Reward) -> Reward:
        return {(node + self.offset, timer): x for (node, timer), x in reward.items()}


def tapped(first: Graph, taps: Sequence[Sequence[Arc]], second: Graph) -> Tapped:
    """Let each tap send a copy of the process, ages and all, into the second graph.

    A tap of weight w is balanced by an arc of weight -w to a sink, so the first graph runs as it
    did. A reward on the second is then E[sum over the taps of what is earned after each].
    """
    offset = len(first.states)
    sink = offset + len(second.states)
    arcs = [list(row) for row in first.arcs]
    for node, row in enumerate(taps):
        for target, action in row:
            arcs[node] += (offset + target, action), (sink, action._replace(weight=-action.weight))
    arcs += [[(offset + j, action) for j, action in row] for row in second.arcs]
    states = [*first.states, *second.states, first.states[0]]
    return Tapped(replace(first, states=states, arcs=[*arcs, []]), offset)


def taps_in(graph: Graph, nodes: Nodes) -> list[list[Arc]]:
    """One tap per unit of time spent in the nodes."""
    return [[(i, Action(ONE))] if i in nodes else [] for i in range(len(graph.states))]


def taps_on(graph: Graph, count: Count) -> list[list[Arc]]:
    """One tap for each time that a move is counted."""
    return [
        [(j, action) for j, action in row for _ in range(count(i, j, action))]
        for i, row in enumerate(graph.arcs)
    ]


class Step(NamedTuple):
    """A graph that runs for one step of another, and stops in a copy of the node reached."""

    graph: Graph
    during: Nodes
    offset: int

    def ends(self, nodes: Nodes) -> Nodes:
        return frozenset(self.offset + node for node in nodes)


def next_transition(graph: Graph, start: int) -> Step:
    return _until_new(graph, start, Ages(graph, ()))


def next_regeneration(graph: Graph, start: int) -> Step:
    return _until_new(graph, start, Ages(graph, graph.system.delaying_timers))


def _until_new(graph: Graph, start: int, ages: Ages) -> Step:
    keys: list[tuple[int, Timers]] = [(start, NO_TIMERS)]
    places: dict[tuple[int, Timers], int] = {}
    for node, aged in keys:
        for target, action in graph.arcs[node]:
            kept = ages.after(aged, node, target, action)
            if kept and places.setdefault((target, kept), len(keys)) == len(keys):
                keys.append((target, kept))
    offset = len(keys)
    arcs = [
        [(places.get((j, ages.after(aged, i, j, a)), offset + j), a) for j, a in graph.arcs[i]]
        for i, aged in keys
    ]
    states = [*(graph.states[node] for node, _ in keys), *graph.states]
    stopping = Graph(graph.system, states, [*arcs, *([] for _ in graph.states)], {0: ONE})
    return Step(stopping, frozenset(range(offset)), offset)
