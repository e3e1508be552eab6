"""A model that lists its states and transitions."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping

from reliasym.algebra.expr import ONE, ZERO, Expr, Label
from reliasym.algebra.functions import call
from reliasym.errors import Faults, InputError, Position
from reliasym.language.moves import MOVE_KEYS, read_move
from reliasym.language.scope import Entry, Scope
from reliasym.language.tree import (
    Fields,
    Node,
    Text,
    as_items,
    as_pairs,
    as_record,
    as_text,
    part_of,
    repeated,
)
from reliasym.model.admissible import (
    Inadmissible,
    checked_probability,
    checked_rate,
    unbalanced_timers,
)
from reliasym.model.classes import reach
from reliasym.model.dynamics import Table
from reliasym.model.reading import State
from reliasym.model.system import STATE, Action, Move, Parameter

_ARROW = re.compile("[-−–—]>|=>|[→⟶⇒➔➝]")
Check = Callable[[Expr, Mapping[str, Parameter]], Expr]


class Listed:
    """Reads the sections "states", "transitions" and "initial"."""

    def __init__(self, scope: Scope, faults: Faults) -> None:
        self.scope, self.faults = scope, faults
        self.places: dict[str, Position] = {}
        self.parameters: Mapping[str, Parameter] = {}
        self.checked: dict[tuple[Check, Expr], Expr] = {}

    def declare_sets(self, sets: Mapping[str, Node], position: Position) -> None:
        scope = self.scope
        groups: dict[str, dict[str, None]] = {"up": {}, "down": {}}
        for node in sets.values():
            if isinstance(node, Text) and re.search(r"\w, \w", node) and "(" not in node:
                raise InputError(f"a list of states needs brackets. Write [{node}].", node.position)
        for name in ("up", "down"):
            for item in as_items(sets.get(name)):
                with self.faults:
                    groups[name][
                        self.declare_state(as_text(item, "a state"), groups["up"], name)
                    ] = None
        if not scope.states:
            raise InputError('no state is declared. List them under "up" and "down".', position)
        scope.variables[STATE.head] = tuple(scope.states)
        for name, node in sets.items():
            if name not in ("up", "down"):
                group: dict[str, None] = {}
                for item in as_items(node):
                    with self.faults:
                        text = as_text(item, "a state")
                        is_set = text in groups and text not in scope.states
                        group |= groups[text] if is_set else {self.state(text)[0]: None}
                groups[name] = group
        for name, group in groups.items():
            scope.sets[name] = Entry("set", name, value=call("in", STATE, *map(Label, group)))

    def declare_state(self, name: Text, up: Mapping[str, None], group: str) -> str:
        if group == "down" and name in up:
            message = f'the state "{name}" is both up and down. Keep it in one of the two.'
            raise InputError(message, name.position)
        if name in self.places:
            raise InputError(repeated(name, self.places[name]), name.position)
        if not name or _ARROW.search(name):
            message = "a state needs a name, and one without an arrow. Rename it."
            raise InputError(message, name.position)
        self.places[str(name)] = name.position
        self.scope.states[str(name)] = None
        return str(name)

    def state(self, name: Text) -> State:
        if name in self.scope.states:
            return (str(name),)
        if len(name) > 1 and name[0] in "\"'" and name[1:-1] in self.scope.states:
            return (name[1:-1],)
        otherwise = 'Add it under "up" or "down".'
        remedy = self.scope.remedy(name, among=self.scope.states, otherwise=otherwise)
        raise InputError(f'the state "{name}" is not declared. {remedy}', name.position)

    def start(self, node: Node, default: State | None = None) -> State:
        return self.state(as_text(node, "the state to start from"))

    def is_distribution(self, node: Node) -> bool:
        return isinstance(node, Fields)

    def dynamics(self, node: Node | None, parameters: Mapping[str, Parameter]) -> Table:
        self.parameters = parameters
        rows: dict[State, list[Move]] = {(name,): [] for name in self.scope.states}
        branches: dict[State, dict[str, Position]] = {}
        spoilt: set[State] = set()
        rates: dict[str, Action] = {}
        for key, value in as_pairs(node, '"transitions"'):
            if isinstance(value, Text) and value in rates:  # most lines of a long list
                start, _, end = key.partition(" -> ")
                if (start,) in rows and (end,) in rows:
                    rows[start,].append(((end,), rates[value]))
                    continue
            source = target = action = None
            with self.faults:
                left, right = self.ends(key)
                with self.faults:
                    source = self.state(left)
                target = self.state(right)
            if key.lower() not in MOVE_KEYS:
                with self.faults:
                    action = self.action(key, value)
            if source and target and action:
                rows[source].append((target, action))
                if isinstance(value, Text):
                    rates[value] = action
                elif action.timer:
                    branches.setdefault(source, {}).setdefault(action.timer, key.position)
            elif source:
                spoilt.add(source)
        for source, places in branches.items():
            actions = [action for _, action in rows[source]]
            for timer, reason in unbalanced_timers(actions, places).items():
                if source not in spoilt:
                    message = f'in the state "{source[0]}", the probabilities of timer "{timer}"'
                    self.faults.add(f"{message} {reason}", places[timer])
        return Table({s: [m for m in row if m[1].weight is not ZERO] for s, row in rows.items()})

    def ends(self, key: Text) -> tuple[Text, Text]:
        arrows = list(_ARROW.finditer(key))
        if len(arrows) != 1 or "<-" in key:
            remedy = 'Write "from -> to: rate", one arrow in each.'
            if key.lower() in MOVE_KEYS:
                remedy = "Indent it further than the transition that it belongs to."
            raise InputError(f'"{key}" is not a transition. {remedy}', key.position)
        source = part_of(key, 0, arrows[0].start())
        if source.endswith("-") and source not in self.scope.states:
            source = part_of(source, 0, -1)
        return source, part_of(key, arrows[0].end())

    def action(self, key: Text, node: Node) -> Action:
        title = f'"{key}"'
        if isinstance(node, Text):
            what = f"the rate of {title}"
            return Action(self.check(checked_rate, self.scope.number(node, what), what, node))
        record = as_record(node, f"the transition {title}", MOVE_KEYS, self.faults)
        if len(record) < len(node) and record.keys().isdisjoint(["rate", "timer"]):
            raise InputError([])  # the misspelt key is reported already
        move = read_move(self.scope, record, title, key.position, {})
        weight: Expr = ONE
        for part, check in ("rate", checked_rate), ("probability", checked_probability):
            if part in record:
                what = f"the {part} of {title}"
                weight *= self.check(check, getattr(move, part), what, record[part])
        timers = [*move.restart, *filter(None, [move.timer])]
        if any(type(timer) is not Label for timer in timers):
            raise InputError(f"a timer of {title} depends on a parameter. Name one.", key.position)
        events = tuple(event.head for event in move.events)
        restart = frozenset(timer.head for timer in move.restart)
        return Action(weight, move.timer.head if move.timer else None, events, restart)

    def check(self, check: Check, expr: Expr, what: str, node: Node) -> Expr:
        if (check, expr) not in self.checked:
            try:
                self.checked[check, expr] = check(expr, self.parameters)
            except Inadmissible as reason:
                raise InputError(f"{what} {reason}", node.position) from None
        return self.checked[check, expr]

    def unreachable(self, table: Table, initial: Mapping[State, Expr]) -> tuple[str, ...]:
        """Return a warning if some states cannot be reached from the start."""
        seen = set(reach(initial, lambda state: [target for target, _ in table.rows[state]]))
        lost = [name for name in self.scope.states if (name,) not in seen]
        if not lost:
            return ()
        names = ", ".join(f'"{name}"' for name in lost[:8]) + ", ..." * (len(lost) > 8)
        noun = "states" if len(lost) > 1 else "state"
        return (f"{self.places[lost[0]]}: the {noun} {names} cannot be reached from the start.",)
