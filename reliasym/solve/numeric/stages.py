"""A graph with numbers put in, as sparse matrices.

A *stage* is a node together with the timers that are under way in it. A *flow* is a stage with a
cause: time spent there (cause 0), or firings of a timer there. Flow ``cause * size + stage`` is a
row of the matrices, which say where one unit of it leads.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np
from scipy import sparse

from reliasym.algebra.expr import Expr
from reliasym.model.graph import Arc, Graph, Reward
from reliasym.solve.numeric.arrays import Array, Sparse, reached, without_loops
from reliasym.solve.numeric.binding import Binding
from reliasym.solve.numeric.clocks import Clock, clock_of
from reliasym.solve.periods import periods
from reliasym.solve.reduction import Reduced, reduced

Timers = tuple[str, ...]

# A move keeps its restarts when it is joined to others that take no time. No timer has this name.
_MARK = "the mark"


@dataclass(frozen=True, eq=False)
class Stages:
    timers: Sequence[Timers]  # those under way in each stage
    paused: Array  # whether they stand still there
    clocks: Mapping[str, Clock]
    inner: Sparse  # from flows to stages of the same period
    leaving: Sparse  # from flows to the first stages of new periods
    lost: Array  # from flows to stages that do not matter
    start: Array

    @classmethod
    def markov(cls, rates: Sparse, lost: Array, start: Array) -> Stages:
        nothing = sparse.csr_array(rates.shape)
        return cls([()] * len(start), np.zeros(len(start), bool), {}, nothing, rates, lost, start)

    @property
    def size(self) -> int:
        return len(self.start)

    def flows(self, timer: str | None, stages: Array) -> Array:
        return stages + (0 if timer is None else self.size * (1 + list(self.clocks).index(timer)))

    @cached_property
    def links(self) -> Sparse:
        """Which stage can follow which."""
        return self._links(self.inner + self.leaving)

    @cached_property
    def inner_links(self) -> Sparse:
        return self._links(self.inner)

    def _links(self, moves: Sparse) -> Sparse:
        flows, targets = moves.nonzero()
        places = flows % self.size, targets
        return sparse.csr_array((np.ones(len(flows)), places), shape=(self.size,) * 2)

    @cached_property
    def timed(self) -> Array:
        return np.fromiter(map(bool, self.timers), bool, self.size)

    def regenerations(self, sources: Array) -> Array:
        """Return the first stages of the periods that can follow the sources, or the start."""
        visited = np.zeros(self.size)
        visited[reached(self.links, sources)] = 1
        entered = np.tile(visited, 1 + len(self.clocks)) @ self.leaving
        return np.flatnonzero(entered + self.start)

    def within(self, keep: Array) -> Stages:
        """Return the process that is lost once it is outside the stages where ``keep`` holds."""
        if keep.all():
            return self
        only = sparse.diags_array(keep.astype(float))
        lost = self.lost + (self.inner + self.leaving) @ (~keep).astype(float)
        inner, leaving = self.inner @ only, self.leaving @ only
        return replace(self, inner=inner, leaving=leaving, lost=lost, start=self.start * keep)

    def leading_to(self, reward: Array) -> Stages:
        """Return the process that is lost once it can earn no more."""
        keep = np.zeros(self.size, bool)
        keep[reached(self.links.T.tocsr(), np.unique(np.flatnonzero(reward) % self.size))] = True
        return self.within(keep)


class Staged(NamedTuple):
    """The stages of a graph, and the way from its nodes and rewards to theirs."""

    stages: Stages
    unmarked: Stages  # the same, but lost on a move that ``marked`` has marked
    nodes: Array  # the reduced graph's node for each stage
    reduction: Reduced
    binding: Binding

    def among(self, nodes: frozenset[int]) -> Array:
        return np.isin(np.asarray(self.reduction.origin)[self.nodes], list(nodes))

    def reward(self, reward: Reward) -> Array:
        """Return what one unit of each flow earns."""
        causes = {timer: i for i, timer in enumerate([None, *self.stages.clocks])}
        by_node = np.zeros((len(causes), len(self.reduction.origin)))
        visited = set(self.nodes.tolist())
        for (node, timer), amount in self.reduction.carry(reward).items():
            if node in visited and timer in causes:
                by_node[causes[timer], node] = self.binding.real(amount)
        return by_node[:, self.nodes].ravel()


def marked(graph: Graph, inside: frozenset[int]) -> Graph:
    """Mark the moves out of a set, which a node that takes no time would otherwise hide."""
    if not graph.system.timers:
        return graph
    arcs = [
        [(j, a if j in inside else a._replace(restart=a.restart | {_MARK})) for j, a in row]
        for row in graph.arcs
    ]
    return replace(graph, arcs=arcs)


@lru_cache(maxsize=4)
def staged(graph: Graph, binding: Binding) -> Staged:
    reduction = reduced(binding.graph(graph) if graph.system.timers else graph)
    if graph.system.timers:
        return Staged(*_with_timers(reduction.graph, binding), reduction, binding)
    stages, nodes = _without_timers(graph, binding)
    return Staged(stages, stages, nodes, reduction, binding)


def _without_timers(graph: Graph, binding: Binding) -> tuple[Stages, Array]:
    """Only the weights in nodes that can be reached need a value."""
    weights = [action.weight for arcs in graph.arcs for _, action in arcs]
    codes = {weight: code for code, weight in enumerate(dict.fromkeys(weights))}
    coded = np.fromiter(map(codes.__getitem__, weights), np.int64, len(weights))
    sources = np.repeat(np.arange(len(graph.arcs)), list(map(len, graph.arcs)))
    targets = np.array([target for arcs in graph.arcs for target, _ in arcs], np.int64)
    numbers = np.array([binding.real_or_nan(weight) for weight in codes])[coded]
    rates = sparse.csr_array((numbers, (sources, targets)), shape=(len(graph.arcs),) * 2)
    rates.eliminate_zeros()
    start = _start(graph, binding, {node: node for node in graph.initial}, len(graph.arcs))
    nodes = reached(rates, np.flatnonzero(start))
    suspect = np.flatnonzero(~(numbers >= 0) & np.isin(sources, nodes))
    binding.require(graph, {weights[i]: int(sources[i]) for i in suspect[::-1]})
    return Stages.markov(rates[nodes][:, nodes], np.zeros(len(nodes)), start[nodes]), nodes


def _with_timers(graph: Graph, binding: Binding) -> tuple[Stages, Stages, Array]:
    places: dict[tuple[int, Timers], int] = {}
    first: dict[int, int] = {}
    paused: list[bool] = []
    inner: dict[int, Sequence[Arc]] = {}
    leaving: dict[int, Sequence[Arc]] = {}
    for node, period in periods(graph).items():
        keys = [(stage.node, stage.timers or period[0].timers) for stage in period]
        here = [places.setdefault(key, len(places)) for key in keys]
        first[node] = here[0]
        for place, stage in zip(here, period, strict=True):
            if place not in inner:
                paused.append(bool(period[0].timers and not stage.timers))
                inner[place] = [(here[j], action) for j, action in stage.inner]
                leaving[place] = stage.leaving
    leaving = {i: [(first[j], action) for j, action in arcs] for i, arcs in leaving.items()}
    running = dict.fromkeys(timer for _, timers in places for timer in timers)
    weights = {action.weight: node for node, _ in places for _, action in graph.arcs[node]}
    binding.require(graph, weights, running)
    clocks = {timer: clock_of(graph.system.timers[timer].law) for timer in running}
    size = len(places)
    offsets = {timer: i * size for i, timer in enumerate([None, *clocks])}

    def matrix(rows: Mapping[int, Sequence[Arc]], mark: bool) -> Sparse:
        moves = [
            (offsets[action.timer] + i, j, action.weight)
            for i, arcs in rows.items()
            for j, action in arcs
            if (_MARK in action.restart) == mark
        ]
        data = np.array([binding.real(weight) for _, _, weight in moves], float)
        where = np.array([move[:2] for move in moves], np.int64).reshape(-1, 2)
        return sparse.csr_array((data, tuple(where.T)), shape=(len(offsets) * size, size))

    cut_inner, cut_leaving = matrix(inner, True), matrix(leaving, True)
    unmarked = Stages(
        [timers for _, timers in places],
        np.array(paused),
        clocks,
        without_loops(matrix(inner, False)),
        matrix(leaving, False),
        (cut_inner + cut_leaving).sum(axis=1),
        _start(graph, binding, first, size),
    )
    stages = replace(
        unmarked,
        inner=unmarked.inner + without_loops(cut_inner),
        leaving=unmarked.leaving + cut_leaving,
        lost=np.zeros(len(unmarked.lost)),
    )
    return stages, unmarked, np.array([node for node, _ in places])


def _start(graph: Graph, binding: Binding, places: Mapping[int, int], size: int) -> Array:
    weights: dict[Expr, int] = {weight: node for node, weight in graph.initial.items()}
    if not all(0 <= binding.real_or_nan(weight) < math.inf for weight in weights):
        binding.require(graph, weights | {a.weight: i for i in places for _, a in graph.arcs[i]})
    start = np.zeros(size)
    for node, weight in graph.initial.items():
        start[places[node]] = binding.real(weight)
    return start
