"""The course of a period: how much of each flow there is at each age.

With S(x) the chance that the timers of a stage all last beyond the age x, the chance of being
there at that age is w(x) S(x). Among the stages that share their timers, a *layer*,

    w' = w A + (what comes from layers with more timers),

where A holds the exponential moves. So the first layer is a matrix exponential; the later ones
are solved panel by panel, by the discontinuous Galerkin method, which stiffness does not upset.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from reliasym.solve.numeric.arrays import Array, Sparse, part, reached, without_loops
from reliasym.solve.numeric.clocks import Clock
from reliasym.solve.numeric.exponential import distributions
from reliasym.solve.numeric.linear import fundamental
from reliasym.solve.numeric.panels import (
    BASIS,
    FIT,
    ORDER,
    Panels,
    mesh,
    nodes_of,
    remembered,
    tabulate,
)
from reliasym.solve.numeric.stages import Stages, Timers

Atom = tuple[Fraction, Array]  # the age at which a fixed time ends, and the flows, by start

_DEGREES = np.arange(ORDER)
_ODD_BELOW = np.tril(np.subtract.outer(_DEGREES, _DEGREES) % 2)
_DERIVATIVE = (1 - 2 * _ODD_BELOW) * (2 * _DEGREES[:, None] + 1)
_AT_LEFT = (-1.0) ** _DEGREES * (2 * _DEGREES + 1)


class Layer(NamedTuple):
    """The stages in which the same timers run, with the exponential moves among them."""

    clocks: dict[str, Clock]
    members: Array
    rates: Sparse
    exits: Array

    @property
    def deadline(self) -> tuple[Fraction, str] | None:
        """The fixed time that ends first, and its timer. Of equals, the first declared."""
        fixed = [(clock.fixed, name) for name, clock in self.clocks.items() if clock.fixed]
        return min(fixed, key=lambda pair: pair[0], default=None)

    @property
    def end(self) -> float:
        return min(clock.end for clock in self.clocks.values())

    @property
    def pace(self) -> float:
        """One over an age by which little has happened."""
        first = min(clock.landmarks[0] for clock in self.clocks.values())
        return float((self.rates.sum(axis=1) + abs(self.exits)).max() + 2 / first)

    def log_weights(self, ages: Array, apart: Sequence[str] = ()) -> list[Array]:
        """log S(x), then the log density of each timer's firing, leaving out timers ``apart``."""
        clocks = self.clocks.items()
        lasts = {name: clock.log_survival(ages) for name, clock in clocks if name not in apart}
        none = np.zeros(ages.shape)
        firing = [
            sum((x for other, x in lasts.items() if other != name), clock.log_density(ages))
            for name, clock in clocks
        ]
        return [sum(lasts.values(), none), *firing]


def layer_of(stages: Stages, members: Array) -> Layer:
    timers = stages.timers[members[0]]
    leaves = (stages.leaving.sum(axis=1) + stages.lost)[: stages.size]
    rates, exits = part(stages.inner[: stages.size], leaves, members)
    return Layer({name: stages.clocks[name] for name in timers}, members, rates, exits)


def batches(stages: Stages, starts: Array) -> Iterator[tuple[Array, Array]]:
    """Group the timed periods that can be followed together: their first stages, and all."""
    open_: dict[Timers, tuple[list[int], Array]] = {}
    for start in starts[stages.timed[starts]].tolist():
        own = reached(stages.inner_links, np.array([start]))
        firsts, members = open_.get(stages.timers[start], ([], own))
        both = np.union1d(members, own)
        if firsts and (len(both) > max(60, 1.5 * len(members)) or len(firsts) * len(both) > 5000):
            yield np.array(firsts), members
            firsts, both = [], own
        open_[stages.timers[start]] = [*firsts, start], both
    for firsts, members in open_.values():
        yield np.array(firsts), members


