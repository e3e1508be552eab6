"""Leaving only the timers that need a kernel: phases become nodes, and zero-time nodes go."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from reliasym.algebra.expr import ONE, ZERO, Expr, is_call, mul
from reliasym.algebra.laws import phases_of
from reliasym.algebra.ratio import Ratio, as_ratio
from reliasym.errors import InputError, NoClosedForm
from reliasym.model.graph import Arc, Graph, Reward, too_many_states
from reliasym.model.system import Action
from reliasym.solve.elimination import TOP, Arithmetic, Rows, eliminate
from reliasym.solve.periods import NO_TIMERS, Ages, Timers

Placing = tuple[tuple[str, int], ...]  # the phase of each timer that is under way


class Reduced(NamedTuple):
    graph: Graph
    carry: Callable[[Reward], Reward]  # the same reward, on the new graph
    origin: Sequence[int]  # the old node that each new one stands for
    phases: Callable[[int], Placing] = lambda _: ()


def reduced(graph: Graph) -> Reduced:
    return _reduced(graph) if graph.system.timers else _unchanged(graph)


@lru_cache(maxsize=8)
def _reduced(graph: Graph) -> Reduced:
    first = with_phases(graph)
    second = without_instants(first.graph)
    origin = [first.origin[node] for node in second.origin]
    return Reduced(
        second.graph,
        lambda reward: second.carry(first.carry(reward)),
        origin,
        lambda node: first.phases(second.origin[node]),
    )


def _unchanged(graph: Graph) -> Reduced:
    return Reduced(graph, lambda reward: reward, range(len(graph.states)))


def _earn(reward: Reward, key: tuple[int, str | None], amount: Expr) -> None:
    if amount is not ZERO:
        reward[key] = reward[key] + amount if key in reward else amount


def with_phases(graph: Graph) -> Reduced:
    """Give every combination of a node and its timers' phases a node of its own."""
    timers = graph.system.timers.values()
    laws = {timer.name: phases for timer in timers if (phases := phases_of(timer.law))}
    if not laws:
        return _unchanged(graph)
    ages = Ages(graph, [name for name, law in laws.items() if len(law.exits) > 1])
    keys: list[tuple[int, Placing]] = []
    places: dict[tuple[int, Placing], int] = {}

    def place(node: int, phases: Mapping[str, int]) -> int:
        key = node, tuple(sorted(phases.items()))
        if key not in places:
            if len(keys) >= graph.system.max_states:
                raise too_many_states(graph.system)
            places[key] = len(keys)
            keys.append(key)
        return places[key]

    def entering(node: int, kept: dict[str, int]) -> Iterator[tuple[int, Expr]]:
        new = sorted(ages.running[node] - kept.keys())
        choices = [[(i, p) for i, p in enumerate(laws[t].initial) if p is not ZERO] for t in new]
        for choice in itertools.product(*choices):
            drawn = {timer: phase for timer, (phase, _) in zip(new, choice, strict=True)}
            yield place(node, kept | drawn), mul(*(p for _, p in choice))

    def arcs_from(node: int, phases: dict[str, int]) -> Iterator[Arc]:
        for timer in sorted(ages.running[node]):
            for phase, rate in laws[timer].moves[phases[timer]].items():
                yield place(node, phases | {timer: phase}), Action(rate)
        for target, action in graph.arcs[node]:
            aged = ages.after(frozenset(phases), node, target, action)
            if action.timer in laws:
                rate = laws[action.timer].exits[phases.get(action.timer, 0)]
                action = action._replace(weight=rate * action.weight, timer=None)
            if action.weight is not ZERO:
                for new, chance in entering(target, {timer: phases[timer] for timer in aged}):
                    yield new, _scaled(action, chance)

    initial = {new: p * q for node, p in graph.initial.items() for new, q in entering(node, {})}
    arcs = [list(arcs_from(node, dict(placing))) for node, placing in keys]
    copies: dict[int, list[int]] = {}
    for new, (node, _) in enumerate(keys):
        copies.setdefault(node, []).append(new)

    def carry(reward: Reward) -> Reward:
        moved: Reward = {}
        for (node, timer), amount in reward.items():
            for new in copies.get(node, ()):
                if timer in laws:
                    rate = laws[timer].exits[dict(keys[new][1]).get(timer, 0)]
                    _earn(moved, (new, None), rate * amount)
                else:
                    _earn(moved, (new, timer), amount)
        return moved

    origin = [node for node, _ in keys]
    expanded = Graph(graph.system, [graph.states[i] for i in origin], arcs, initial)
    return Reduced(expanded, carry, origin, lambda node: keys[node][1])


