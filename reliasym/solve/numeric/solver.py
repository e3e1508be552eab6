"""The questions that measures ask of the process, answered in numbers."""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import repeat
from typing import Any

import numpy as np

from reliasym.algebra.approximation import ROUNDING, Approximation
from reliasym.algebra.expr import INFINITY, ZERO, Expr, Name, number
from reliasym.algebra.functions import substitute
from reliasym.errors import InputError
from reliasym.model.graph import Arc, Graph, Reward
from reliasym.solve.numeric import decay, embedded
from reliasym.solve.numeric.arrays import RARE, Array
from reliasym.solve.numeric.binding import Binding
from reliasym.solve.numeric.renewal import Kind
from reliasym.solve.numeric.stages import Stages, marked, staged
from reliasym.solve.numeric.transient import in_time
from reliasym.solve.numeric.windows import after
from reliasym.solve.solver import Count, Nodes
from reliasym.solve.views import taps_in, taps_on


def _pointwise(operation: Callable[[Any, Any], Approximation]) -> Callable[..., Series]:
    def method(self: Series, other: Any) -> Series:
        return Series(map(operation, self, other if isinstance(other, Series) else repeat(other)))

    return method


class Series(tuple[Approximation, ...]):
    """A value at each point of a sweep. Arithmetic is point by point."""

    __add__ = __radd__ = _pointwise(operator.add)
    __mul__ = __rmul__ = _pointwise(operator.mul)
    __sub__ = _pointwise(operator.sub)
    __truediv__ = _pointwise(operator.truediv)
    __rsub__ = _pointwise(lambda mine, other: other - mine)
    __rtruediv__ = _pointwise(lambda mine, other: other / mine)


