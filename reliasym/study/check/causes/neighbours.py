"""A claim that is right for a model one change away, or for another measure."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain

from reliasym.algebra.expr import ONE, Call, Expr, Name
from reliasym.algebra.functions import call
from reliasym.algebra.text import plain
from reliasym.measures.table import MEASURES, calls
from reliasym.model.dynamics import Rules
from reliasym.model.graph import Graph, graph_of
from reliasym.model.reading import State, as_expr
from reliasym.model.system import STATE, Action, Move, System
from reliasym.study.check.causes.search import Search
from reliasym.study.check.solved import Solved
from reliasym.study.check.variants import ageing, edited, with_other_states
from reliasym.study.check.verdict import Cause

Neighbour = tuple[str, System]

_DIGITS = 5  # a value with fewer fits some neighbour by chance


def other_model(search: Search) -> Cause | None:
    case = search.case
    for words, system in _neighbours(graph_of(case.system)) if _is_worth_trying(search) else ():
        if _fits(search, system, case.measure):
            return Cause("neighbour", f"It is right for the model {words}.", model=system)
    return None


def other_measure(search: Search) -> Cause | None:
    """The mean up time for the MTSF, say, or the same measure of another state."""
    case, kind = search.case, search.case.kind
    if kind is None or not _is_worth_trying(search):
        return None
    alike = {
        entry.function: Call(name, case.measure.args)
        for name, entry in reversed(MEASURES.items())
        if (entry.kinds, entry.time_power) == (kind.kinds, kind.time_power)
        and entry.function is not kind.function
    }
    for measure in chain(reversed(alike.values()), with_other_states(case.system, case.measure)):
        if _fits(search, case.system, measure):
            text = f"It is right for another measure, {search.quoted(measure)}."
            return Cause("neighbour", text, model=case.system, measure=measure)
    return None


def _is_worth_trying(search: Search) -> bool:
    case = search.case
    if case.claim.value is None:
        return bool(calls(case.measure) and case.truth and search.claimed.names)
    has_digits = case.printed is None or case.printed.digits >= _DIGITS
    return has_digits and case.solved.is_exactly_solvable(case.measure)


def _fits(search: Search, system: System, measure: Expr) -> bool:
    case, value = search.case, search.solve(system, measure)
    if value is None or search.claimed_value is None:
        return False
    if case.printed:
        return case.printed.fits(value)
    if not search.claimed_value.matches(value):
        return False
    return bool(case.claim.value) or search.proves(Solved(system), measure, search.claimed)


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
    if not isinstance(dynamics, Rules):
        return
    # The copies that "for" makes of a rule share its line.
    names = [
        f"the rule on line {rule.position.line}"
        if rule.position and rule.position.line
        else f"rule {i}"
        for i, rule in enumerate(dynamics.rules, 1)
    ]
    for dropped in dict.fromkeys(names):
        kept = [rule for rule, name in zip(dynamics.rules, names, strict=True) if name != dropped]
        yield f"without {dropped}", replace(graph.system, dynamics=replace(dynamics, rules=kept))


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


def _timers_changed(graph: Graph) -> Iterator[Neighbour]:
    system = graph.system
    for name in ageing(system):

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
        for name in ageing(system):
            runs = (any(a.timer == name for _, a in system.moves(s)) for s in (source, target))
            if name != action.timer and (all(runs) or system.timers[name].pauses):
                verb = "does not restart" if name in action.restart else "restarts"
                other = action._replace(restart=action.restart ^ {name})
                change = partial(_exchange, (target, action), other)
                yield f"in which {words} {verb} the timer {name}", _in_state(system, source, change)


def _exchange(move: Move, action: Action, moves: list[Move]) -> list[Move]:
    moves[moves.index(move)] = move[0], action
    return moves
