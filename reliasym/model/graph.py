"""The states that a system can reach, numbered, and the graphs that measures make from them."""

from __future__ import annotations

import gc
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from reliasym.algebra.expr import ONE, ZERO, Expr, add
from reliasym.errors import Faults, InputError, LimitError, Position
from reliasym.model.admissible import Inadmissible, require_resolved
from reliasym.model.classes import reach
from reliasym.model.dynamics import Rules
from reliasym.model.reading import State, Value, as_expr
from reliasym.model.system import STATE, Action, System
from reliasym.progress import track

Arc = tuple[int, Action]
_SAMPLE = 5_000  # states, after which it is plain whether exploring is slow

# What is earned: per unit time in a node (timer None), or each time a timer fires there.
Reward = dict[tuple[int, str | None], Expr]


@dataclass(frozen=True, eq=False)
class Graph:
    """Nodes ``0, 1, ...`` with their arcs. Several nodes may stand for one state of the system."""

    system: System
    states: Sequence[State]
    arcs: Sequence[Sequence[Arc]]
    initial: Mapping[int, Expr]

    def label(self, node: int) -> str:
        return self.system.label(self.states[node])

    def nodes(self, condition: Expr) -> frozenset[int]:
        """Return the nodes where a condition on the variables holds."""
        found = self._read(condition)
        for value in found.values():
            if isinstance(value, Expr):
                raise InputError(f"a set of states depends on {value}. Use only the variables.")
        return frozenset(found)

    def time_in(self, nodes: Collection[int]) -> Reward:
        return {(node, None): ONE for node in sorted(nodes)}

    def level(self, expr: Expr) -> Reward:
        """Return the reward that is earned at the rate ``expr``, which may read the variables."""
        return {(node, None): as_expr(value) for node, value in self._read(expr).items()}

    def firings(self, count: Callable[[int, int, Action], int]) -> Reward:
        """Return the reward that is ``count(source, target, action)`` for each move made."""
        terms: dict[tuple[int, str | None], list[Expr]] = {}
        for source, arcs in enumerate(self.arcs):
            for target, action in arcs:
                if times := count(source, target, action):
                    terms.setdefault((source, action.timer), []).extend([action.weight] * times)
        sums = {parts: add(*parts) for parts in set(map(tuple, terms.values()))}
        return {key: sums[tuple(parts)] for key, parts in terms.items()}

    def stopped(self, nodes: Collection[int]) -> Graph:
        """Return the graph in which nothing more happens once one of the nodes is reached."""
        return replace(self, arcs=[() if i in nodes else arcs for i, arcs in enumerate(self.arcs)])

    def reweighted(self, change: Callable[[Expr], Expr]) -> Graph:
        """Return the graph with every weight changed; an arc whose weight becomes 0 is gone."""
        new = {action: action._replace(weight=change(action.weight)) for action in self.actions}
        with without_garbage_collection():
            arcs = [
                [(j, after) for j, action in row if (after := new[action]).weight is not ZERO]
                for row in self.arcs
            ]
        initial = {node: change(weight) for node, weight in self.initial.items()}
        return replace(self, arcs=arcs, initial={i: p for i, p in initial.items() if p is not ZERO})

    @cached_property
    def actions(self) -> list[Action]:
        """Each distinct action, in the order of the arcs."""
        return list(dict.fromkeys(action for arcs in self.arcs for _, action in arcs))

    def weights(self) -> list[Expr]:
        """Return each distinct rate and probability."""
        return list(dict.fromkeys([*(a.weight for a in self.actions), *self.initial.values()]))

    def successors(self, node: int) -> list[int]:
        return [target for target, _ in self.arcs[node]]

    def reachable(self) -> list[int]:
        """Return the nodes that can be reached from the start, the nearest first."""
        return reach(self.initial, self.successors)

    def _read(self, expr: Expr) -> dict[int, Value]:
        read = self.system.reader(expr)
        found = {node: value for node, state in enumerate(self.states) if (value := read(state))}
        for value, node in {value: node for node, value in found.items()}.items():
            try:
                if isinstance(value, Expr | str):
                    require_resolved(as_expr(value))
            except Inadmissible as reason:
                raise InputError(f"in the state {self.label(node)}, {expr} {reason}") from None
        return found


def graph_of(system: System) -> Graph:
    """Number the states: listed ones in their order, others as they are met from the start."""
    if (graph := _explored(system)) is None:
        raise too_many_states(system)
    return graph


@lru_cache(maxsize=4)
def _explored(system: System) -> Graph | None:
    """None, for too many states, is remembered too: each measure would find that out again."""
    listed = [(name,) for name in system.variables.get(STATE.head, ())]
    states: list[State] = [*listed] or list(system.initial)
    index = {state: i for i, state in enumerate(states)}
    arcs: list[list[Arc]] = []
    faults = Faults()
    at_fault: set[Position | None] = set()
    with without_garbage_collection():
        for state in track(states, "Exploring the states"):
            arcs.append(row := [])
            try:
                moves = system.moves(state)
            except InputError as error:
                faults.found += [fault for fault in error.faults if fault.position not in at_fault]
                at_fault.update(fault.position for fault in error.faults)
                continue
            for target, action in moves:
                node = index.setdefault(target, len(states))
                if node == len(states):
                    states.append(target)
                row.append((node, action))
            if len(states) > system.max_states or (
                len(arcs) == _SAMPLE and _is_slowly_too_large(system, arcs)
            ):
                return None
    faults.raise_any()
    return Graph(system, states, arcs, {index[s]: p for s, p in system.initial.items()})


def _is_slowly_too_large(system: System, arcs: Sequence[Sequence[Arc]]) -> bool:
    """Where most states have rates of their own, counting first spares building them in vain."""
    distinct = len({action.weight for row in arcs for _, action in row})
    rules = system.dynamics
    if not isinstance(rules, Rules) or 4 * distinct < len(arcs):
        return False
    return rules.reach_more_than(system.max_states, system.initial)


def too_many_states(system: System) -> LimitError:
    return LimitError(
        f"the model has more than {system.max_states:,} states. "
        "Raise the limit with --max-states, make the model smaller, or use simulate."
    )


@contextmanager
def without_garbage_collection() -> Iterator[None]:
    """Building millions of small tuples sets off collections that find nothing, ever slower."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