class NumericSolver:
    """A ``Solver`` whose values are ``Series``: one entry for each point that ``name`` takes.

    The name may appear only in times and in the arguments of transforms.
    """

    def __init__(self, binding: Binding, name: str = "", points: Sequence[Expr] = (ZERO,)) -> None:
        self.binding, self.name, self.points = binding, name, points

    def constant(self, expr: Expr) -> Series:
        values = map(float, self._times(expr))
        return Series(Approximation(value, ROUNDING * value) for value in values)

    def long_run(self, graph: Graph, reward: Reward) -> Series:
        found = staged(graph, self.binding)
        return self._same(embedded.long_run(found.stages).earn(found.reward(reward)))

    def long_run_ratio(self, graph: Graph, top: Reward, bottom: Reward) -> Series:
        above, below = self.long_run(graph, top), self.long_run(graph, bottom)
        if above[0] == below[0] == Approximation(0.0):
            above, below = self.total(graph, top), self.total(graph, bottom)
        return above / below

    def total(self, graph: Graph, reward: Reward) -> Series:
        return self.transform(graph, reward, ZERO)

    def transform(self, graph: Graph, reward: Reward, s: Expr) -> Series:
        if s is INFINITY:
            return self._same(Approximation(0.0))
        found = staged(graph, self.binding)
        earned, rates = found.reward(reward), self._times(s, "the argument of a transform")
        totals = {s: embedded.total(found.stages, earned, float(s)) for s in set(rates)}
        return Series(map(totals.__getitem__, rates))

    def at(self, graph: Graph, reward: Reward, t: Expr) -> Series:
        return self._in_time(graph, reward, "at", t)

    def until(self, graph: Graph, reward: Reward, t: Expr) -> Series:
        return self._in_time(graph, reward, "until", t)

    def window(self, graph: Graph, inside: Nodes, throughout: bool, t: Expr, tau: Expr) -> Series:
        if tau is INFINITY:
            raise InputError("the length of a window must be finite. Give a number.")
        found = staged(marked(graph, inside) if throughout else graph, self.binding)
        stages, mask = found.stages, found.among(inside)
        later = found.unmarked.within(mask) if throughout else stages
        reward = found.reward(graph.time_in(inside))
        starts = [None] * len(self.points) if t is INFINITY else self._times(t)
        windows = list(zip(starts, self._times(tau), strict=True))
        values: dict[tuple[Fraction | None, Fraction], Approximation] = {}
        for start in set(starts):
            spans = [span for begin, span in windows if begin == start]
            results = after(stages, start, mask, later, reward, "at", spans)
            values.update(zip([(start, span) for span in spans], results, strict=True))
        return Series(map(values.__getitem__, windows))

    def covariance(
        self, graph: Graph, one: Count, other: Count, t: Expr, stationary: bool
    ) -> Series:
        """E[N M] counts the moves that are both, and the pairs of moves in either order."""
        if t is INFINITY:
            raise InputError("the variance of a count needs a finite time. Give a number.")

        def mean(count: Count) -> Series:
            if stationary:
                return self.long_run(graph, graph.firings(count)) * self.constant(t)
            return self.until(graph, graph.firings(count), t)

        def pairs(first: Count, second: Count) -> Series:
            stages, copied, reward = self._tapped(
                graph, taps_on(graph, first), graph.firings(second)
            )
            if stationary:
                untapped = replace(stages.within(~copied), lost=stages.lost)
                found = after(untapped, None, ~copied, stages, reward, "until", self._times(t))
            else:
                found = in_time(stages.leading_to(reward), reward, "until", self._times(t))
            return Series(found) / RARE

        both = mean(lambda *move: one(*move) * other(*move))
        if one is other:
            return both + 2 * pairs(one, one) - (single := mean(one)) * single
        return both + pairs(one, other) + pairs(other, one) - mean(one) * mean(other)

    def passage_variance(self, graph: Graph, alive: Nodes) -> Series:
        """E[T^2] is twice the integral, over the time alive, of the time that is then left."""
        mean = self.total(graph, graph.time_in(alive))
        if not 0 < mean[0].value < np.inf:
            return mean
        rate = number(Fraction(1 / mean[0].value))
        taps = [[(j, tap._replace(weight=rate)) for j, tap in row] for row in taps_in(graph, alive)]
        stages, _, reward = self._tapped(graph, taps, graph.time_in(alive))
        return mean * (2 / RARE * self._same(embedded.total(stages, reward)) - mean)

    def decay_rate(self, graph: Graph, alive: Nodes) -> Series:
        found = staged(graph, self.binding)
        return self._same(decay.decay_rate(found.stages.within(found.among(alive))))

    def quasi_stationary(self, graph: Graph, alive: Nodes, inside: Nodes) -> Series:
        found = staged(graph, self.binding)
        living, wanted = found.among(alive), found.among(inside)
        if not (found.stages.start * living).any():
            return self._same(Approximation(np.nan))
        if not wanted.any() or (wanted == living).all():
            return self._same(Approximation(float(wanted.any())))
        if (for_ever := self.long_run(graph, graph.time_in(alive)))[0].value:
            return self.long_run(graph, graph.time_in(inside)) / for_ever
        return self._same(decay.quasi_stationary(found.stages.within(living), wanted))

    def _in_time(self, graph: Graph, reward: Reward, kind: Kind, t: Expr) -> Series:
        found = staged(graph, self.binding)
        earned = found.reward(reward)
        return Series(in_time(found.stages.leading_to(earned), earned, kind, self._times(t)))

    def _tapped(
        self, graph: Graph, taps: Sequence[Sequence[Arc]], reward: Reward
    ) -> tuple[Stages, Array, Array]:
        """Let each tap, made rare, lead into a copy of the graph, where alone the reward is earned.

        Return the stages, which of them are the copy's, and the reward. No digit is lost to the
        rarity, since nothing is subtracted.
        """
        size, rare = len(graph.states), number(Fraction(RARE))
        arcs = [
            [*row, *((size + j, tap._replace(weight=tap.weight * rare)) for j, tap in extra)]
            for row, extra in zip(graph.arcs, taps, strict=True)
        ]
        arcs += [[(size + j, action) for j, action in row] for row in graph.arcs]
        found = staged(replace(graph, states=[*graph.states] * 2, arcs=arcs), self.binding)
        copied = found.among(frozenset(range(size, 2 * size)))
        earned = found.reward({(size + node, timer): x for (node, timer), x in reward.items()})
        return replace(found.stages, start=found.stages.start * ~copied), copied, earned

    def _same(self, value: Approximation) -> Series:
        return Series([value] * len(self.points))

    def _times(self, expr: Expr, what: str = "a time") -> list[Fraction]:
        exact = self.binding.exact
        if self.name not in expr.names:
            times = [exact(expr)] * len(self.points)
        elif expr is Name(self.name):
            times = list(map(exact, self.points))
        else:
            times = [exact(substitute(expr, {self.name: point})) for point in self.points]
        for extreme in min(times), max(times), min(filter(None, times), default=0):
            if (value := self.binding.real(number(extreme))) < 0:
                raise InputError(f"{what} is negative ({value:g}). It must be zero or more.")
        return times