def _scaled(action: Action, factor: Expr) -> Action:
    return action if factor is ONE else action._replace(weight=action.weight * factor)


class _Passage(NamedTuple):
    """A run through zero-time nodes: how it can end, and how often it visits each."""

    ends: Mapping[tuple[int, Timers], Expr]  # by the node reached, and the timers made new
    visits: Mapping[int, Expr]


def without_instants(graph: Graph) -> Reduced:
    """Join each move into a node that takes no time to the moves that follow at once."""
    timers = graph.system.timers
    at_once = [
        n for n, t in timers.items() if is_call(t.law, "deterministic") and ZERO in t.law.args
    ]
    if not at_once:
        return _unchanged(graph)
    running = Ages(graph, timers).running
    firing = {i: t for i, here in enumerate(running) for t in reversed(at_once) if t in here}
    origin = [node for node in range(len(graph.states)) if node not in firing]
    new = {node: i for i, node in enumerate(origin)}
    passage = cache(lambda node: _passage(graph, firing, running, node))

    def onward(source: int, target: int, action: Action) -> Iterator[Arc]:
        if target not in firing:
            yield new[target], action
            return
        _require_no_tie(graph, action, running[source], passage(target), firing, running)
        for (end, renewed), chance in passage(target).ends.items():
            yield new[end], _scaled(action, chance)._replace(restart=action.restart | renewed)

    reached = set(graph.reachable())
    arcs = [
        [arc for j, action in graph.arcs[i] if i in reached for arc in onward(i, j, action)]
        for i in origin
    ]
    initial: dict[int, Expr] = {}
    for node, weight in graph.initial.items():
        for (end, _), chance in passage(node).ends.items():
            initial[new[end]] = initial.get(new[end], ZERO) + weight * chance

    def carry(reward: Reward) -> Reward:
        moved = {(new[i], timer): amount for (i, timer), amount in reward.items() if i in new}
        for source in reached.intersection(new):
            for target, action in graph.arcs[source]:
                for node, visits in passage(target).visits.items() if target in firing else ():
                    amount = action.weight * visits * reward.get((node, firing[node]), ZERO)
                    _earn(moved, (new[source], action.timer), amount)
        return moved

    return Reduced(
        Graph(graph.system, [graph.states[i] for i in origin], arcs, initial), carry, origin
    )


def _passage(
    graph: Graph, firing: Mapping[int, str], running: Sequence[Timers], start: int
) -> _Passage:
    droppable = frozenset(name for name, timer in graph.system.timers.items() if not timer.pauses)
    keys = [(start, NO_TIMERS)]
    rows: Rows = {}
    for place, (node, renewed) in enumerate(keys):
        if node in firing:
            row = rows[place] = {TOP - node: Ratio.constant(1)}
            for target, action in graph.arcs[node]:
                if action.timer == firing[node]:
                    key = target, renewed | action.restart | (droppable - running[node])
                    if key not in keys:
                        keys.append(key)
                    if (column := keys.index(key)) != place:
                        row[column] = as_ratio(action.weight) + row.get(column, 0)
    entry = len(keys)
    try:
        row = eliminate({entry: {0: Ratio.constant(1)}} | rows, [entry], Arithmetic())[entry]
    except ZeroDivisionError:
        raise InputError(
            f'from the state "{graph.label(start)}", timers of length 0 can fire for ever and no '
            "time passes. Give one of them a length, or a branch that leads out."
        ) from None
    ends = {keys[column]: x.expr() for column, x in row.items() if column >= 0 and x}
    return _Passage(ends, {TOP - column: x.expr() for column, x in row.items() if column < 0})


def _require_no_tie(
    graph: Graph,
    action: Action,
    before: Timers,
    passage: _Passage,
    firing: Mapping[int, str],
    running: Sequence[Timers],
) -> None:
    """A timer due together with the one that led here could fire within the passage."""
    timers = graph.system.timers
    if action.timer is None or not is_call(timers[action.timer].law, "deterministic"):
        return
    for node in passage.visits:
        for name in itertools.takewhile(firing[node].__ne__, timers):
            twin = name != action.timer and timers[name].law is timers[action.timer].law
            if twin and name in (before & running[node]) - action.restart:
                raise NoClosedForm(
                    f'there is no closed form: in the state "{graph.label(node)}", the timer '
                    f"{name} can be due before {firing[node]}, which fires at once. Declare "
                    f"{firing[node]} first, or use simulate."
                )
