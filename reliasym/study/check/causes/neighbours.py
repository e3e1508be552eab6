"""A claim that is right for a model one change away."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from reliasym.algebra.expr import ONE, Expr, Name
from reliasym.algebra.functions import call
from reliasym.algebra.laws import law_of
from reliasym.algebra.text import plain
from reliasym.errors import ReliasymError
from reliasym.measures.table import calls
from reliasym.model.dynamics import Rules
from reliasym.model.graph import Graph, graph_of
from reliasym.model.reading import State, as_expr
from reliasym.model.system import STATE, Action, Move, System
from reliasym.study.check.causes.search import Search
from reliasym.study.check.solved import Solved, solved_at
from reliasym.study.check.variants import edited
from reliasym.study.check.verdict import Cause

Neighbour = tuple[str, System]

_DIGITS = 5  # a value with fewer fits some neighbour by chance
_WORK_PER_STATE = 8


def neighbour(search: Search) -> Cause | None:
    case = search.case
    if not calls(case.measure) or (case.printed and case.printed.digits < _DIGITS):
        return None
    if not case.solved.is_exactly_solvable(case.measure) and (case.claim.value or not case.truth):
        return None
    if (claimed := search.value(search.claimed)) is None:
        return None
    for words, system in _neighbours(graph_of(case.system)):
        search.spend(_WORK_PER_STATE * case.solved.states * (1 + len(system.timers)))
        try:
            value = solved_at(system, case.measure, search.point)
        except ReliasymError:  # the change leaves no sound model
            continue
        if value and (case.printed.fits(value) if case.printed else claimed.matches(value)):
            if case.claim.value:
                return Cause("neighbour", f"It is the value for the model {words}.", model=system)
            if search.proves(Solved(system), case.measure, search.claimed):
                return Cause("neighbour", f"It is right for the model {words}.", model=system)
    return None


def _neighbours(graph: Graph) -> Iterator[Neighbour]:
    for family in (_timers_changed, _starts, _sides, _rules_dropped, _moves_dropped, _restarts):
        yield from family(graph)


def _starts(graph: Graph) -> Iterator[Neighbour]:
    for node, state in enumerate(graph.states):
        if set(graph.initial) != {node}:
            yield f'started in "{graph.label(node)}"', replace(graph.system, initial={state: ONE})


def _sides(graph: Graph) -> Iterator[Neighbour]:
    system = graph.system
    for name in ("up", "busy"):
        if name not in system.sets:
            continue
        inside = graph.nodes(system.sets[name])
        for node in graph.reachable():
            here = _is_in(system, graph.states[node])
            if node in inside:
                changed = call("and", system.sets[name], call("not", here))
            else:
                changed = call("or", system.sets[name], here)
            sets = {name: changed} | ({"down": call("not", changed)} if name == "up" else {})
            side = name if node not in inside else "down" if name == "up" else f"not {name}"
            words = f'in which "{graph.label(node)}" counts as {side}'
            yield words, replace(system, sets={**system.sets, **sets})


def _is_in(system: System, state: State) -> Expr:
    if system.lists_states:
        return call("in", STATE, as_expr(state[0]))
    values = zip(system.variables, state, strict=True)
    return call("and", *(call("==", Name(name), as_expr(value)) for name, value in values))


def _rules_dropped(graph: Graph) -> Iterator[Neighbour]:
    dynamics = graph.system.dynamics
    if isinstance(dynamics, Rules):
        for position in dict.fromkeys(rule.position for rule in dynamics.rules):
            if position and position.line:
                kept = [rule for rule in dynamics.rules if rule.position != position]
                system = replace(graph.system, dynamics=replace(dynamics, rules=kept))
                yield f"without the rule on line {position.line}", system


def _transitions(graph: Graph) -> Iterator[tuple[str, State, Move]]:
    for node in graph.reachable():
        for target, action in graph.arcs[node]:
            words = f'"{graph.label(node)} -> {graph.label(target)}"'
            if sum(other == target for other, _ in graph.arcs[node]) > 1:
                words += (
                    f" (on {action.timer})" if action.timer else f" (at {plain(action.weight)})"
                )
            yield words, graph.states[node], (graph.states[target], action)


def _in_state(
    system: System, source: State, change: Callable[[list[Move]], Iterable[Move]]
) -> System:
    return edited(system, lambda state, moves: change(list(moves)) if state == source else moves)


def _moves_dropped(graph: Graph) -> Iterator[Neighbour]:
    for words, source, move in _transitions(graph):
        yield (
            f"without the transition {words}",
            _in_state(graph.system, source, partial(_drop, move)),
        )


def _drop(move: Move, moves: list[Move]) -> Iterator[Move]:
    """The other branches of a timer share the probability of the one that is dropped."""
    moves.remove(move)
    lost = move[1]
    for target, action in moves:
        shares = lost.timer is not None and action.timer == lost.timer
        yield (
            target,
            action._replace(weight=action.weight / (1 - lost.weight)) if shares else action,
        )


def _ageing(system: System) -> list[str]:
    """Return the timers whose age matters."""
    laws = {name: law_of(timer.law) for name, timer in system.timers.items()}
    return [name for name, law in laws.items() if law is None or law.name != "exponential"]


def _timers_changed(graph: Graph) -> Iterator[Neighbour]:
    system = graph.system
    for name in _ageing(system):

        def restart(_: State, moves: Sequence[Move], name: str = name) -> Iterable[Move]:
            return ((j, a._replace(restart=a.restart | {name})) for j, a in moves)

        yield f"in which every transition restarts the timer {name}", edited(system, restart)
        timer = system.timers[name]
        timers = {**system.timers, name: timer._replace(pauses=not timer.pauses)}
        verb = "starts afresh" if timer.pauses else "resumes"
        yield f"in which the timer {name} {verb} after a pause", replace(system, timers=timers)


def _restarts(graph: Graph) -> Iterator[Neighbour]:
    system = graph.system
    for words, source, (target, action) in _transitions(graph):
        for name in _ageing(system):
            runs = (any(a.timer == name for _, a in system.moves(s)) for s in (source, target))
            if name != action.timer and (all(runs) or system.timers[name].pauses):
                verb = "does not restart" if name in action.restart else "restarts"
                other = action._replace(restart=action.restart ^ {name})
                change = partial(_exchange, (target, action), other)
                yield f"in which {words} {verb} the timer {name}", _in_state(system, source, change)


def _exchange(move: Move, action: Action, moves: list[Move]) -> list[Move]:
    moves[moves.index(move)] = move[0], action
    return moves
