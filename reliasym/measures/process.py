"""What a measure can ask of a system's stochastic process.

The answer is a formula or a number (``on_graph``), or an estimate (``simulate.process``).

The process X(t) starts in the initial distribution with all timers new. A set of states is a
condition on the variables. A reward earns Y(t) by time t; moves at time 0 earn nothing. Nothing
more happens once the set ``stop`` is entered, which it first is at the time T.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Protocol

from reliasym.algebra.expr import ZERO, Expr
from reliasym.model.system import System

Value = Any  # it has + - * /, with whole numbers too
ONLY_POSITIVE = "over all time, only positive numbers can be accumulated. Give a time."


@dataclass(frozen=True)
class TimeIn:
    """Earns the time spent in a set."""

    inside: Expr


@dataclass(frozen=True)
class Level:
    """Earns at the rate of an expression in the variables."""

    expr: Expr


@dataclass(frozen=True)
class Entries:
    """Counts the moves into a set from outside it."""

    inside: Expr


@dataclass(frozen=True)
class Firings:
    """Counts the moves that carry an event."""

    event: str


Reward = TimeIn | Level | Entries | Firings


class Process(Protocol):
    @property
    def system(self) -> System: ...

    def constant(self, time: Expr) -> Value:
        """A time, as a value."""

    def long_run(self, reward: Reward) -> Value:
        """lim E[Y(t)] / t."""

    def long_run_ratio(self, top: Reward, bottom: Reward) -> Value:
        """lim E[Y_top(t)] / E[Y_bottom(t)]: of the totals, if both stop growing."""

    def total(self, reward: Reward, stop: Expr = ZERO) -> Value:
        """E[Y(inf)]. It may be infinite."""

    def transform(self, reward: Reward, s: Expr, stop: Expr = ZERO) -> Value:
        """E[integral of exp(-s t) dY(t)]."""

    def at(self, reward: Reward, t: Expr, stop: Expr = ZERO) -> Value:
        """d E[Y(t)] / dt, from the right: a probability, or a density of moves. t is finite."""

    def until(self, reward: Reward, t: Expr) -> Value:
        """E[Y(t)], for a finite t."""

    def window(self, inside: Expr, throughout: bool, t: Expr, tau: Expr) -> Value:
        """P(X is inside at t and at t + tau, or throughout). An infinite t means equilibrium."""

    def covariance(self, one: Reward, other: Reward, t: Expr, stationary: bool) -> Value:
        """Of two counts over (0, t], or over a window of length t in equilibrium."""

    def stops_in(self, inside: Expr, stop: Expr) -> Value:
        """P(T is finite and X(T) is inside), for a part of ``stop``."""

    def never_stops(self, stop: Expr) -> Value:
        """P(T is infinite)."""

    def passage_variance(self, stop: Expr) -> Value:
        """Var T."""

    def decay_rate(self, stop: Expr) -> Value:
        """-lim log P(T > t) / t."""

    def quasi_stationary(self, inside: Expr, stop: Expr) -> Value:
        """lim P(X(t) is inside | T > t), for a set that lies outside ``stop``."""

    def step_to(self, start: Expr, goal: Expr, to_regeneration: bool) -> Value:
        """P(the next transition, or regeneration, from one state is into the goal)."""

    def step_time(self, start: Expr, to_regeneration: bool) -> Value:
        """The mean time that this step takes."""