class Course:
    """Periods that start with the same timers, each flow discounted by exp(-damping * time).

    With ``resuming`` false, a period is followed only until its timer first pauses.
    """

    def __init__(
        self, stages: Stages, starts: Array, members: Array, damping: float, resuming: bool = True
    ) -> None:
        self.stages, self.starts, self.damping = stages, starts, damping
        self.resting = members[stages.paused[members]]
        groups: dict[Timers, list[int]] = {}
        for stage in members[~stages.paused[members]].tolist():
            groups.setdefault(stages.timers[stage], []).append(stage)
        order = sorted(groups, key=len, reverse=True)
        self.layers = [layer_of(stages, np.array(groups[timers])) for timers in order]
        columns = [
            stages.flows(timer, layer.members)
            for layer in self.layers
            for timer in (None, *layer.clocks)
        ]
        self._rests: Array | None = None  # the time paused in each stage, per time running
        if resuming and len(self.resting):
            self._absorb_pauses()
            columns.append(self.resting)
        self.columns = np.concatenate(columns)
        # Taking the least exit rate out of the exponential puts off underflow.
        self._decay = float(self.layers[0].exits.min())
        self._first_layer = remembered(self.undecayed)
        clocks = self.layers[0].clocks.values()
        self.breaks: Sequence[Fraction] = [age for clock in clocks for age in clock.breaks]
        self.end = max(layer.end for layer in self.layers)

    def _absorb_pauses(self) -> None:
        """A pause takes no age, so in age it is one more exponential move."""
        (running,), inner = self.layers, self.stages.inner
        resting = layer_of(self.stages, self.resting)
        stays = fundamental(resting.rates.toarray(), resting.exits + self.damping)
        self._rests = inner[running.members][:, self.resting] @ stays
        leaves = self.stages.leaving.sum(axis=1) + self.stages.lost
        back = sparse.csr_array(self._rests @ inner[self.resting][:, running.members])
        exits = leaves[running.members] + self._rests @ (leaves[self.resting] + self.damping)
        self.layers = [running._replace(rates=without_loops(running.rates + back), exits=exits)]

    def undecayed(self, ages: Array) -> Array:
        top = self.layers[0]
        first = (self.starts[:, None] == top.members).astype(float)
        return distributions(top.rates, top.exits - self._decay, first, ages)

    def survivors(self, ages: Array) -> Array:
        """Return w in the first layer, by age, start and stage."""
        return np.asarray(self.undecayed(ages) * np.exp(-self._decay * ages)[:, None, None])

    @cached_property
    def table(self) -> Panels:
        """The discounted densities; a column is a start and a flow."""
        clocks = self.layers[0].clocks.values()
        landmarks = [age for clock in clocks for age in clock.landmarks]
        end = max(min(c.landmarks[-1] for c in layer.clocks.values()) for layer in self.layers)
        if self.end < math.inf:
            end = self.end
        elif self.damping > 0:
            end = min(end, 45 / self.damping)
        edges = mesh(
            1 / (max(layer.pace for layer in self.layers) + abs(self.damping)), end, landmarks
        )

        def sample(edges: Array) -> Array:
            return self._flows(edges, self.damping)[0].reshape(len(edges) - 1, ORDER, -1)

        table = tabulate(sample, edges, self.end)
        # A later layer can look smooth and yet carry the error of a panel long past.
        for _ in range(4 if len(self.layers) > 1 else 0):
            edges = np.union1d(table.edges, (table.edges[1:] + table.edges[:-1]) / 2)
            finer = Panels(edges, sample(edges))
            before, after = self._totals(table), self._totals(finer)
            change = float(np.max(abs(after - before)[after > 0] / after[after > 0]))
            if change < 1e-12:
                return table._replace(error=table.error + change)
            table = finer._replace(error=table.error if change < 1e-9 else change)
        return table

    @cached_property
    def atoms(self) -> list[Atom]:
        """The firings of fixed times, not discounted."""
        return self._atoms(self.table.edges)

    @property
    def error(self) -> float:
        return self.table.error

    def spectrum(self, frequencies: Array, outputs: Array) -> Array:
        return self.table.spectrum(frequencies, outputs)

    def totals(self) -> Array:
        """Return each discounted flow over the whole period, by start."""
        return self._totals(self.table)

    def at(self, ages: Array) -> Array:
        """Return the densities just after each age, not discounted, by age, start and flow."""
        if len(self.layers) == 1:
            return self._weighted([self.undecayed(ages)], ages, 0)
        edges = np.union1d(self.table.edges, ages)
        layers = self._flows(edges, 0)[1]
        return self._weighted([w[np.searchsorted(edges, ages)] for w in layers], ages, 0)

    def until(self, ages: Array) -> Array:
        """Return the integrals of the densities up to each age, not discounted."""
        ages = np.minimum(ages, self.table.edges[-1])
        edges = np.union1d(self.table.edges[self.table.edges < ages.max()], ages)
        flows = self._flows(edges, 0)[0] if len(edges) > 1 else np.zeros(0)
        shape = len(self.starts), len(self.columns)
        return cumulative(edges, flows, ages, shape)

    def _totals(self, table: Panels) -> Array:
        totals = table.integrals().sum(axis=0).reshape(len(self.starts), -1)
        return np.maximum(sum((x for _, x in self._atoms(table.edges, self.damping)), totals), 0)

    def _atoms(self, edges: Array, damping: float = 0) -> list[Atom]:
        if not any(layer.deadline for layer in self.layers):
            return []
        deadlines = [float(layer.deadline[0]) for layer in self.layers if layer.deadline]
        edges = np.union1d(edges if len(self.layers) > 1 else [0], deadlines)
        atoms = []
        for layer, w in zip(self.layers, self._flows(edges, 0)[2], strict=True):
            if layer.deadline:
                age, timer = layer.deadline
                exponent = layer.log_weights(np.array(float(age)))[0] - damping * float(age)
                exponent -= self._decay * float(age) if layer is self.layers[0] else 0
                flows = np.zeros((len(self.starts), len(self.columns)))
                fired = np.isin(self.columns, self.stages.flows(timer, layer.members))
                flows[:, fired] = w * np.exp(exponent)
                atoms.append((age, flows))
        return atoms

    def _weighted(self, layers: Sequence[Array], ages: Array, damping: float) -> Array:
        parts = []
        for layer, w in zip(self.layers, layers, strict=True):
            rate = damping + (self._decay if layer is self.layers[0] else 0)
            for log_weight in layer.log_weights(ages):
                weight = np.where(ages < layer.end, np.exp(log_weight - rate * ages), 0)
                parts.append(np.where(w == 0, 0, w * weight[..., None, None]))
        if self._rests is not None:
            parts.append(parts[0] @ self._rests)
        return np.concatenate(parts, axis=-1)

    def _flows(self, edges: Array, damping: float) -> tuple[Array, list[Array], list[Array]]:
        """Return the flows at the nodes; and for each layer, w at the edges and at its deadline."""
        ages, top = nodes_of(edges), self.layers[0]
        at_nodes = [self._first_layer(edges)]
        at_edges = [self.undecayed(edges)] if len(self.layers) > 1 else []
        due = [self.undecayed(np.array([float(top.deadline[0])]))[0] if top.deadline else ages]
        for layer in self.layers[1:]:
            inside, after = _solve_layer(layer, edges, *self._inflow(layer, edges, at_nodes, due))
            at_nodes.append(inside)
            at_edges.append(after)
            age = float(layer.deadline[0]) if layer.deadline else 0
            due.append(after[min(int(np.searchsorted(edges, age)), len(edges) - 1)])
        return self._weighted(at_nodes, ages, damping), at_edges, due

    def _inflow(
        self, layer: Layer, edges: Array, at_nodes: Sequence[Array], due: Sequence[Array]
    ) -> tuple[Array, Array]:
        """Return what enters a layer from those before: at the nodes, and suddenly at edges."""
        ages, shape = nodes_of(edges), (len(self.starts), len(layer.members))
        steady, sudden = np.zeros((*ages.shape, *shape)), np.zeros((len(edges), *shape))
        for source, w, last in zip(self.layers, at_nodes, due, strict=False):
            decay = self._decay if source is self.layers[0] else 0
            weights = source.log_weights(ages, list(layer.clocks))
            for timer, log_weight in zip((None, *source.clocks), weights, strict=True):
                moves = self.stages.inner[self.stages.flows(timer, source.members)]
                moves = moves[:, layer.members].toarray()
                weight = np.where(ages < source.end, np.exp(log_weight - decay * ages), 0)
                steady += w @ moves * weight[..., None, None]
                if source.deadline and timer == source.deadline[1]:
                    age = float(source.deadline[0])
                    lasts = source.log_weights(np.array(age), list(layer.clocks))[0]
                    sudden[edges == age] += last @ moves * np.exp(lasts - decay * age)
        return steady, sudden


