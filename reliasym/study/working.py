"""How a measure follows from a model's equations, found by watching it being computed."""

from __future__ import annotations

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from reliasym.algebra.expr import ONE, ZERO, Expr, add
from reliasym.errors import LimitError, NoClosedForm
from reliasym.measures.on_graph import OnGraph
from reliasym.measures.table import compute
from reliasym.model.classes import closed_classes
from reliasym.model.graph import Graph, Reward
from reliasym.study.worked import Equation, Kernel, Move, Worked, kernel_of


@dataclass
class Working:
    """How one standard measure follows from the equations. ``result`` equals the measure."""

    kind: str = ""  # "passage", "long run", "ratio", or "limit": result is s times a transform
    result: Expr = ZERO
    nodes: Collection[int] = ()  # where time counts; none if the measure counts something else
    given: list[Equation] = field(default_factory=list)  # definitions that only it needs
    transforms: list[Equation] = field(default_factory=list)
    equations: list[Equation] = field(default_factory=list)


def working_of(worked: Worked, call: Expr) -> Working | None:
    """Return the steps to a long-run or first-passage measure, or None for any other."""
    follower: Any = _Follower(worked)
    with suppress(_NotFollowed, NoClosedForm, LimitError):
        working: Working = follower.working
        working.result = compute(call, OnGraph(follower, worked.model))
        return working
    return None


class _NotFollowed(Exception):
    """The measure asks something that a report does not work through."""


class _Follower:
    """Stands in for the solver while a measure is computed, and writes down what is asked."""

    def __init__(self, worked: Worked) -> None:
        self.worked, self.working = worked, Working()

    def __getattr__(self, question: str) -> Any:
        raise _NotFollowed

    def long_run(self, graph: Graph, reward: Reward) -> Expr:
        worked, name = self.worked, self.worked.name
        reward = self._begin("long run" if worked.is_ergodic else "limit", graph, reward)
        if not worked.timers:
            letter, form = ("pi", "") if worked.is_ergodic else ("P", "s")
            total = self._weighted(reward, letter, form)
            return total if worked.is_ergodic else worked.s * total
        for i in worked.points:
            earned = worked.tidy(worked.kernels[0].earned(i, reward))
            self.working.transforms.append((name("E", (i,), "s"), earned))
        if not worked.is_ergodic:
            return worked.s * worked.from_start(lambda i: name("X", (i,), "s"))
        cycle = add(*(name("pi", (i,)) * name("m", (i,)) for i in worked.points))
        return self._per_regeneration(reward, "E") / cycle

    def long_run_ratio(self, graph: Graph, top: Reward, bottom: Reward) -> Expr:
        worked = self.worked
        top, bottom = self._begin("ratio", graph, top), worked.reduction.carry(bottom)
        (recurrent, *_) = closed_classes(worked.graph.initial, worked.graph.successors)
        if not worked.is_ergodic or {node for node, _ in bottom}.isdisjoint(recurrent):
            raise _NotFollowed
        if worked.timers:
            return self._per_regeneration(top, "E") / self._per_regeneration(bottom, "F")
        return self._weighted(top, "pi", "") / self._weighted(bottom, "pi", "")

    def total(self, graph: Graph, reward: Reward) -> Expr:
        """Only the mean time until the process stops: T_i = m_i + sum over j of p_ij T_j."""
        worked, origin = self.worked, self.worked.reduction.origin
        ends = {i for i in range(len(worked.model.states)) if (i, None) not in reward}
        is_passage = graph.states is worked.model.states and all(
            list(arcs) == ([] if i in ends else list(worked.model.arcs[i]))
            for i, arcs in enumerate(graph.arcs)
        )
        takes_no_time = ends.intersection(worked.model.reachable()).difference(origin)
        goal = {node for node, old in enumerate(origin) if old in ends}
        stopped = worked.graph.stopped(goal)
        classes = closed_classes(stopped.initial, stopped.successors)
        is_finite = all(each[0] in goal for each in classes)
        if not (is_passage and is_finite) or takes_no_time or goal.issuperset(stopped.initial):
            raise _NotFollowed
        self._begin("passage", worked.model, reward)
        if worked.timers:
            self._passage_by_regenerations(stopped, goal)
        else:
            for i in worked.in_order(set(stopped.reachable()) - goal):
                rates: dict[Move, Expr] = {
                    (i, j, None): x for j, x in worked.generator[i].items() if j not in {i, *goal}
                }
                left = worked.exit_rate(i) * worked.name("T", (i,))
                self.working.equations.append((left, 1 + worked.onward(i, rates, "T", "")))
        return worked.from_start(lambda i: ZERO if i in goal else worked.name("T", (i,)))

    def _passage_by_regenerations(self, stopped: Graph, goal: Collection[int]) -> None:
        """What the stop does not change keeps the name that it has in the whole model."""
        worked, working, name = self.worked, self.working, self.worked.name
        whole: Collection[Kernel] = (Kernel({}, {}),) * 2
        with suppress(NoClosedForm):
            whole = worked.kernels
        for form, s, known in zip(("s", ""), (worked.s, ZERO), whole, strict=True):
            kernel, moves = kernel_of(worked, stopped, s), {}
            for move, weight in kernel.moves.items():
                if move[1] not in goal:
                    changed = worked.tidy(weight) is not worked.tidy(known.moves.get(move, ZERO))
                    moves[move] = worked.move(move, form, stopped=changed)
                    working.given += [(moves[move], worked.tidy(weight))] * changed
            for i in worked.in_order(kernel.visits.keys() - goal):
                time = worked.tidy(kernel.time(i))
                same = not form and i in known.visits and time is worked.tidy(known.time(i))
                stay = name("E" if form else "m", (i,), form, stopped=not same)
                working.given += [] if same else [(stay, time)]
                letter, lines = ("R", working.transforms) if form else ("T", working.equations)
                lines.append(
                    (name(letter, (i,), form), stay + worked.onward(i, moves, letter, form))
                )

    def _begin(self, kind: str, graph: Graph, reward: Reward) -> Reward:
        if graph is not self.worked.model or self.working.kind:
            raise _NotFollowed
        self.working.kind = kind
        if all(amount is ONE and timer is None for (_, timer), amount in reward.items()):
            self.working.nodes = sorted(node for node, _ in reward)
        return self.worked.reduction.carry(reward)

    def _weighted(self, reward: Reward, letter: str, form: str) -> Expr:
        worked = self.worked
        amounts = {i: reward.get((i, None), ZERO) for i in worked.nodes}
        return add(*(worked.tidy(x) * worked.name(letter, (i,), form) for i, x in amounts.items()))

    def _per_regeneration(self, reward: Reward, letter: str) -> Expr:
        worked, terms = self.worked, []
        for i in worked.points:
            earned = worked.tidy(worked.kernels[1].earned(i, reward))
            if earned is worked.tidy(worked.kernels[1].time(i)):
                earned = worked.name("m", (i,))
            elif earned is not ZERO:
                self.working.given.append((worked.name(letter, (i,)), earned))
                earned = worked.name(letter, (i,))
            terms.append(worked.name("pi", (i,)) * earned)
        return add(*terms)
