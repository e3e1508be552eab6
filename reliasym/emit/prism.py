"""A Markov model in the PRISM language.

Rules become commands, one each. Where that cannot be done (listed states, phase-type timers, an
event that depends on the state), the states are numbered and each move becomes a command.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from typing import TypeVar

from reliasym.algebra.expr import (
    ONE,
    UNDEFINED,
    ZERO,
    Expr,
    Label,
    Name,
    add,
    is_call,
    postorder,
    terms_of,
)
from reliasym.algebra.functions import call, transform
from reliasym.algebra.laws import phases_of
from reliasym.algebra.ratio import normal
from reliasym.algebra.symbols import canonical
from reliasym.algebra.text import SUM, describe
from reliasym.emit.prism_expressions import Identifiers, Inexpressible, PrismPrinter
from reliasym.errors import InputError
from reliasym.measures.table import calls
from reliasym.model.dynamics import Rule, Rules
from reliasym.model.graph import graph_of
from reliasym.model.reading import as_expr
from reliasym.model.system import System
from reliasym.solve.reduction import reduced

Start = TypeVar("Start")
_SETS = {"availability": "up", "unavailability": "down", "busy_fraction": "busy"}


def prism(system: System) -> str:
    for timer in system.timers.values():
        if not phases_of(timer.law):
            law = "a general law" if type(timer.law) is Name else f"the law {timer.law}"
            raise InputError(
                f'the timer "{timer.name}" has {law}, but PRISM takes only Markov models. '
                f'Give it a phase-type law, as with --set "{timer.name}=erlang(2, mu)".'
            )
    if isinstance(system.dynamics, Rules) and not system.timers:
        try:
            return _FromRules(system, system.dynamics).text()
        except Inexpressible:
            pass
    return _FromStates(system).text()


class _Writer(ABC):
    """What both forms share: constants, actions, labels and rewards."""

    def __init__(self, system: System) -> None:
        self.system = system
        self.names = Identifiers([*system.parameters, *system.variables])
        self.labels, self.rewards = Identifiers(system.sets), Identifiers(system.measures)
        self.show = PrismPrinter(self.names)
        self.actions: dict[tuple[str, ...], str] = {}

    @abstractmethod
    def module(self) -> list[str]:
        """Return the lines that declare the variables and the commands."""

    @abstractmethod
    def condition(self, condition: Expr) -> str:
        """Return a set of states as a guard."""

    @abstractmethod
    def earnings(self, level: Expr) -> Iterable[tuple[str, Expr]]:
        """Return the guards and the rates of a reward that is earned at ``level``."""

    def text(self) -> str:
        system = self.system
        unsaid = () if system.knows_up else ("up", "down")
        labels = {name: test for name, test in system.sets.items() if name not in unsaid}
        blocks = [
            [_comment(text) for text in (system.name, system.source) if text],
            ["ctmc"],
            list(self.constants()),
            self.module(),
            [f'label "{self.labels(name)}" = {self.condition(c)};' for name, c in labels.items()],
            *(self.measure(name, measure) for name, measure in system.measures.items()),
        ]
        shared = dict.fromkeys(e for events in self.actions if len(events) > 1 for e in events)
        for event in shared:
            name = self.rewards(event, Label(event))
            blocks.append(_reward(name, list(self.firings(event, ONE))))
        return "\n\n".join("\n".join(block) for block in blocks if block) + "\n"

    def constants(self) -> Iterator[str]:
        """Parameters stay undefined, as they stay symbols in formulas."""
        for name, parameter in self.system.parameters.items():
            value = "" if parameter.value is None else describe(parameter.value)
            remark = ": ".join(filter(None, [value, parameter.about]))
            yield f"const double {self.names(name)}; {_comment(remark) if remark else ''}".rstrip()

    def command(self, events: Iterable[str], guard: str, rate: Expr, updates: list[str]) -> str:
        """A command has one action, so a move with several events gets a joint one."""
        key = tuple(sorted(events))
        if key and key not in self.actions:
            self.actions[key] = self.names("_".join(key), key)
        effect = " & ".join(updates) or "true"
        return f"  [{self.actions.get(key, '')}] {guard} -> {self.show(rate, SUM)} : {effect};"

    def firings(self, event: str, amount: Expr) -> Iterator[str]:
        for events, action in self.actions.items():
            if event in events:
                yield f"[{action}] true : {self.show(amount)}"

    def measure(self, name: str, measure: Expr) -> list[str]:
        """A measure is a long-run reward if it is linear in shares of time and in frequencies."""
        parts = list(calls(measure))
        refusal = [_comment(f'The measure "{name}" is not a long-run reward, and is left out.')]

        def at(chosen: Expr | None) -> Expr:
            return transform(measure, lambda e: (ONE if e is chosen else ZERO) if e in parts else e)

        base = at(None)
        weights = {part: at(part) - base for part in parts}
        linear = add(base, *(weight * part for part, weight in weights.items()))
        if UNDEFINED in postorder(linear) or normal(linear - measure) is not ZERO:
            return refusal
        levels = [base]
        lines: list[str] = []
        for part, weight in weights.items():
            if is_call(part, "frequency"):
                lines += self.firings(part.args[0].head, weight)
            elif is_call(part, "average") and len(part.args) == 1:
                levels.append(weight * part.args[0])
            elif is_call(part, "fraction"):
                levels.append(call("if", part.args[0], weight, 0))
            elif _SETS.get(part.head) in self.system.sets:
                levels.append(call("if", self.system.sets[_SETS[part.head]], weight, 0))
            else:
                return refusal
        earned = [pair for level in levels if level is not ZERO for pair in self.earnings(level)]
        lines[:0] = [f"{guard} : {self.show(rate)}" for guard, rate in earned]
        return _reward(self.rewards(name), lines)


class _FromRules(_Writer):
    def __init__(self, system: System, rules: Rules) -> None:
        super().__init__(system)
        self.rules = rules
        values = (
            value
            for domain in system.variables.values()
            if isinstance(domain[0], str)
            for value in domain
        )
        self.codes = {str(value): code for code, value in enumerate(dict.fromkeys(values))}

    def constants(self) -> Iterator[str]:
        yield from super().constants()
        for value, code in self.codes.items():
            yield f"const int {self.show.label(value)} = {code};"

    def module(self) -> list[str]:
        lines = []
        start = _only(self.system.initial)
        for (name, domain), value in zip(self.system.variables.items(), start, strict=True):
            ends = [domain[0], domain[-1]] if isinstance(domain, range) else domain
            codes = [self.codes[end] if isinstance(end, str) else end for end in ends]
            bounds = f"[{min(codes)}..{max(codes)}]"
            lines.append(f"  {self.names(name)} : {bounds} init {self.show(as_expr(value))};")
        return _module(self.names, lines, map(self.rule, self.rules.rules))

    def rule(self, rule: Rule) -> str:
        if any(type(event) is not Label for event in rule.events):
            raise Inexpressible("an action cannot depend on the state.")
        new: dict[str, Expr] = {}
        for target, value in rule.updates:
            if type(target) is Label and target.head not in new:
                new[target.head] = value
                continue
            if type(target) is Label:
                raise Inexpressible("a variable is set twice.")
            stem, index = target.args
            for i in self.system.origin.scope.family(stem.head):
                name = f"{stem.head}{i}"
                new[name] = call("if", call("==", index, i), value, new.get(name, Name(name)))
        updates = [f"({self.names(name)}' = {self.show.whole(x)})" for name, x in new.items()]
        events = [event.head for event in rule.events]
        return self.command(
            events, self.condition(rule.when), rule.rate * rule.probability, updates
        )

    def condition(self, condition: Expr) -> str:
        return self.show.test(condition)

    def earnings(self, level: Expr) -> Iterable[tuple[str, Expr]]:
        for term in terms_of(level):
            is_guarded = is_call(term, "if") and term.args[2] is ZERO
            yield (self.condition(term.args[0]), term.args[1]) if is_guarded else ("true", term)


class _FromStates(_Writer):
    def __init__(self, system: System) -> None:
        super().__init__(system)
        self.graph = reduced(graph_of(system)).graph
        self.state = self.names("s", ())

    def module(self) -> list[str]:
        graph, state = self.graph, self.state
        lines = [f"  {_comment(f'{i}: {graph.label(i)}')}" for i in range(len(graph.states))]
        lines.append(f"  {state} : [0..{len(graph.states) - 1}] init {_only(graph.initial)};")
        commands = (
            self.command(action.events, f"{state} = {i}", action.weight, [f"({state}' = {j})"])
            for i, arcs in enumerate(graph.arcs)
            for j, action in arcs
        )
        return _module(self.names, lines, commands)

    def condition(self, condition: Expr) -> str:
        return self.among(sorted(self.graph.nodes(condition)))

    def among(self, nodes: list[int]) -> str:
        tests = []
        for _, pairs in groupby(enumerate(nodes), lambda pair: pair[1] - pair[0]):
            first, *rest = (node for _, node in pairs)
            s = self.state
            tests.append(f"({s} >= {first} & {s} <= {rest[-1]})" if rest else f"{s} = {first}")
        return " | ".join(tests) or "false"

    def earnings(self, level: Expr) -> Iterable[tuple[str, Expr]]:
        groups: dict[Expr, list[int]] = {}
        for (node, _), rate in self.graph.level(level).items():
            groups.setdefault(rate, []).append(node)
        return [(self.among(nodes), rate) for rate, nodes in groups.items()]


def _only(initial: Mapping[Start, Expr]) -> Start:
    if len(initial) > 1:
        raise InputError(
            "the model starts in one of several states or phases at random, which PRISM cannot "
            "say. Choose a state with --start, and laws that begin in one phase."
        )
    return next(iter(initial))


def _module(names: Identifiers, variables: list[str], commands: Iterable[str]) -> list[str]:
    return [f"module {names('model', 0)}", *variables, "", *commands, "endmodule"]


def _reward(name: str, lines: list[str]) -> list[str]:
    return [f'rewards "{name}"', *(f"  {line};" for line in lines or ["true : 0"]), "endrewards"]


def _comment(text: str) -> str:
    """One line of ASCII, so that no text can end the comment."""
    return "// " + canonical(" ".join(text.split())).encode("ascii", "backslashreplace").decode()