def _solve_layer(layer: Layer, edges: Array, steady: Array, sudden: Array) -> tuple[Array, Array]:
    """Solve w' = w A + steady, with jumps. Return w at the nodes, and just after each edge."""
    size = len(layer.members)
    generator = layer.rates - sparse.diags_array(layer.rates.sum(axis=1) + layer.exits)
    derivative = sparse.kron(_DERIVATIVE, sparse.eye_array(size), "csc")
    moves = sparse.kron(sparse.eye_array(ORDER), generator.T, "csc")
    inside, after = np.zeros(steady.shape), sudden.copy()
    for panel, width in enumerate(np.diff(edges)):
        known = width * np.tensordot(FIT, steady[panel], 1) + np.multiply.outer(
            _AT_LEFT, after[panel]
        )
        if known.any():
            columns = known.transpose(0, 2, 1).reshape(ORDER * size, -1)
            solved = splu(derivative - width * moves).solve(columns)
            series = solved.reshape(ORDER, size, -1).transpose(0, 2, 1)
            inside[panel] = np.tensordot(BASIS, series, 1)
            after[panel + 1] += series.sum(axis=0)
    return inside, after


def cumulative(edges: Array, values: Array, ages: Array, shape: tuple[int, int]) -> Array:
    """Return the integrals from 0 to the ages, which are among the edges."""
    parts = Panels(edges, values.reshape(len(edges) - 1, ORDER, math.prod(shape))).integrals()
    sums = np.vstack([np.zeros(math.prod(shape)), np.cumsum(parts, axis=0)])
    return sums[np.searchsorted(edges, ages)].reshape(len(ages), *shape)
