"""A derivation step by step, as a paper gives it, made from the solver's own objects.

Every line is an equation between expressions. Quantities such as p_01 or P*_1(s) are names that
no model can spell; ``Worked.quantities`` says what each one is.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import Any, NamedTuple

from reliasym.algebra.arrange import Arranger
from reliasym.algebra.calculus import explicit
from reliasym.algebra.expr import INFINITY, ONE, ZERO, Expr, Name, Named, add, fresh, named
from reliasym.algebra.functions import transform
from reliasym.measures.presentation import chances_of
from reliasym.model.classes import closed_classes
from reliasym.model.graph import Graph, Reward, graph_of
from reliasym.model.system import System
from reliasym.solve.equations import generator, renewal
from reliasym.solve.periods import periods
from reliasym.solve.reduction import reduced

Equation = tuple[Expr, Expr]
Move = tuple[int, int, int | None]  # from, to, and the node passed last if it is not the first


class Quantity(NamedTuple):
    """``letter`` says which; ``form`` is "" (a number), "t", "dt", "0" (at t = 0) or "s"."""

    letter: str
    nodes: tuple[int, ...]
    form: str = ""
    via: int | None = None
    stopped: bool = False  # it differs from its namesake because the process stops


class Kernel(NamedTuple):
    """For one value of s: the weight of each move between regeneration points, and the visits."""

    moves: Mapping[Move, Expr]
    visits: Mapping[int, Reward]

    def earned(self, start: int, reward: Reward) -> Expr:
        return add(*(x * reward[key] for key, x in self.visits[start].items() if key in reward))

    def time(self, start: int) -> Expr:
        return add(*(x for (_, timer), x in self.visits[start].items() if timer is None))


class Worked:
    """The equations of a model, on the graph that the solver works on."""

    def __init__(self, system: System) -> None:
        self.system, self.model = system, graph_of(system)
        self.reduction = reduced(self.model)
        self.graph = self.reduction.graph
        self.nodes = self.in_order(self.graph.reachable())
        running = {action.timer for node in self.nodes for _, action in self.graph.arcs[node]}
        self.timers = [name for name in system.timers if name in running]
        self.s = Name(
            next(n for n in ("s", "z", fresh("s", system.names)) if n not in system.names)
        )
        self.quantities: dict[str, Quantity] = {}
        self._arranger = Arranger(chances=chances_of(system))
        self._steps: dict[Expr, Expr] = {}

    def in_order(self, nodes: Iterable[int]) -> list[int]:
        """Sort nodes as the model has its states, the phases of one state together."""
        return sorted(nodes, key=lambda node: (self.reduction.origin[node], node))

    def name(self, *what: Any, **more: Any) -> Expr:
        quantity = Quantity(*what, **more)
        self.quantities[key := " ".join(map(str, quantity))] = quantity
        return Name(key)

    def tidy(self, expr: Expr) -> Expr:
        """Return the expression as it is shown, each of its steps with a name of its own."""

        def renamed(node: Expr) -> Expr:
            if type(node) is Named and node not in self._steps:
                name = fresh(f"Lambda{len(self._steps) + 1}", self.system.names)
                self._steps[node] = named(name, node.definition, node.meaning)
            return self._steps.get(node, node)

        return transform(self._arranger.within(explicit(expr)), renamed)

    def from_start(self, quantity: Callable[[int], Expr]) -> Expr:
        return add(*(chance * quantity(node) for node, chance in self.graph.initial.items()))

    # A Markov model

    @cached_property
    def generator(self) -> dict[int, dict[int, Expr]]:
        rows = generator(self.graph)
        return {
            i: {j: -self.tidy(-x) if i == j else self.tidy(x) for j, x in sorted(rows[i].items())}
            for i in self.nodes
        }

    def exit_rate(self, node: int) -> Expr:
        return -self.generator[node].get(node, ZERO)

    def _inflow(self, j: int, letter: str, form: str = "") -> Expr:
        rows = self.generator.items()
        return add(*(q[j] * self.name(letter, (i,), form) for i, q in rows if j in q and i != j))

    def kolmogorov(self) -> list[Equation]:
        """P_j'(t) = sum over i of P_i(t) q_ij."""
        return [
            (
                self.name("P", (j,), "dt"),
                -self.exit_rate(j) * self.name("P", (j,), "t") + self._inflow(j, "P", "t"),
            )
            for j in self.nodes
        ]

    def start(self) -> list[Equation]:
        return [(self.name("P", (i,), "0"), p) for i, p in sorted(self.graph.initial.items())]

    def laplace(self) -> list[Equation]:
        """(s + q_j) P*_j(s) = P_j(0) + sum over i != j of P*_i(s) q_ij."""
        return [
            (
                (self.s + self.exit_rate(j)) * self.name("P", (j,), "s"),
                self.graph.initial.get(j, ZERO) + self._inflow(j, "P", "s"),
            )
            for j in self.nodes
        ]

    # A model with general timers

    @cached_property
    def kernels(self) -> tuple[Kernel, Kernel]:
        """At s and at 0. Raises NoClosedForm where timers are out of step."""
        return kernel_of(self, self.graph, self.s), kernel_of(self, self.graph, ZERO)

    @property
    def points(self) -> list[int]:
        return self.in_order(self.kernels[0].visits)

    def move(self, move: Move, form: str, stopped: bool = False) -> Expr:
        return self.name("q" if form else "p", move[:2], form, move[2], stopped)

    def kernel(self, form: str) -> list[Equation]:
        """The q*_ij(s) for the form "s", else the p_ij."""
        moves = self.kernels[not form].moves
        return [(self.move(move, form), self.tidy(x)) for move, x in moves.items()]

    def sojourns(self) -> list[Equation]:
        times = {i: self.kernels[1].time(i) for i in self.points}
        return [
            (self.name("m", (i,)), INFINITY if x is ZERO else self.tidy(x))
            for i, x in times.items()
        ]

    def onward(self, start: int, moves: Mapping[Move, Expr], letter: str, form: str) -> Expr:
        """Return the sum over j of the moves from ``start`` to j, times the unknown at j."""
        by_target: dict[int, list[Expr]] = {}
        for (source, target, _), name in moves.items():
            if source == start:
                by_target.setdefault(target, []).append(name)
        return add(*(add(*x) * self.name(letter, (j,), form) for j, x in by_target.items()))

    def renewal(self) -> list[Equation]:
        """X*_i(s) = E*_i(s) + sum over j of q*_ij(s) X*_j(s)."""
        moves = {move: self.move(move, "s") for move in self.kernels[0].moves}
        return [
            (self.name("X", (i,), "s"), self.name("E", (i,), "s") + self.onward(i, moves, "X", "s"))
            for i in self.points
        ]

    # Both

    @cached_property
    def is_ergodic(self) -> bool:
        """Say whether the process ends in one class of states, and keeps moving there."""
        classes = closed_classes(self.graph.initial, self.graph.successors)
        return len(classes) == 1 and any(self.graph.arcs[node] for node in classes[0])

    def balance(self) -> list[Equation]:
        """pi Q = 0, or pi = pi p for the chain of regeneration points; and sum pi = 1."""
        pi = {i: self.name("pi", (i,)) for i in (self.points if self.timers else self.nodes)}
        if self.timers:
            moves = self.kernels[1].moves
            flows = {j: [self.move(m, "") * pi[m[0]] for m in moves if m[1] == j] for j in pi}
            equations = [(pi[j], add(*flows[j])) for j in pi]
        else:
            equations = [(self.exit_rate(j) * pi[j], self._inflow(j, "pi")) for j in pi]
        return [*(e for e in equations if e[0] is not ZERO), (ONE, add(*pi.values()))]


def kernel_of(worked: Worked, graph: Graph, s: Expr) -> Kernel:
    """Split the solver's kernel by the node from which the last move of a period is made."""
    found, every_period, moves = renewal(graph, s), periods(graph), {}
    for start in worked.in_order(every_period):
        period = every_period[start]
        parts: dict[int, dict[int, Expr]] = {}
        for stage in period:
            for target, action in stage.leaving:
                visits = found.visits[start].get((stage.node, action.timer), ZERO)
                by_node = parts.setdefault(target, {})
                by_node[stage.node] = by_node.get(stage.node, ZERO) + visits * action.weight
        repeats_a_node = len({stage.node for stage in period}) < len(period)
        for target in worked.in_order(found.kernel[start]):
            whole = found.kernel[start][target]
            by_node = {start: whole} if repeats_a_node else parts[target]
            for node, part in by_node.items():
                if part is not ZERO:
                    via = None if node == start else node
                    moves[start, target, via] = whole if len(by_node) == 1 else part
    return Kernel(moves, found.visits)
