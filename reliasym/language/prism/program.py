"""The declarations of a PRISM program, as written."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from reliasym.algebra.expr import ONE, ZERO, Expr, lift
from reliasym.errors import Faults, InputError, LimitError, Position
from reliasym.language.prism.expressions import OTHER_TYPES, ExpressionReader

_UNBOUNDED = 2**60
_UNSUPPORTED = {
    "clock": "a clock", "invariant": "an invariant", "observables": "observables",
    "observable": "an observable", "player": "a player",
}  # fmt: skip
_CONSTANT_TYPES = {"rate": "double", "prob": "double"}
_BOUNDARIES = ("module", "endmodule", "rewards", "endrewards", "const", "formula", "label", "end")


class Definition(NamedTuple):
    """A constant (``kind`` is its type), a formula or a label."""

    kind: str
    name: str
    value: Expr | None
    position: Position


class Variable(NamedTuple):
    name: str
    bounds: tuple[Expr, ...]  # none for a truth value
    initial: Expr
    position: Position


class Command(NamedTuple):
    """One branch of a command: ``[action] guard -> rate : updates``."""

    action: str
    guard: Expr
    rate: Expr
    updates: tuple[tuple[str, Expr], ...]
    position: Position


class Module(NamedTuple):
    """A module in full, or the renaming of the one called ``base``."""

    name: str
    variables: list[Variable]
    commands: list[Command]
    position: Position
    base: str = ""
    renaming: tuple[tuple[str, str], ...] = ()


class Earning(NamedTuple):
    """A line of a reward: per unit time if ``action`` is None, or else per transition."""

    action: str | None
    guard: Expr
    value: Expr
    position: Position


@dataclass
class Program:
    definitions: list[Definition] = field(default_factory=list)
    globals: list[Variable] = field(default_factory=list)
    modules: list[Module] = field(default_factory=list)
    rewards: list[tuple[str, list[Earning], Position]] = field(default_factory=list)
    initial: tuple[Expr, Position] | None = None
    uses: dict[str, Position] = field(default_factory=dict)


class ProgramReader(ExpressionReader):
    """Reads a whole file. After a fault it goes on from the next semicolon."""

    def read(self) -> Program:
        self.program, self.faults = Program(uses=self.uses), Faults()
        self.require_continuous_time()
        try:
            while self.token.kind != "end":
                self.recovering(self.declaration)
        except LimitError as error:
            raise error.at(self.place()) from None
        self.faults.raise_any()
        return self.program

    def require_continuous_time(self) -> None:
        if any(token.kind in ("ctmc", "stochastic") for token in self.tokens):
            return
        kind = next((t for t in self.tokens if t.kind == "name" and t.text in OTHER_TYPES), None)
        if kind is None:
            message = 'names no model type, which means "mdp". Only "ctmc" is read: add that line.'
            raise self.fault(message)
        raise self.fault(f'has the type "{kind.text}", which is not supported. Use a "ctmc".', kind)

    def recovering(self, statement: Callable[[], None]) -> None:
        start, self.depth = self.at, 0
        try:
            statement()
        except InputError as error:
            self.faults.found += error.faults
            if len(self.faults.found) > 20:
                self.faults.raise_any()
            self.at = max(self.at, start + 1)
            while self.tokens[self.at - 1].kind != ";" and self.token.kind not in _BOUNDARIES:
                self.at += 1

    def declaration(self) -> None:
        token, program, place = self.token, self.program, self.place()
        if token.kind in ("ctmc", "stochastic"):
            self.take()
        elif token.kind == "const" or token.text in _CONSTANT_TYPES:
            self.constant()
        elif token.kind in ("formula", "label"):
            self.take()
            place = self.place()
            name = self.expect("quoted").text if token.kind == "label" else self.identifier()
            self.expect("=")
            program.definitions.append(Definition(token.kind, name, self.value(), place))
            self.expect(";")
        elif self.accept("global"):
            program.globals.append(self.variable())
        elif self.accept("module"):
            self.module()
        elif self.accept("rewards"):
            self.rewards(place)
        elif self.accept("init"):
            program.initial = self.value(), place
            self.expect("endinit")
        elif token.kind == "system":
            self.composition()
        else:
            raise self.unsupported() or self.unexpected("a declaration")

    def unsupported(self) -> InputError | None:
        word = self.token.text
        if feature := _UNSUPPORTED.get(word) or (word in OTHER_TYPES and f'the type "{word}"'):
            return self.fault(f"has {feature}, which is not supported. Use a plain ctmc.")
        return None

    def constant(self) -> None:
        self.accept("const")
        kind = "int"
        if self.token.kind in ("int", "double", "bool"):
            kind = self.take().kind
        elif self.token.text in _CONSTANT_TYPES and self.tokens[self.at + 1].kind == "name":
            kind = _CONSTANT_TYPES[self.take().text]
        place, name = self.place(), self.identifier()
        value = self.value() if self.accept("=") else None
        self.program.definitions.append(Definition(kind, name, value, place))
        self.expect(";")

    def variable(self) -> Variable:
        place, name = self.place(), self.identifier()
        self.expect(":")
        bounds: tuple[Expr, ...] = ()
        initial: Expr = ZERO
        if self.accept("int"):
            bounds = lift(-_UNBOUNDED), lift(_UNBOUNDED)
        elif self.accept("["):
            initial = self.value()
            self.expect("..")
            bounds = initial, self.value()
            self.expect("]")
        elif not self.accept("bool"):
            raise self.unsupported() or self.unexpected('a range or "bool"')
        if self.accept("init"):
            initial = self.value()
        self.expect(";")
        return Variable(name, bounds, initial, place)

    def module(self) -> None:
        module = Module(self.token.text, [], [], self.place())
        self.expect("name")
        if self.accept("="):
            base = self.expect("name").text
            self.expect("[")
            pairs = [self.renamed()]
            while self.accept(","):
                pairs.append(self.renamed())
            self.expect("]")
            module = module._replace(base=base, renaming=tuple(pairs))

        def statement() -> None:
            if self.token.kind == "[":
                module.commands.extend(self.command())
            elif self.token.kind == "name":
                module.variables.append(self.variable())
            else:
                raise self.unsupported() or self.unexpected("a variable or a command")

        while not module.base and self.token.kind not in _BOUNDARIES:
            self.recovering(statement)
        self.program.modules.append(module)
        self.expect("endmodule")

    def renamed(self) -> tuple[str, str]:
        old = self.identifier()
        self.expect("=")
        return old, self.identifier()

    def action(self) -> str:
        self.expect("[")
        name = self.identifier() if self.token.kind == "name" else ""
        self.expect("]")
        return name

    def command(self) -> list[Command]:
        place, action, guard = self.place(), self.action(), self.value()
        self.expect("->")
        branches: list[Command] = []
        while not branches or self.accept("+"):
            kinds = [token.kind for token in self.tokens[self.at : self.at + 3]]
            rate: Expr = ONE
            if kinds != ["(", "name", "'"] and kinds[0] != "true":
                rate = self.value()
                self.expect(":")
            branches.append(Command(action, guard, rate, self.updates(), place))
        self.expect(";")
        return branches

    def updates(self) -> tuple[tuple[str, Expr], ...]:
        updates: list[tuple[str, Expr]] = []
        if self.accept("true"):
            return ()
        while not updates or self.accept("&"):
            self.expect("(")
            name = self.identifier()
            self.expect("'")
            self.expect("=")
            updates.append((name, self.value()))
            self.expect(")")
        return tuple(updates)

    def rewards(self, place: Position) -> None:
        name = self.take().text if self.token.kind == "quoted" else ""
        earnings: list[Earning] = []

        def statement() -> None:
            start, action = self.place(), self.action() if self.token.kind == "[" else None
            guard = self.value()
            self.expect(":")
            earnings.append(Earning(action, guard, self.value(), start))
            self.expect(";")

        while self.token.kind not in _BOUNDARIES:
            self.recovering(statement)
        self.program.rewards.append((name, earnings, place))
        self.expect("endrewards")

    def composition(self) -> None:
        start = self.take()
        while self.token.kind != "end" and not self.accept("endsystem"):
            self.take()
        raise self.fault(
            'has a "system" block, which is not supported. '
            "Remove it: modules then synchronise on the actions that they share.",
            start,
        )
