"""The process as a solver answers for it: sets become nodes, and rewards become the graph's."""

from __future__ import annotations

from dataclasses import dataclass

from reliasym.algebra.expr import ZERO, Expr, Number
from reliasym.errors import InputError
from reliasym.measures.process import ONLY_POSITIVE, Entries, Firings, Level, Reward, TimeIn, Value
from reliasym.model import graph as graphs
from reliasym.model.system import System, the_one
from reliasym.solve.solver import Count, Nodes, Solver
from reliasym.solve.views import Step, next_regeneration, next_transition


@dataclass(frozen=True)
class OnGraph:
    solver: Solver
    graph: graphs.Graph

    @property
    def system(self) -> System:
        return self.graph.system

    def constant(self, time: Expr) -> Value:
        return self.solver.constant(time)

    def long_run(self, reward: Reward) -> Value:
        return self.solver.long_run(*self._earning(reward))

    def long_run_ratio(self, top: Reward, bottom: Reward) -> Value:
        return self.solver.long_run_ratio(*self._earning(top), self._earning(bottom)[1])

    def total(self, reward: Reward, stop: Expr = ZERO) -> Value:
        graph, earned = self._earning(reward, stop)
        amounts = earned.values() if isinstance(reward, Level) else ()
        if not all(type(x) is Number and x.head > 0 for x in amounts):
            raise InputError(ONLY_POSITIVE)
        return self.solver.total(graph, earned)

    def transform(self, reward: Reward, s: Expr, stop: Expr = ZERO) -> Value:
        return self.solver.transform(*self._earning(reward, stop), s)

    def at(self, reward: Reward, t: Expr, stop: Expr = ZERO) -> Value:
        return self.solver.at(*self._earning(reward, stop), t)

    def until(self, reward: Reward, t: Expr) -> Value:
        return self.solver.until(*self._earning(reward), t)

    def window(self, inside: Expr, throughout: bool, t: Expr, tau: Expr) -> Value:
        return self.solver.window(self.graph, self.graph.nodes(inside), throughout, t, tau)

    def covariance(self, one: Reward, other: Reward, t: Expr, stationary: bool) -> Value:
        counts = {reward: self._count(reward) for reward in (one, other)}
        return self.solver.covariance(self.graph, counts[one], counts[other], t, stationary)

    def stops_in(self, inside: Expr, stop: Expr) -> Value:
        return self.solver.long_run(*self._earning(TimeIn(inside), stop))

    def never_stops(self, stop: Expr) -> Value:
        graph, alive = self._until_stopped(stop)
        return self.solver.long_run(graph, graph.time_in(alive))

    def passage_variance(self, stop: Expr) -> Value:
        return self.solver.passage_variance(*self._until_stopped(stop))

    def decay_rate(self, stop: Expr) -> Value:
        return self.solver.decay_rate(*self._until_stopped(stop))

    def quasi_stationary(self, inside: Expr, stop: Expr) -> Value:
        return self.solver.quasi_stationary(*self._until_stopped(stop), self.graph.nodes(inside))

    def step_to(self, start: Expr, goal: Expr, to_regeneration: bool) -> Value:
        step = self._step(start, to_regeneration)
        ends = step.ends(self.graph.nodes(goal))
        return self.solver.long_run(step.graph, step.graph.time_in(ends))

    def step_time(self, start: Expr, to_regeneration: bool) -> Value:
        step = self._step(start, to_regeneration)
        return self.solver.total(step.graph, step.graph.time_in(step.during))

    def _step(self, start: Expr, to_regeneration: bool) -> Step:
        follow = next_regeneration if to_regeneration else next_transition
        return follow(self.graph, the_one(self.graph.nodes(start)))

    def _until_stopped(self, stop: Expr) -> tuple[graphs.Graph, Nodes]:
        ends = self.graph.nodes(stop)
        return self.graph.stopped(ends), frozenset(range(len(self.graph.states))) - ends

    def _earning(self, reward: Reward, stop: Expr = ZERO) -> tuple[graphs.Graph, graphs.Reward]:
        graph = self.graph if stop is ZERO else self.graph.stopped(self.graph.nodes(stop))
        if isinstance(reward, TimeIn):
            return graph, graph.time_in(graph.nodes(reward.inside))
        if isinstance(reward, Level):
            return graph, graph.level(reward.expr)
        return graph, graph.firings(self._count(reward))

    def _count(self, reward: Reward) -> Count:
        if isinstance(reward, Firings):
            return lambda source, target, action: reward.event in action.events
        assert isinstance(reward, Entries)
        inside = self.graph.nodes(reward.inside)
        return lambda source, target, action: target in inside and source not in inside
