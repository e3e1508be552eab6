"""What can be asked of a solver. One answers in formulas, one in numbers.

Every question is about a graph, started in its initial distribution with all timers new. With
X(t) the node at time t, a reward r earns Y(t) by time t; moves at time 0 earn nothing.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, Protocol

from reliasym.algebra.expr import Expr
from reliasym.model.graph import Graph, Reward
from reliasym.model.system import Action

Value = Any  # a formula or a number: it has + - * /, with whole numbers too
Nodes = frozenset[int]
Count = Callable[[int, int, Action], int]  # how often the move (source, target, action) counts


class Solver(Protocol):
    def constant(self, expr: Expr) -> Value:
        """An expression in the parameters, as a value."""

    def long_run(self, graph: Graph, reward: Reward) -> Value:
        """lim E[Y(t)] / t."""

    def long_run_ratio(self, graph: Graph, top: Reward, bottom: Reward) -> Value:
        """lim E[Y_top(t)] / E[Y_bottom(t)]: of the totals, if both stop growing."""

    def total(self, graph: Graph, reward: Reward) -> Value:
        """E[Y(inf)] for a reward that is never negative. It may be infinite."""

    def transform(self, graph: Graph, reward: Reward, s: Expr) -> Value:
        """E[integral of exp(-s t) dY(t)]."""

    def at(self, graph: Graph, reward: Reward, t: Expr) -> Value:
        """d E[Y(t)] / dt, from the right: a probability, or a density of moves. t is finite."""

    def until(self, graph: Graph, reward: Reward, t: Expr) -> Value:
        """E[Y(t)], for a finite t."""

    def window(self, graph: Graph, inside: Nodes, throughout: bool, t: Expr, tau: Expr) -> Value:
        """P(X is inside at t and at t + tau, or throughout). An infinite t means equilibrium."""

    def covariance(
        self, graph: Graph, one: Count, other: Count, t: Expr, stationary: bool
    ) -> Value:
        """Cov(N_one, N_other) over (0, t], or over a window of length t in equilibrium."""

    def passage_variance(self, graph: Graph, alive: Nodes) -> Value:
        """The variance of the time until X first leaves the nodes. The graph stops there."""

    def decay_rate(self, graph: Graph, alive: Nodes) -> Value:
        """-lim log P(X(t) is alive) / t. The graph stops outside ``alive``."""

    def quasi_stationary(self, graph: Graph, alive: Nodes, inside: Nodes) -> Value:
        """lim P(X(t) is inside | it is alive). The graph stops outside ``alive``."""
