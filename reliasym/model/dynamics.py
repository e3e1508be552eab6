"""The moves out of a state, from a table of transitions or from rules."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from reliasym.algebra.expr import ONE, ZERO, Expr, Label, Name, Number, is_call
from reliasym.algebra.functions import substitute
from reliasym.errors import Faults, InputError, LimitError, Position, ReliasymError, suggestion
from reliasym.model.admissible import (
    Inadmissible,
    checked_probability,
    checked_rate,
    require_resolved,
    unbalanced_timers,
)
from reliasym.model.classes import reach
from reliasym.model.reading import (
    Reader,
    State,
    Value,
    as_expr,
    by_variables,
    cached_reader,
    reader,
)
from reliasym.model.system import Action, Move, Parameter

_MANY_RULES = 8


@dataclass(frozen=True)
class Table:
    """The moves of a model that lists its states."""

    rows: Mapping[State, Sequence[Move]]

    def moves(self, state: State) -> Sequence[Move]:
        return self.rows[state]


class Rule(NamedTuple):
    """Where ``when`` holds, the updates happen at once. Names are expressions: ``x[i]``."""

    when: Expr
    updates: tuple[tuple[Expr, Expr], ...]  # the variable's label, and its new value
    rate: Expr = ONE
    probability: Expr = ONE
    timer: Expr | None = None
    events: tuple[Expr, ...] = ()
    restart: tuple[Expr, ...] = ()
    position: Position | None = None


# What a rule does in a state: the new values by slot, and the action. None if it does not apply.
Effect = tuple[list[tuple[int, Value]], Action] | None


@dataclass(frozen=True)
class Rules:
    """The moves of a model with variables."""

    rules: Sequence[Rule]
    variables: Mapping[str, Sequence[int] | Sequence[str]]
    parameters: Mapping[str, Parameter]
    timers: Sequence[str]
    misfit: tuple[Expr, Position] | None = None  # holds where "up" and "down" are not opposite

    def moves(self, state: State) -> Sequence[Move]:
        if self.misfit and self._is_misfit(state):
            message = 'either both of "up" and "down" hold, or neither. Keep only "up".'
            raise InputError(f"{self.place(state)}, {message}", self.misfit[1])
        moves = [
            (_moved(state, effect[0]), effect[1])
            for effect_in in self._candidates(state)
            if (effect := effect_in(state))
        ]
        return self._with_whole_timers(state, moves) if self.timers else moves

    def reach_more_than(self, limit: int, starts: Iterable[State]) -> bool:
        """Count states without building their rates. False may also mean that it is not known."""
        slots = {name: i for i, name in enumerate(self.variables)}
        point = {name: Number(1009 + 4 * i) for i, name in enumerate(self.parameters)}

        def targets(state: State) -> Iterator[State]:
            for rule, weight in zip(rules, weights, strict=True):
                if rule.plain(rule.when(state)) and rule.plain(weight(state)):
                    yield _moved(state, rule.changes(state))

        with suppress(Inadmissible, ReliasymError):
            weights = [reader(substitute(r.rate * r.probability, point), slots) for r in self.rules]
            rules = [_CompiledRule(self, rule, slots) for rule in self.rules]
            return len(reach(starts, targets, limit)) > limit
        return False

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in self.__dict__.items() if key[0] != "_"}

    @cached_property
    def _is_misfit(self) -> Reader:
        return cached_reader(self.misfit[0] if self.misfit else ZERO, list(self.variables))

    @cached_property
    def _effects(self) -> list[Callable[[State], Effect]]:
        slots = {name: i for i, name in enumerate(self.variables)}
        effects = []
        for rule in self.rules:
            parts = [rule.when, rule.rate, rule.probability, rule.timer or ONE]
            parts += [*rule.events, *rule.restart, *(e for pair in rule.updates for e in pair)]
            names = frozenset().union(*(part.names for part in parts))
            used = sorted(slots[name] for name in names if name in slots)
            effects.append(by_variables(_CompiledRule(self, rule, slots), used))
        return effects

    @cached_property
    def _candidates(self) -> Callable[[State], list[Callable[[State], Effect]]]:
        """Where many rules each ask for one value of a variable, try only those that can apply."""
        wanted = [dict(_required_values(rule.when)) for rule in self.rules]
        askers = Counter(name for values in wanted for name in values)
        name = max(askers, key=askers.__getitem__, default="")
        if askers[name] < _MANY_RULES:
            return lambda state: self._effects
        groups: dict[Value, list[int]] = {None: []}
        for i, values in enumerate(wanted):
            groups.setdefault(values.get(name), []).append(i)
        slot = list(self.variables).index(name)

        def candidates(state: State) -> list[Callable[[State], Effect]]:
            return [self._effects[i] for i in sorted(groups[None] + groups.get(state[slot], []))]

        return by_variables(candidates, [slot])

    def _with_whole_timers(self, state: State, moves: list[Move]) -> list[Move]:
        actions = [action for _, action in moves if action.timer]
        running = dict.fromkeys(action.timer for action in actions if action.timer)
        if len(running) == len(actions) and all(action.weight is ONE for action in actions):
            return moves
        faults = Faults()
        for timer, reason in unbalanced_timers(actions, running).items():
            rules = zip(self.rules, (effect_in(state) for effect_in in self._effects), strict=True)
            rule = next(rule for rule, effect in rules if effect and effect[1].timer == timer)
            faults.add(
                f'{self.place(state)}, the probabilities of timer "{timer}" {reason}', rule.position
            )
        faults.raise_any()
        return [move for move in moves if move[1].weight is not ZERO]

    def place(self, state: State) -> str:
        values = zip(self.variables, state, strict=True)
        return "in the state " + ", ".join(f"{name}={value}" for name, value in values)


def _moved(state: State, changes: Iterable[tuple[int, Value]]) -> State:
    target = list(state)
    for slot, value in changes:
        target[slot] = value
    return tuple(target)


def _required_values(condition: Expr) -> Iterator[tuple[str, Value]]:
    """Yield each ``variable == value`` without which the condition fails."""
    for test in condition.args if is_call(condition, "and") else [condition]:
        if is_call(test, "=="):
            for name, value in test.args, test.args[::-1]:
                if type(name) is Name and type(value) in (Number, Label):
                    yield name.head, value.head


class _CompiledRule:
    """One rule as a function from a state to its effect there."""

    def __init__(self, model: Rules, rule: Rule, slots: Mapping[str, int]) -> None:
        def read(expr: Expr) -> Reader:
            return reader(expr, slots)

        self.model, self.position, self.slots = model, rule.position, slots
        self.when, self.rate = read(rule.when), read(rule.rate)
        self.probability = read(rule.probability)
        self.timer = rule.timer and read(rule.timer)
        self.events, self.restart = list(map(read, rule.events)), list(map(read, rule.restart))
        self.updates = [(read(variable), read(value)) for variable, value in rule.updates]
        self.actions: dict[tuple[Value, ...], Action] = {}

    def __call__(self, state: State) -> Effect:
        part = "condition"
        try:
            if not self.plain(self.when(state)):
                return None
            part = "rate or probability"
            action = self._action(state)
            if action.weight is ZERO:
                # A timer's branch of probability 0 still makes the timer run, so it is checked.
                return ([], action) if action.timer else None
            part = "update"
            return self.changes(state), action
        except Inadmissible as reason:
            message = f"{self.model.place(state)}, this rule's {part} {reason}"
            raise InputError(message, self.position) from None
        except LimitError as error:
            raise error.at(self.position or Position("a rule")) from None

    def _action(self, state: State) -> Action:
        rate, probability = self.rate(state), self.probability(state)
        if rate == 0:
            return Action(ZERO)
        timer = self._timer(self.timer(state)) if self.timer else None
        events = tuple([str(self.plain(event(state))) for event in self.events])
        restart = frozenset([self._timer(name(state)) for name in self.restart])
        key = rate, probability, timer, events, restart
        if key not in self.actions:
            weight = checked_rate(as_expr(rate), self.model.parameters)
            if probability != 1:
                weight *= checked_probability(as_expr(probability), self.model.parameters)
            self.actions[key] = Action(weight, timer, events, restart)
        return self.actions[key]

    def changes(self, state: State) -> list[tuple[int, Value]]:
        changes: dict[int, Value] = {}
        for variable, new_value in self.updates:
            name, value = self.plain(variable(state)), self.plain(new_value(state))
            if name not in self.slots:
                raise Inadmissible(f'sets "{name}", which is not declared. Mend the index.')
            domain = self.model.variables[name]
            if not isinstance(value, str) and value.denominator == 1:
                value = int(value)
            if (isinstance(domain, range) and type(value) is not int) or value not in domain:
                raise Inadmissible(
                    f"sets {name} to {value}, outside {describe_domain(domain)}. "
                    'Add a condition under "when", or widen the range.'
                )
            if changes.setdefault(self.slots[name], value) != value:
                raise Inadmissible(f"gives {name} two different values. Keep one.")
        return list(changes.items())

    def _timer(self, value: Value) -> str:
        name: str = self.plain(value)
        if name not in self.model.timers:
            remedy = suggestion(name, self.model.timers)
            raise InputError(f'this rule uses the timer "{name}", which is not declared. {remedy}',
                             self.position)  # fmt: skip
        return name

    @staticmethod
    def plain(value: Value) -> Value:
        if isinstance(value, Expr):
            if not is_call(value, "indexed"):
                require_resolved(value)
            raise Inadmissible(f"comes to {value}, which is neither a number nor a name.")
        return value


def describe_domain(domain: Sequence[int] | Sequence[str]) -> str:
    if isinstance(domain, range):
        return f"{domain.start}..{domain.stop - 1}"
    return f"[{', '.join(map(str, domain))}]"
