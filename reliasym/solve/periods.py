"""Finding the regeneration points, and what can happen between one and the next.

The process regenerates when it enters a node with no timer under way. A *period* lasts until it
next does. All timers that run in a period started with it, so they share one age.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from reliasym.errors import NoClosedForm, listing
from reliasym.model.classes import reach
from reliasym.model.graph import Arc, Graph
from reliasym.model.system import Action

Timers = frozenset[str]
NO_TIMERS: Timers = frozenset()


class Stage(NamedTuple):
    """A node, within a period. If no timer runs in it and it is not alone, the timer is paused."""

    node: int
    timers: tuple[str, ...]  # those that run, in the order of their declaration
    inner: Sequence[Arc]  # to other stages of the period, by their place in it
    leaving: Sequence[Arc]  # to the nodes at which the next period starts


Period = Sequence[Stage]  # the first stage is the regeneration point


class Ages:
    """Which of the given timers carry an age across each move."""

    def __init__(self, graph: Graph, timers: Iterable[str]) -> None:
        watched = frozenset(timers)
        self.running = [watched.intersection(a.timer for _, a in arcs) for arcs in graph.arcs]
        self.live = list(self.running)  # those whose age can still matter
        for timer in watched:
            if graph.system.timers[timer].pauses:
                self._keep_alive(graph, timer)

    def after(self, aged: Timers, source: int, target: int, action: Action) -> Timers:
        kept = (aged | self.running[source]) & self.live[target]
        return kept - action.restart - {action.timer} if kept else kept

    def _keep_alive(self, graph: Graph, timer: str) -> None:
        before: dict[int, list[int]] = {}
        for source, arcs in enumerate(graph.arcs):
            for target, action in arcs:
                if timer not in action.restart and timer != action.timer:
                    before.setdefault(target, []).append(source)
        running = (node for node, timers in enumerate(self.running) if timer in timers)
        for node in reach(running, lambda node: before.get(node, ())):
            self.live[node] |= {timer}


def periods(graph: Graph) -> Mapping[int, Period]:
    """Return the period of each regeneration point that can be reached, the nearest first."""
    ages = Ages(graph, graph.system.timers)
    starts, found = list(graph.initial), {}
    seen = set(starts)
    for start in starts:
        if ages.running[start]:
            found[start] = _period(graph, ages, start)
        else:
            found[start] = [Stage(start, (), (), graph.arcs[start])]
        for stage in found[start]:
            for target, _ in stage.leaving:
                if target not in seen:
                    seen.add(target)
                    starts.append(target)
    return found


def _period(graph: Graph, ages: Ages, start: int) -> list[Stage]:
    keys = [(start, ages.running[start])]
    places = {keys[0]: 0}
    stages = []
    for node, aged in keys:
        running = ages.running[node]
        if running and running != aged:
            raise _out_of_step(graph, node, running | aged)
        inner, leaving = [], []
        for target, action in graph.arcs[node]:
            if kept := ages.after(aged, node, target, action):
                if (target, kept) not in places:
                    places[target, kept] = len(keys)
                    keys.append((target, kept))
                inner.append((places[target, kept], action))
            else:
                leaving.append((target, action))
        if not running and len(keys[0][1]) > 1:
            raise _out_of_step(graph, node, keys[0][1])
        order = tuple(name for name in graph.system.timers if name in running)
        stages.append(Stage(node, order, inner, leaving))
    return stages


def _out_of_step(graph: Graph, node: int, timers: Timers) -> NoClosedForm:
    names = [name for name in graph.system.timers if name in timers]
    return NoClosedForm(
        f'there is no closed form: in the state "{graph.label(node)}", the timers {listing(names)} '
        "are under way together but do not share one age. Start them together with a restart, "
        f'give all but one an Erlang law (--set "{names[-1]}=erlang(2, rate)"), or use simulate.'
    )
